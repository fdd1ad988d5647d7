format: chifit-validation/1
kind: passes
title: The frame-free fidelity of a repeated gate behind a faulty apparatus
simulation: >-
  The gates take turns. Each repeat draws every strength of the noise model between 0 and its listed
  value, for each qubit apart, and has its own axes for the coherent error and the tilts. The gate's
  errors are then scaled together to the stated process infidelity.
settings:
  leastCoverage: 0.92
  repeats: 200
  quickRepeats: 20
  noise:
    # Each of these four costs one qubit up to 0.01 of fidelity before the scaling.
    randomCoherent: 0.2
    depolarising: 0.0133
    dephasing: 0.01
    damping: 0.02
    preparation: 0.02
    misread0: 0.05
    misread1: 0.05
    preparationTilt: 0.05
    readoutTilt: 0.05
    shots: 1000
  # The longest run has about 0.5/infidelity passes.
  experiments:
    1 qubit, 1e-2:
      {gates: [sx, h, t, i], infidelity: 1e-2, passes: [0, 1, 4, 16, 64], quick: true}
    1 qubit, 1e-3:
      {gates: [sx, h, t, i], infidelity: 1e-3, passes: [0, 1, 4, 16, 64, 256, 512], quick: true}
    1 qubit, 1e-4:
      {gates: [sx, h, t, i], infidelity: 1e-4, passes: [0, 1, 4, 16, 64, 256, 1024, 4096], quick: true}
    2 qubits, 1e-2:
      {gates: [cz, cnot, iswap], infidelity: 1e-2, passes: [0, 1, 4, 16, 64]}
    2 qubits, 1e-3:
      {gates: [cz, cnot, iswap], infidelity: 1e-3, passes: [0, 1, 4, 16, 64, 256, 512]}
    2 qubits, 1e-4:
      {gates: [cz, cnot, iswap], infidelity: 1e-4, passes: [0, 1, 4, 16, 64, 256, 1024, 4096]}
    2 qubits, 1e-3, half of the settings:
      {gates: [cz, cnot, iswap], infidelity: 1e-3, passes: [0, 1, 4, 16, 64, 256, 512], size: 72}
