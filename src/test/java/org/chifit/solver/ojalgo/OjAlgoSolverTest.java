package org.chifit.solver.ojalgo;

import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.chifit.solver.Solvers;

class OjAlgoSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Solvers.named("ojalgo");
  }

  @Override
  protected int iterationBound() {
    return 40;
  }

  @Override
  protected int largestState() {
    return 6;
  }
}
