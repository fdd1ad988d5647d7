package org.chifit.estimate;

import java.util.Optional;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * The work behind one {@link Method}. Implementations have no state. One that runs its own
 * iteration takes Φ and b from {@link Job#leastSquares()}, and passes its answer through {@link
 * Job#spent}.
 */
interface Procedure {
  /** Finds the estimate, not yet rescaled, and leaves its remarks in the job. */
  Solution run(Job job);

  /** The one conic problem that the method solves at this ε, if it is such a method. */
  default Optional<Problem> posed(Job job, double epsilon) {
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
  default String solverName(Job job) {
    return job.estimator().solver().name();
  }
}
