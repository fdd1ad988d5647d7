/** The files of NMR spectrometers. */
@Internal
@NullMarked
package org.chifit.io.spectra;

import org.chifit.Internal;
import org.jspecify.annotations.NullMarked;
