format: chifit-noise/1
description: The built-in models coherent and decoherence together, for benchmarks/size.
randomCoherent: 0.2
depolarising: 0.02
dephasing: 0.01
damping: 0.01
shots: 1000
