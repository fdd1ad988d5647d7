format: chifit-noise/1
description: Round figures for a gate-based processor with faulty read-out, not those of any device.
randomCoherent: 0.1
depolarising: 0.01
dephasing: 0.005
damping: 0.005
preparation: 0.005
misread0: 0.01
misread1: 0.03
shots: 1000
