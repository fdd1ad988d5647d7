format: chifit-sequence/1
description: Rx(theta) on spin 2 if spin 1 is 1.
molecule: chloroform
theta: pi
steps:
  - {pulse: pi/2, axis: -y, spins: [2]}
  - {couple: -theta/2, spins: [1, 2]}
  - {pulse: pi/2, axis: y, spins: [2]}
  - {pulse: theta/2, axis: x, spins: [2]}
