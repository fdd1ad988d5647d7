format: chifit-molecule/1
description: 13C-labelled chloroform in acetone-d6, with 1H first as in arXiv:2109.13189.
source: >-
  Fig. 6(a) of "Preparation of logically labeled pure states with only two turns for bulk quantum
  computation". Its Hamiltonian has the opposite sign for shifts, so they are negated here. It
  states neither the field nor T1.
spins:
  - {name: H, nucleus: 1H, shift: 3206.5, t2: 3.3}
  - {name: C, nucleus: 13C, shift: 7787.9, t2: 0.35}
couplings: {H-C: 215.09}
