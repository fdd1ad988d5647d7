format: chifit-solver/1
solver: joptimizer
tolerance: 2e-5
maxIterations: 321
maxSeconds: 4.5
