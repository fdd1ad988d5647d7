format: chifit-noise/1
description: A good gate behind ordinary errors of preparation and read-out.
depolarising: 0.001
damping: 0.0003
randomCoherent: 0.01
preparation: 0.01
misread0: 0.01
misread1: 0.04
preparationTilt: 0.02
readoutTilt: 0.02
