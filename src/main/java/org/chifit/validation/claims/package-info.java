/** The studies that test chifit's own claims on simulated experiments. */
@Internal
@NullMarked
package org.chifit.validation.claims;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
