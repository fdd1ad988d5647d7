/** How measured values scatter: the laws that estimators, assessments and the simulator ask. */
@Internal
@NullMarked
package org.chifit.noise;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
