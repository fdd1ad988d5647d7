/** The convex problems of tomography, and the back ends that solve them. */
@NullMarked
package org.chifit.solver;

import org.jspecify.annotations.NullMarked;
