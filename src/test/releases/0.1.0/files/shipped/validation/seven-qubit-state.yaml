format: chifit-validation/1
kind: reduced-state
title: A seven-qubit code word from 127 settings of 100 shots, and the rank that data support
source: Nature Communications 8, 15305 (2017), Figs. 1 and 2
simulation: >-
  The paper's raw data were never published, so every fit here is to simulated counts. The noise has
  round figures that put the true fidelity within the range of the paper's estimates, so agreement
  with those is no evidence; how the estimators differ from each other and from the truth is.
settings:
  target: steane-0
  bases: 127
  noise: {localDepolarising: 0.2, coherent: {Z: 0.1}, shots: 100}
  resamples: 100
  quickResamples: 8
  # The paper's ε bounds the squared residual. Its LS leaves the trace free.
  published:
    leastSquaredEpsilon: 1.1
    largeSquaredEpsilon: 1.8
    traceMinFidelity: 0.43
    leastSquaresFidelity: 0.30
    truncatedFidelity: 0.32
    truncatedRank: 21
  # States of known rank with random eigenvectors, measured in all bases.
  support:
    qubits: 4
    spectra: [[1], [0.6, 0.4], [0.4, 0.3, 0.2, 0.1]]
    shots: [100, 1000, 100000]
    quickShots: [100000]
    states: 20
    quickStates: 2
    resamples: 40
