format: chifit-readouts/1
description: The complete set for three spins of arXiv:2109.13189.
kind: nmr
readouts: [III, IIY, IYY, YII, XYX, XXY, XXX]
