/**
 * Liquid-state NMR of weakly coupled spins ½: molecules, pulse sequences, pseudo-pure states and
 * spectra. Spins count from 1, times are in seconds and frequencies in Hz.
 */
@NullMarked
package org.chifit.nmr;

import org.jspecify.annotations.NullMarked;
