/** An interior-point back end on JOptimizer's Newton method. */
@NullMarked
package org.chifit.solver.joptimizer;

import org.jspecify.annotations.NullMarked;
