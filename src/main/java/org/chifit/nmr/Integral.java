package org.chifit.nmr;

/**
 * A window of a spectrum and what it holds. Frequencies are in Hz above 0 ppm.
 *
 * @param peak where the magnitude is greatest, or NaN if no line stands out there
 * @param re with {@code im}, the integral over frequency in Hz
 */
public record Integral(double from, double to, double peak, double re, double im) {}
