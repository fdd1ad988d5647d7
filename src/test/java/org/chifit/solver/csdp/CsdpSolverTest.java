package org.chifit.solver.csdp;

import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.chifit.solver.Solvers;

class CsdpSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.named("csdp");
  }

  @Override
  protected int iterationBound() {
    return 150;
  }

  @Override
  protected int largestState() {
    return 6;
  }

  @Override
  protected boolean takesLikelihood() {
    return false;
  }
}
