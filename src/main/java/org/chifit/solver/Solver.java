package org.chifit.solver;

import java.io.Serializable;
import java.util.Optional;
import org.chifit.Internal;

/** A back end with its settings. Immutable, and safe to share between threads. */
public interface Solver extends Serializable {
  /** The back end's name, such as {@code splitting}. */
  String name();

  /** When it stops. */
  Settings settings();

  /** The same back end with other settings. */
  Solver with(Settings settings);

  /** Why it cannot take this problem, naming a back end that can; empty if it can. Quick. */
  @Internal
  Optional<String> refusal(Problem problem);

  /**
   * Solves the problem. Whatever the status, the estimate is positive and meets the trace condition
   * to 1e-12; if optimal, its residual is at most {@link Problem#residualLimit()}.
   *
   * @throws org.chifit.BadInputException with the {@link #refusal}, if there is one
   */
  @Internal
  Solution solve(Problem problem, ProgressListener listener);
}
