format: chifit-noise/1
description: Round figures for a liquid-state NMR experiment, not those of any spectrometer.
randomCoherent: 0.2
dephasing: 0.015
damping: 0.005
gaussian: 0.02
