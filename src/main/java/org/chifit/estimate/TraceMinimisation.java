package org.chifit.estimate;

import org.chifit.BadInputException;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/** Minimises Tr X over the X ⪰ 0 within ε of the data, which favours a low rank. */
final class TraceMinimisation implements EpsilonSearch.Bounded {
  @Override
  public Solution run(Job job) {
    if (job.estimator().trace() == TraceCondition.FIXED) {
      throw new BadInputException(
          "trace-min has nothing to minimise when the trace is fixed; leave the trace free, or use"
              + " the method ls");
    }
    return EpsilonSearch.solve(job, this);
  }

  @Override
  public TraceCondition defaultTrace() {
    return TraceCondition.FREE;
  }

  @Override
  public EpsilonSearch.Family family(Job job) {
    Problem leastSquares = job.leastSquares();
    double[] cost = new double[leastSquares.phi().coordinates()];
    cost[0] = 1;
    Objective trace = new Objective.Linear(cost);
    job.requireAccepted(leastSquares.minimising(trace, 1));
    return (epsilon, start) -> job.solve(leastSquares.minimising(trace, epsilon), start);
  }
}
