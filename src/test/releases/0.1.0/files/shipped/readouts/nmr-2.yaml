format: chifit-readouts/1
description: The complete set for two spins of arXiv:2109.13189.
kind: nmr
readouts: [II, IX, IY, XX]
