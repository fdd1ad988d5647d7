format: chifit-validation/1
kind: labelled-pseudo-pure
title: Labelled pseudo-pure states from two turns
source: >-
  "Preparation of logically labeled pure states with only two turns for bulk quantum computation",
  eqs. 4 to 8 and Fig. 5
simulation: >-
  The paper's spectra were never published, so the tomography is of simulated peaks: exact
  permutations, and the round Gaussian noise of models/noise/nmr.yaml. It has no pulse errors.
settings:
  # Unequal and of both signs, so that no wrong permutation gives the right sum. The first 2, 3, …
  # of them are used.
  gammas: [1, 3.976, 3.743, -0.403, 1.611, 0.79]
  methods:
    # matrix: the column of the 1 in each row of eq. 7, from 0.
    # secondTurn: the text's diagonal for two spins, with γ1 = 1 and γ2 = 4 as in Fig. 2.
    tt1: {matrix: [0, 6, 5, 4, 3, 2, 1, 7], secondTurn: [2.5, 1.5, -1.5, -2.5]}
    tt2: {matrix: [3, 6, 5, 4, 7, 2, 1, 0], secondTurn: [-1.5, 1.5, -2.5, 2.5]}
    tt3: {matrix: [0, 5, 6, 7, 4, 1, 2, 3], secondTurn: [0.5, -0.5, -0.5, 0.5]}
  molecule: crotonic-acid
  readouts: nmr-4-published
  unseen: [YZZZ, ZZYZ]
  noise: 0.02
  trials: 200
  quickTrials: 5
  overlap: 0.964 # the published lower limit of the mean over Fig. 5
