package org.chifit.solver.joptimizer;

import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.chifit.solver.Solvers;

class JOptimizerSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.named("joptimizer");
  }

  @Override
  protected int iterationBound() {
    return 200;
  }

  @Override
  protected int largestState() {
    return 4;
  }
}
