package org.chifit.estimate;

import org.chifit.solver.Solution;

/** Minimises ‖b − Φχ‖₂ over physical χ. */
final class LeastSquares implements Procedure {
  @Override
  public Solution run(Job job) {
    return job.solve(job.leastSquares(), job.estimator().start());
  }
}
