package org.chifit.estimate.sparse;

import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.estimate.FitRun;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/** Minimises Tr X over the X ⪰ 0 within ε of the data, which favours a low rank. */
public final class TraceMinimisation implements EpsilonSearch.Bounded {
  @Override
  public Optional<Problem> posed(FitRun job, double epsilon) {
    return Optional.of(problem(job, epsilon));
  }

  @Override
  public Solution run(FitRun job) {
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
  public EpsilonSearch.Family family(FitRun job) {
    job.requireAccepted(problem(job, 1));
    return (epsilon, start) -> job.solve(problem(job, epsilon), start);
  }

  private static Problem problem(FitRun job, double epsilon) {
    double[] cost = new double[job.leastSquares().phi().coordinates()];
    cost[0] = 1;
    return job.leastSquares().minimising(new Objective.Linear(cost), epsilon);
  }
}
