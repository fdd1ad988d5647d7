/** {@code chifit sweep}. */
@Internal
@NullMarked
package org.chifit.cli.sweep;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
