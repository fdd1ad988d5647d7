format: chifit-noise/1
description: A random rotation that costs about 1% of fidelity, on a perfect apparatus.
randomCoherent: 0.2
