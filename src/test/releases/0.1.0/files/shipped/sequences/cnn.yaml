format: chifit-sequence/1
description: CNOT from spin 1 to spins 2 and 3, with the idle couplings refocused.
molecule: diethyl-fluoromalonate
steps:
  - {pulse: pi/2, axis: y, spins: [2, 3]}
  - {couple: pi/2, spins: [1, 2]}
  - {couple: pi/2, spins: [1, 3]}
  - {pulse: -pi/2, axis: z, spins: [2, 3]}
  - {pulse: pi/2, axis: -y, spins: [2, 3]}
  - {pulse: pi, axis: z, spins: [1]}
