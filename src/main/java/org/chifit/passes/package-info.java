/** Fits a gate together with its inputs and read-outs, from data in which it is repeated. */
@Internal
@NullMarked
package org.chifit.passes;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
