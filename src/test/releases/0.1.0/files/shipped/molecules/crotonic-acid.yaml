format: chifit-molecule/1
description: 13C-labelled trans-crotonic acid in acetone-d6, with the protons decoupled.
source: >-
  Fig. 6(b) of "Preparation of logically labeled pure states with only two turns for bulk quantum
  computation". Its Hamiltonian has the opposite sign for shifts, so they are negated here. It
  states neither the field nor T1.
spins:
  - {name: C1, nucleus: 13C, shift: 1705.5, t2: 1.02}
  - {name: C2, nucleus: 13C, shift: 14558.1, t2: 0.92}
  - {name: C3, nucleus: 13C, shift: 12330.5, t2: 0.87}
  - {name: C4, nucleus: 13C, shift: 16764.1, t2: 0.94}
couplings: {C1-C2: 41.64, C1-C3: 1.48, C1-C4: 7.06, C2-C3: 69.78, C2-C4: 1.18, C3-C4: 72.36}
