/** OpenQASM programs and the standard gates, as targets and in exported circuits. */
@Internal
@NullMarked
package org.chifit.io.qasm;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
