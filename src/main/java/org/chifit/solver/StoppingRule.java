package org.chifit.solver;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** Counts one solve's iterations and time against its settings, and tells its listener. */
@Internal
public final class StoppingRule {
  private final Settings settings;
  private final ProgressListener listener;
  private final long started = System.nanoTime();
  private int iterations;

  /** Starts the clock. */
  public StoppingRule(Settings settings, ProgressListener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  /** Records one iteration, and returns the limit that is now reached, if any. */
  public @Nullable Status spend(double relativeGap) {
    listener.update(++iterations, relativeGap);
    return limit();
  }

  /** The limit that has been reached, if any. */
  public @Nullable Status limit() {
    if (iterations >= settings.maxIterations() && !isInterrupted(listener)) {
      return Status.ITERATION_LIMIT;
    }
    return urgentLimit();
  }

  private @Nullable Status urgentLimit() {
    if (isInterrupted(listener)) {
      return Status.INTERRUPTED;
    }
    return (System.nanoTime() - started) * 1e-9 > settings.maxSeconds() ? Status.TIME_LIMIT : null;
  }

  /** Ends work in the middle of an iteration. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Status status;

    Stopped(Status status) {
      super(status.label(), null, false, false);
      this.status = status;
    }
  }

  /** Throws {@link Stopped} if the time is up or the caller has asked to stop. */
  void checkpoint() {
    Status limit = urgentLimit();
    if (limit != null) {
      throw new Stopped(limit);
    }
  }

  /**
   * Runs work that has no checkpoints, such as a library's, on a thread of its own. At a limit that
   * thread is interrupted and left to end by itself, so the work must share nothing that changes.
   */
  <T> T await(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "chifit-set-up");
    thread.setDaemon(true);
    thread.start();
    try {
      while (true) {
        checkpoint();
        try {
          return task.get(20, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillAtWork) {
          // Look at the limits again.
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      task.cancel(true);
    }
  }

  /** The iterations so far. */
  public int iterations() {
    return iterations;
  }

  int iterationsLeft() {
    return settings.maxIterations() - iterations;
  }

  /**
   * Solves as {@link Solver#solve}, but lets a likelihood run on for a bounded time after it has
   * met its tolerance, by which the status is still judged.
   *
   * <p>Most of −ln L is the counts' entropy, which no fit changes, and the rest is quadratic in the
   * estimate's error. So a relative gap of 1e-6 can leave the fourth digit of a fidelity wrong,
   * which a few more iterations mend.
   */
  public static Solution solveWithOvertime(
      Solver solver, Problem problem, ProgressListener listener) {
    if (!(problem.objective() instanceof Objective.Likelihood)) {
      return solver.solve(problem, listener);
    }
    double tolerance = solver.settings().tolerance();
    Settings tighter =
        solver.settings().withTolerance(Math.max(1e-3 * tolerance, Double.MIN_NORMAL));
    Solution solution = solver.with(tighter).solve(problem, new Overtime(listener, tolerance));
    boolean solved =
        Double.isFinite(solution.objective())
            && solution.gap() <= tolerance * problem.gapScale(solution.objective());
    return solved && !isInterrupted(listener) ? solution.with(Status.OPTIMAL) : solution;
  }

  private static boolean isInterrupted(ProgressListener listener) {
    return listener.stopRequested() || Thread.currentThread().isInterrupted();
  }

  /** Once the tolerance is met, allows a quarter as many iterations again, and at least twelve. */
  private static final class Overtime implements ProgressListener {
    private final ProgressListener listener;
    private final double tolerance;
    private int iterations;
    private int lastIteration = Integer.MAX_VALUE;

    Overtime(ProgressListener listener, double tolerance) {
      this.listener = listener;
      this.tolerance = tolerance;
    }

    @Override
    public void update(int done, double relativeGap) {
      iterations = done;
      if (relativeGap <= tolerance) {
        lastIteration = Math.min(lastIteration, done + Math.max(12, done / 4));
      }
      listener.update(done, relativeGap);
    }

    @Override
    public boolean stopRequested() {
      return iterations >= lastIteration || listener.stopRequested();
    }
  }
}
