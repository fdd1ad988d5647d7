/** Quantum process and state tomography by convex optimisation. */
@NullMarked
package org.chifit;

import org.jspecify.annotations.NullMarked;
