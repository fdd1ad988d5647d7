format: chifit-sequence/1
description: CNOT with spin 1 as control, for two spins on resonance with a positive coupling.
source: >-
  Eq. 5 of "Preparation of logically labeled pure states with only two turns for bulk quantum
  computation".
molecule: chloroform
steps:
  - {pulse: pi/2, axis: y, spins: [2]}
  - {delay: 1/2J, spins: [1, 2]}
  - {pulse: pi/2, axis: x, spins: [2]}
  - {pulse: -pi/2, axis: z, spins: [2]}
  - {pulse: pi/2, axis: z, spins: [1]}
