/** What was measured: configurations, their values, and the coefficient matrix Φ. */
@NullMarked
package org.chifit.experiment;

import org.jspecify.annotations.NullMarked;
