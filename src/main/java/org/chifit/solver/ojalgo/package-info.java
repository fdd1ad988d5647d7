/** A first-order back end whose factorisations and products are ojAlgo's. */
@NullMarked
package org.chifit.solver.ojalgo;

import org.jspecify.annotations.NullMarked;
