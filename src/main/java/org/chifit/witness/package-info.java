/**
 * Linear witnesses of fidelity and the tail bounds on their measured values: what an interval and
 * the choice of measurements both rest on.
 */
@Internal
@NullMarked
package org.chifit.witness;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
