/** {@code chifit design}, with a class for each of its modes. */
@Internal
@NullMarked
package org.chifit.cli.design;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
