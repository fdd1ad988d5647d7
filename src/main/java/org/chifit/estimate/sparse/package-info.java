/** The methods that bound the residual by ε, and the choice of that ε. */
@Internal
@NullMarked
package org.chifit.estimate.sparse;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
