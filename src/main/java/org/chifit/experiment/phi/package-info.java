/** The inside of Φ: its sparse rows, fast products, and the factors of ΦᵀΦ. */
@Internal
@NullMarked
package org.chifit.experiment.phi;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
