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
    CNOT, tetrahedron inputs and POVM, 1000 shots:
      target: cnot
      inputs: a,b,c,d
      readouts: sic
      shots: 1000
      sizes: [16]
      labels:
        format: chifit-labels/1
        states:
          a: {bloch: [0.57735, 0.57735, 0.57735]}
          b: {bloch: [0.57735, -0.57735, -0.57735]}
          c: {bloch: [-0.57735, 0.57735, -0.57735]}
          d: {bloch: [-0.57735, -0.57735, 0.57735]}
        readouts:
          sic:
            kets:
              - [0.707107, 0]
              - [0.408248, 0.57735]
              - [0.408248, "-0.288675+0.5j"]
              - [0.408248, "-0.288675-0.5j"]
    CZ, entangled inputs, 1000 shots:
      target: cz
      inputs: phi,psi,chi,eta,00,01,+0,0+,r1,1r,++,rr
      readouts: bell,XX,XY,XZ,YX,YY,YZ,ZX,ZY,ZZ
      shots: 1000
      sizes: [120]
      labels:
        format: chifit-labels/1
        states:
          phi: {ket: [0.707107, 0, 0, 0.707107]}
          psi: {ket: [0, 0.707107, "0.707107j", 0]}
          chi: {ket: [0.5, 0.5, 0.5, -0.5]}
          eta: {ket: [0.5, "0.5j", 0.5, "-0.5j"]}
        readouts:
          bell:
            kets:
              - [0.707107, 0, 0, 0.707107]
              - [0.707107, 0, 0, -0.707107]
              - [0, 0.707107, 0.707107, 0]
              - [0, 0.707107, -0.707107, 0]
    T with a bystander, 1000 shots:
      target: t
      inputs: pair
      gateOn: 1
      readouts: counts
      shots: 1000
      sizes: [9]
      quickSizes: [9]
      labels: {format: chifit-labels/1, states: {pair: {ket: [0.707107, 0, 0, 0.707107]}}}
    CZ with leakage, 1000 shots:
      {target: cz, readouts: counts, shots: 1000, leakage: 0.02, sizes: [144]}
    Bell projectors, background 50:
      {target: bell, readouts: projectors, shots: 1000, background: 50, sizes: [36]}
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
