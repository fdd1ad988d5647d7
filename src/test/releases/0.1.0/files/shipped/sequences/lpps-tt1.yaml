format: chifit-sequence/1
description: The second turn of LPPS-TT1, for two spins on resonance with a positive coupling.
source: >-
  Eq. 4 of "Preparation of logically labeled pure states with only two turns for bulk quantum
  computation".
molecule: chloroform:C,H
steps:
  - {pulse: pi, axis: x, spins: [2]}
  - {pulse: -pi/2, axis: x, spins: [1, 2]}
  - {delay: 1/2J, spins: [1, 2]}
  - {pulse: pi/2, axis: x, spins: [1, 2]}
  - {pulse: -pi/2, axis: y, spins: [1, 2]}
  - {delay: 1/2J, spins: [1, 2]}
  - {pulse: pi/2, axis: y, spins: [1, 2]}
  - {pulse: pi, axis: x, spins: [1]}
