package org.chifit.solver;

import org.chifit.Internal;

/**
 * The best feasible estimate and the best lower bound found for one problem. The optimum lies
 * between {@link #lower} and {@link #upper}, whether or not the iteration has converged.
 */
@Internal
public abstract class Bounds {
  protected final Problem problem;
  protected double[] best;
  protected double upper = Double.POSITIVE_INFINITY;
  protected double lower = Double.NEGATIVE_INFINITY;

  protected Bounds(Problem problem, double[] start) {
    this.problem = problem;
    best = start;
  }

  /** What is being solved. */
  public final Problem problem() {
    return problem;
  }

  /** The best feasible estimate so far, or the latest estimate while none is feasible. */
  public final double[] best() {
    return best;
  }

  /** Its objective; infinite while no estimate is feasible. */
  public final double upper() {
    return upper;
  }

  /** The best lower bound so far; −∞ if there is none. */
  public final double lower() {
    return Math.min(lower, upper);
  }

  /** The gap in the units of {@link Settings#tolerance()}. */
  public final double relativeGap() {
    return Double.isFinite(upper)
        ? (upper - lower()) / problem.gapScale(upper)
        : Double.POSITIVE_INFINITY;
  }

  /** Keeps a feasible estimate if its objective is the least so far. */
  protected final void keep(double[] x, double objective) {
    if (objective < upper) {
      upper = objective;
      best = x;
    }
  }
}
