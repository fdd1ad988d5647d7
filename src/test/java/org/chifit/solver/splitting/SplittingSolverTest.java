package org.chifit.solver.splitting;

import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.chifit.solver.Solvers;

class SplittingSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.named("splitting");
  }

  @Override
  protected int iterationBound() {
    return 3000;
  }

  @Override
  protected int largestState() {
    return 12;
  }
}
