format: chifit-validation/1
kind: calibration
title: The fidelity and its interval after a read-out calibration
simulation: >-
  Each repeat has its own random coherent error, counts and calibration. The calibration reads every
  computational state in Z, and only the read-out is faulty.
settings:
  leastCoverage: 0.93
  repeats: 200
  quickRepeats: 100
  experiments:
    CNOT, 5% misread, calibrated with 1000 shots:
      target: cnot
      readouts: counts
      noise: {randomCoherent: 0.2, dephasing: 0.02, misread0: 0.05, misread1: 0.05, shots: 1000}
      calibrationShots: 1000
    CNOT, 5% misread, calibrated with 100 shots:
      target: cnot
      readouts: counts
      noise: {randomCoherent: 0.2, dephasing: 0.02, misread0: 0.05, misread1: 0.05, shots: 1000}
      calibrationShots: 100
    GHZ of 3, 2% and 8% misread, calibrated with 200 shots:
      target: ghz
      readouts: counts
      noise: {randomCoherent: 0.2, dephasing: 0.02, misread0: 0.02, misread1: 0.08, shots: 1000}
      calibrationShots: 200
      quick: true
