format: chifit-validation/1
kind: goodness
title: False alarms of the goodness of fit, and what it detects
simulation: >-
  Each repeat has its own random coherent error, rows and noise. A truth without decoherence lies on
  the edge of the physical set, where positivity matters most. The last four experiments have a fault.
settings:
  repeats: 1000
  quickRepeats: 200
  experiments:
    CNOT, all peaks, pure:
      {target: cnot, readouts: nmr, noise: {randomCoherent: 0.2, gaussian: 0.02}, quick: true}
    CNOT, 44 peaks:
      {target: cnot, readouts: nmr, size: 44, noise: {depolarising: 0.05, gaussian: 0.02}}
    CNOT, 1000 shots, ideal: {target: cnot, readouts: counts, noise: {shots: 1000}}
    iSWAP, 1000 shots, mixed:
      target: iswap
      readouts: counts
      noise: {randomCoherent: 0.2, depolarising: 0.1, shots: 1000}
    iSWAP, 5 shots:
      {target: iswap, readouts: counts, noise: {randomCoherent: 0.2, dephasing: 0.02, shots: 5}}
    Bell, 10 shots: {target: bell, readouts: counts, noise: {depolarising: 0.05, shots: 10}, quick: true}
    Bell, 1000 shots: {target: bell, readouts: counts, noise: {depolarising: 0.01, shots: 1000}}
    W of 4, 100 shots, pure:
      target: w
      qubits: 4
      readouts: counts
      noise: {randomCoherent: 0.2, shots: 100}
      quick: true
    GHZ of 5, 40 settings, 10 shots:
      {target: ghz, qubits: 5, readouts: counts, size: 40, noise: {depolarising: 0.2, shots: 10}}
    Bell projectors, flux 20: {target: bell, readouts: projectors, noise: {depolarising: 0.02, shots: 20}}
    Bell projectors, flux 10000:
      {target: bell, readouts: projectors, noise: {depolarising: 0.02, shots: 10000}}
    CNOT, all peaks, noise 30% up in half:
      target: cnot
      readouts: nmr
      noise: {depolarising: 0.05, gaussian: 0.02}
      drift: {depolarising: 0.05, gaussian: 0.026}
    W of 4, 1000 shots, drift of 0.05 rad:
      target: w
      qubits: 4
      readouts: counts
      noise: {depolarising: 0.05, shots: 1000}
      drift: {depolarising: 0.05, coherent: {X: 0.05}, shots: 1000}
    CNOT, 1000 shots, 2% misreading unknown:
      target: cnot
      readouts: counts
      noise: {depolarising: 0.05, misread0: 0.02, misread1: 0.02, shots: 1000}
      assumed: {}
    CNOT, 1000 shots, 3% misreading imagined:
      target: cnot
      readouts: counts
      noise: {depolarising: 0.01, shots: 1000}
      assumed: {misread0: 0.03, misread1: 0.03}
