format: chifit-validation/1
kind: coverage
title: Coverage of the fidelity interval, and what designed rows certify
simulation: >-
  Each truth has a random coherent error, dephasing and damping, scaled together to the stated
  fidelity, so none is a depolarised target for which the weights are tuned. Reduced sizes are
  random rows.
settings:
  confidence: 0.95
  leastCoverage: 0.93
  fidelities: [0.7, 0.95, 0.99, 0.999, 0.9999]
  # The proportions of models/noise/nmr.yaml.
  errors: {format: chifit-noise/1, randomCoherent: 0.2, dephasing: 0.015, damping: 0.005}
  # A coverage of exactly 0.95 shows as less than 0.93 in one study of 13 at 200 repeats, and in
  # fewer than one of 10,000 at 2,000.
  repeats: 2000
  quickRepeats: 500
  experiments:
    CNOT peaks: {target: cnot, readouts: nmr, noise: 0.02, sizes: [256, 44], quickSizes: [256, 44]}
    CNOT peaks, σ estimated:
      {target: cnot, readouts: nmr, noise: 0.02, estimateNoise: true, sizes: [256]}
    CNN peaks: {target: cnn, readouts: nmr, noise: 0.02, sizes: [320]}
    iSWAP counts, 1000 shots:
      {target: iswap, readouts: counts, shots: 1000, sizes: [144, 40], quickSizes: [144, 40]}
    CZ counts, 1000 shots: {target: cz, readouts: counts, shots: 1000, sizes: [144]}
    T counts, 20 shots: {target: t, readouts: counts, shots: 20, sizes: [12]}
    W counts, 200 shots: {target: w, qubits: 4, readouts: counts, shots: 200, sizes: [81, 20]}
    Bell projectors, flux 1000: {target: bell, readouts: projectors, shots: 1000, sizes: [36, 20]}
  draws: 50
  quickDraws: 20
  designs:
    CNOT peaks:
      target: cnot
      readouts: nmr
      noise: 0.02
      sizes: [12, 20, 30, 44, 100]
      quickSizes: [30]
      certifies: [{size: 30, fidelity: 0.9}]
    CNN peaks: {target: cnn, readouts: nmr, noise: 0.02, sizes: [20, 30, 44, 60, 100, 200]}
    CNOT counts, 1000 shots: {target: cnot, readouts: counts, shots: 1000, sizes: [8, 12, 20, 40]}
