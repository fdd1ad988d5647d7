# For reference values: the objective to eight digits.
format: chifit-solver/1
solver: ojalgo
tolerance: 1e-8
maxIterations: 200000
