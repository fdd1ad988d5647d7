/** A back end that hands the problem to the CSDP program, as a file in SDPA sparse format. */
@NullMarked
package org.chifit.solver.csdp;

import org.jspecify.annotations.NullMarked;
