package org.chifit.estimate;

import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/** Minimises Tr X over the X ⪰ 0 within ε of the data, which favours a low rank. */
final class TraceMinimisation implements EpsilonSearch.Bounded {
  @Override
  public Optional<Problem> posed(Job job, double epsilon) {
    return Optional.of(problem(job, epsilon));
  }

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
    job.requireAccepted(problem(job, 1));
    return (epsilon, start) -> job.solve(problem(job, epsilon), start);
  }

  private static Problem problem(Job job, double epsilon) {
    double[] cost = new double[job.leastSquares().phi().coordinates()];
    cost[0] = 1;
    return job.leastSquares().minimising(new Objective.Linear(cost), epsilon);
  }
}
