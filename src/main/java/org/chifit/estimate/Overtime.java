package org.chifit.estimate;

import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Status;

/**
 * Lets a solve of a likelihood run on for a bounded time after it has met its tolerance.
 *
 * <p>Most of −ln L is the counts' entropy, which no fit changes, and the rest is quadratic in the
 * estimate's error. So a relative gap of 1e-6 can leave the fourth digit of a fidelity wrong, which
 * a few more iterations mend.
 */
final class Overtime implements ProgressListener {
  private static final double TIGHTER = 1e-3;
  private static final int LEAST_EXTRA_ITERATIONS = 12;

  private final ProgressListener listener;
  private final double tolerance;
  private int iterations;
  private int lastIteration = Integer.MAX_VALUE;

  private Overtime(ProgressListener listener, double tolerance) {
    this.listener = listener;
    this.tolerance = tolerance;
  }

  /** Solves as {@link Solver#solve}; the status is judged by the solver's own tolerance. */
  static Solution solve(Solver solver, Problem problem, ProgressListener listener) {
    Settings settings = solver.settings();
    double tolerance = settings.tolerance();
    Solution solution =
        solver
            .with(settings.withTolerance(Math.max(TIGHTER * tolerance, Double.MIN_NORMAL)))
            .solve(problem, new Overtime(listener, tolerance));
    boolean solved =
        Double.isFinite(solution.objective())
            && solution.gap() <= tolerance * problem.gapScale(solution.objective());
    if (!solved || listener.stopRequested() || Thread.currentThread().isInterrupted()) {
      return solution;
    }
    return new Solution(
        solution.coordinates(),
        Status.OPTIMAL,
        solution.objective(),
        solution.lowerBound(),
        solution.residual(),
        solution.iterations(),
        solution.iterate());
  }

  @Override
  public void update(int done, double relativeGap) {
    iterations = done;
    if (relativeGap <= tolerance) {
      lastIteration = Math.min(lastIteration, done + Math.max(LEAST_EXTRA_ITERATIONS, done / 4));
    }
    listener.update(done, relativeGap);
  }

  @Override
  public boolean stopRequested() {
    return iterations >= lastIteration || listener.stopRequested();
  }
}
