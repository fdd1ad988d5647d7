/** A primal-dual interior-point method with Nesterov–Todd scaling, on ojAlgo's factorisations. */
@NullMarked
package org.chifit.solver.interior;

import org.jspecify.annotations.NullMarked;
