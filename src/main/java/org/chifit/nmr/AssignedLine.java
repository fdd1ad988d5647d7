package org.chifit.nmr;

/**
 * A molecule's line as found in a spectrum.
 *
 * @param re with {@code im}, the element (row, col) of the density matrix; NaN without a reference,
 *     or if the line coincides with another
 */
public record AssignedLine(Line line, Integral integral, double re, double im) {}
