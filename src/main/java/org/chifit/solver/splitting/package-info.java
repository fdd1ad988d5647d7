/** The default back end: Douglas–Rachford splitting on the structure of Φ. */
@NullMarked
package org.chifit.solver.splitting;

import org.jspecify.annotations.NullMarked;
