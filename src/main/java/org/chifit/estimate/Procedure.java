package org.chifit.estimate;

import java.util.Optional;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * The work behind one {@link Method}. Implementations have no state. One that runs its own
 * iteration takes Φ and b from {@link FitRun#leastSquares()}, and passes its answer through {@link
 * FitRun#spent}.
 */
@Internal
public interface Procedure {
  /** Finds the estimate, not yet rescaled, and leaves its remarks in the job. */
  Solution run(FitRun job);

  /** The one conic problem that the method solves at this ε, if it is such a method. */
  default Optional<Problem> posed(FitRun job, double epsilon) {
    return Optional.empty();
  }

  /** The trace condition where the user names none. */
  default TraceCondition defaultTrace() {
    return TraceCondition.FIXED;
  }

  /** The same for a method whose default depends on the data. */
  default TraceCondition defaultTrace(Dataset data) {
    return defaultTrace();
  }

  /** Whether the method bounds the residual by an ε. */
  default boolean takesEpsilon() {
    return false;
  }

  /** The name of what does the solving, for a method that needs no back end. */
  default String solverName(FitRun job) {
    return job.estimator().solver().name();
  }
}
