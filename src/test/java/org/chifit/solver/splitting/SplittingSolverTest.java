package org.chifit.solver.splitting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Frame;
import org.chifit.operator.ProductState;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;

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

  /** The vector is 2e-8 too long, and rounding hides the square of that. */
  @Test
  void exactDataThatWereRoundedAreSolved() {
    double stretch = 1 + 2e-8;
    Dataset data =
        Dataset.of(
            List.of(
                new Expectation(ProductState.NONE, "X", 0.48 * stretch),
                new Expectation(ProductState.NONE, "Y", -0.6 * stretch),
                new Expectation(ProductState.NONE, "Z", 0.64 * stretch)));
    Problem problem =
        Problem.leastSquares(
            CoefficientMatrix.of(data), data.values(), Frame.choi(0, 1), TraceCondition.FIXED);
    Solution solution = solver().solve(problem, ProgressListener.NONE);
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(2e-8, solution.objective(), 1e-12);
  }
}
