/** Other tools' data, circuits and matrices. */
@Internal
@NullMarked
package org.chifit.io.interop;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
