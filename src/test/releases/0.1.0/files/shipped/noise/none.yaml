format: chifit-noise/1
description: A perfect gate or state on a perfect apparatus. Counts still have shot noise.
