package org.chifit.estimate;

import org.chifit.experiment.phi.LeastNorm;
import org.chifit.solver.Problem;
import org.chifit.solver.Repair;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;

/**
 * Linear inversion, made physical in closed form by one eigendecomposition. It is not the physical
 * estimate of least residual; its gap is its distance from the linear one's.
 */
final class ProjectedLeastSquares implements Procedure {
  @Override
  public Solution run(FitRun job) {
    Problem problem = job.leastSquares();

    if (job.rank() < problem.phi().parameters(problem.trace())) {
      job.warn(
          "The method projected takes whatever the data do not see to be zero, so on these"
              + " incomplete data it understates purity and fidelity. The methods ls, mle and cs do"
              + " not.");
    }
    return solve(problem);
  }

  static Solution solve(Problem problem) {
    LeastNorm.Result result = LeastNorm.solve(problem.phi(), problem.values(), problem.trace());
    double[] linear = result.coordinates();
    double[] x = new Repair(problem.frame(), problem.trace()).projected(linear);
    return result.converged()
        ? Solution.at(problem, x, Status.OPTIMAL, problem.residualAt(linear), 0)
        : Solution.at(problem, x, Status.STALLED, 0, 0);
  }

  @Override
  public String solverName(FitRun job) {
    return "direct";
  }
}
