# For a first look: the objective to four digits.
format: chifit-solver/1
solver: ojalgo
tolerance: 1e-4
maxIterations: 5000
