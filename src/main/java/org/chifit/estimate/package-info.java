/** Turns a data set into a fit: the estimators, the choice of ε, and what a fit warns of. */
@NullMarked
package org.chifit.estimate;

import org.jspecify.annotations.NullMarked;
