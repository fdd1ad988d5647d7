format: chifit-readouts/1
description: The fewest rotations that determine one spin.
kind: nmr
readouts: [I, X]
