# For a first look: the objective to four digits.
format: chifit-solver/1
solver: csdp
tolerance: 1e-4
maxIterations: 200
