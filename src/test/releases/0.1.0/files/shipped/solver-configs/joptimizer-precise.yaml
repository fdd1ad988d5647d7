# For reference values: the objective to eight digits.
format: chifit-solver/1
solver: joptimizer
tolerance: 1e-8
maxIterations: 1000
