package org.chifit.solver;

/** Follows a solve, on the solving thread, and may stop it. */
@FunctionalInterface
public interface ProgressListener {
  /** Hears nothing and stops nothing. */
  ProgressListener NONE = (iterations, relativeGap) -> {};

  /** Called after each iteration with the latest known gap, which is infinite at first. */
  void update(int iterations, double relativeGap);

  /** Whether to stop now with the best estimate so far. Interrupting the thread does the same. */
  default boolean stopRequested() {
    return false;
  }
}
