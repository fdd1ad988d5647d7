format: chifit-molecule/1
description: 13C-labelled diethyl fluoromalonate in acetone-d6.
source: >-
  Fig. 2 of arXiv:2109.13189. The sizes follow from its delays D5 = 1/(4 x 47.5), D6 = 1/(4 x 161.5)
  and D23 = 3/(8 x 191.7) seconds. The signs are the only ones that put the twelve lines in the
  order that its text lists, read from high to low frequency. It gives no shifts or relaxation times.
spins:
  - {name: H, nucleus: 1H}
  - {name: F, nucleus: 19F}
  - {name: C, nucleus: 13C}
couplings: {H-F: 47.5, H-C: 161.5, F-C: -191.7}
