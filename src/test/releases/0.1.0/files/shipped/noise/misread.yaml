format: chifit-noise/1
description: Slight depolarising, seen through detectors that misread one outcome in twenty.
depolarising: 0.05
misread0: 0.05
misread1: 0.05
