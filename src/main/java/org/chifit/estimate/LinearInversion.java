package org.chifit.estimate;

import org.chifit.experiment.phi.LeastNorm;
import org.chifit.linalg.PositiveCone;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;

/** The least-norm minimiser of ‖b − Φχ‖₂ under the trace condition alone, in closed form. */
final class LinearInversion implements Procedure {
  /** Eigenvalues this far below 0, relative to the trace, are more than rounding. */
  private static final double NEGATIVE = 1e-10;

  @Override
  public Solution run(FitRun job) {
    Problem problem = job.leastSquares();
    job.refuseTraceInequality();
    LeastNorm.Result result = LeastNorm.solve(problem.phi(), problem.values(), problem.trace());
    double[] x = result.coordinates();
    double least = leastEigenvalue(problem.frame(), x);
    if (least < -NEGATIVE) {
      job.warn(
          "The estimate is not physical: its least eigenvalue is "
              + Warnings.number(least)
              + " at trace 1, so a fidelity taken from it may mislead. The method ls gives a"
              + " physical one.");
    }
    double residual = problem.residualAt(x);
    return result.converged()
        ? new Solution(x, Status.OPTIMAL, residual, residual, residual, 0, null)
        : new Solution(x, Status.STALLED, residual, 0, residual, 0, null);
  }

  private static double leastEigenvalue(Frame frame, double[] x) {
    int n = frame.size();
    double[] packed = new double[x.length];
    frame.toMatrix(x, packed);
    double trace = 0;
    for (int i = 0; i < n; i++) {
      trace += packed[i * n + i];
    }
    return new PositiveCone(n).leastEigenvalue(packed) / trace;
  }

  @Override
  public String solverName(FitRun job) {
    return "direct";
  }
}
