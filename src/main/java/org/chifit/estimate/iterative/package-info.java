/** The methods that run a published iteration of their own, and need no back end. */
@Internal
@NullMarked
package org.chifit.estimate.iterative;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
