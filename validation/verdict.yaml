format: chifit-validation/1
kind: verdict
title: False alarms of the verdict, the mistakes that it names, and its range under a fault
simulation: >-
  The experiments take turns. Each run has its own coherent error, rows and noise, and from 50 to
  100,000 shots, or Gaussian noise of 0.5/√shots. A quick run only has to be within chance of each share.
settings:
  sound: 500
  quickSound: 32
  planted: 320
  quickPlanted: 16
  faulty: 400
  quickFaulty: 16
  leastShots: 50
  mostShots: 100000
  experiments:
    T, counts:
      {target: t, readouts: counts, noise: {randomCoherent: 0.1, dephasing: 0.01, damping: 0.02}}
    CNOT, counts:
      {target: cnot, readouts: counts, noise: {randomCoherent: 0.2, dephasing: 0.01, damping: 0.02}}
    CNOT, 40 settings:
      {target: cnot, size: 40, readouts: counts, noise: {randomCoherent: 0.2, depolarising: 0.03}}
    iSWAP, counts, nearly ideal:
      {target: iswap, readouts: counts, noise: {randomCoherent: 0.03, depolarising: 0.001}}
    CRX, 60 settings:
      {target: 'crx(pi/3)', size: 60, readouts: counts, noise: {randomCoherent: 0.2, damping: 0.03}}
    W of 3, counts:
      {target: w, qubits: 3, readouts: counts, noise: {randomCoherent: 0.2, depolarising: 0.1}}
    GHZ of 4, 30 settings:
      {target: ghz, qubits: 4, size: 30, readouts: counts, noise: {randomCoherent: 0.2, dephasing: 0.02}}
    CNOT, peaks:
      {target: cnot, readouts: nmr, noise: {randomCoherent: 0.2, dephasing: 0.01, damping: 0.02}}
    CNOT, 44 peaks:
      {target: cnot, size: 44, readouts: nmr, noise: {randomCoherent: 0.2, dephasing: 0.01, damping: 0.02}}
    CRX, peaks, no decoherence:
      {target: 'crx(pi/3)', readouts: nmr, noise: {randomCoherent: 0.1, depolarising: 0}}
    W of 3, peaks:
      {target: w, qubits: 3, readouts: nmr, noise: {randomCoherent: 0.2, depolarising: 0.05}}
    iSWAP, expectations:
      {target: iswap, readouts: expectations, noise: {randomCoherent: 0.2, damping: 0.02}}
    CNOT, 100 expectations:
      {target: cnot, size: 100, readouts: expectations, noise: {randomCoherent: 0.2, dephasing: 0.02}}
    Bell, projectors:
      {target: bell, readouts: projectors, noise: {randomCoherent: 0.1, depolarising: 0.03}}
    T, projectors:
      {target: t, readouts: projectors, noise: {randomCoherent: 0.1, dephasing: 0.02}}
    CNOT, 200 projectors:
      {target: cnot, size: 200, readouts: projectors, noise: {randomCoherent: 0.2, depolarising: 0.05}}
