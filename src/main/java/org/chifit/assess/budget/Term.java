package org.chifit.assess.budget;

import org.chifit.Internal;

/**
 * One rotation angle, Pauli rate or non-unital shift, as the linear estimate gives it.
 *
 * @param sd NaN if the size of the noise is unknown
 * @param finding whether it stands out from the noise
 * @param restsOnFrame whether a change of frame moves it, in a fit that leaves the frame open
 */
@Internal
public record Term(String pauli, double value, double sd, boolean finding, boolean restsOnFrame) {}
