format: chifit-sequence/1
description: Coupling 1-3 alone for 1/(2|J|), which is rzz(pi/2) on that pair.
source: >-
  Eq. 12 of arXiv:2109.13189.
molecule: diethyl-fluoromalonate
steps:
  - {pulse: -pi, axis: x, spins: [2]}
  - {delay: 1/4J, spins: [1, 3]}
  - {pulse: pi, axis: x, spins: [2]}
  - {delay: 1/4J, spins: [1, 3]}
