/** The back end that runs the interior-point method from the start. */
@NullMarked
package org.chifit.solver.ojalgo;

import org.jspecify.annotations.NullMarked;
