package org.chifit.estimate;

import java.util.Optional;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/** Minimises ‖b − Φχ‖₂ over physical χ. */
final class LeastSquares implements Procedure {
  @Override
  public Optional<Problem> posed(FitRun job, double epsilon) {
    return Optional.of(job.leastSquares());
  }

  @Override
  public Solution run(FitRun job) {
    return job.solve(job.leastSquares(), job.estimator().start());
  }
}
