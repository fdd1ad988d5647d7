package org.chifit.solver;

import java.util.Locale;

/** How a solve ended. Only {@link #OPTIMAL} is success. */
public enum Status {
  /** The gap is within the tolerance. */
  OPTIMAL,
  /** The iterations ran out; the estimate is the best so far. */
  ITERATION_LIMIT,
  /** The time ran out; the estimate is the best so far. */
  TIME_LIMIT,
  /** The caller asked to stop; the estimate is the best so far. */
  INTERRUPTED,
  /** The back end could get no closer than the gap that it reports. */
  STALLED,
  /** Nothing physical fits within ε; the estimate is the one of least residual. */
  INFEASIBLE;

  /** The name in results, such as {@code iteration-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
