package org.chifit.solver.splitting;

import java.util.Optional;
import org.chifit.Internal;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Status;

/**
 * Accelerated Douglas–Rachford splitting, which stops on a certified gap. An iteration costs about
 * one Hermitian eigendecomposition of χ's size, and Φ is never formed. A small problem with sharp
 * rows that it does not solve soon is handed to a {@link FactoredBarrier}.
 */
@Internal
public final class SplittingSolver implements Solver {
  private static final long serialVersionUID = 1L;

  /** The barrier's steps cost the cube of the coordinates; this many are a two-qubit gate's. */
  private static final int MOST_FOR_BARRIER = 256;

  /** The iterations that the splitting gets first. They cost less than the barrier's solve. */
  private static final int PATIENCE = 1000;

  private final Settings settings;

  /** The back end with these settings. */
  public SplittingSolver(Settings settings) {
    this.settings = settings;
  }

  @Override
  public String name() {
    return "splitting";
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Solver with(Settings other) {
    return new SplittingSolver(other);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return Optional.empty();
  }

  @Override
  public Solution solve(Problem problem, ProgressListener listener) {
    boolean fitsData =
        problem.objective() instanceof Objective.Residual || Double.isFinite(problem.epsilon());
    if (!problem.phi().scales().sharp()
        || !fitsData
        || problem.phi().coordinates() > MOST_FOR_BARRIER) {
      return new SplittingPhases(problem, settings, listener).run();
    }
    long started = System.nanoTime();
    Settings brief = settings.withMaxIterations(Math.min(settings.maxIterations(), PATIENCE));
    Solution first = new SplittingPhases(problem, brief, listener).run();
    int left = settings.maxIterations() - first.iterations();
    if (left < 1
        || (first.status() != Status.ITERATION_LIMIT && first.status() != Status.STALLED)) {
      return first;
    }
    double seconds = Math.max(settings.maxSeconds() - (System.nanoTime() - started) * 1e-9, 1e-9);
    Solver rest = with(settings.withMaxIterations(left).withMaxSeconds(seconds));
    Solution second =
        DensePhases.run(
            rest, new FactoredBarrier(problem), problem, after(first.iterations(), listener));
    boolean settled = second.status() == Status.OPTIMAL || second.status() == Status.INFEASIBLE;
    Solution better = settled || !isBetter(first, second, problem) ? second : first;
    return new Solution(
        better.coordinates(),
        second.status(),
        better.objective(),
        Math.max(first.lowerBound(), second.lowerBound()),
        better.residual(),
        first.iterations() + second.iterations(),
        first.iterate());
  }

  private static boolean isBetter(Solution one, Solution other, Problem problem) {
    return Math.max(one.residual(), other.residual()) <= problem.residualLimit()
        ? one.objective() < other.objective()
        : one.residual() < other.residual();
  }

  /** The listener of a solve that goes on after so many iterations. */
  private static ProgressListener after(int done, ProgressListener listener) {
    return new ProgressListener() {
      @Override
      public void update(int iterations, double relativeGap) {
        listener.update(done + iterations, relativeGap);
      }

      @Override
      public boolean stopRequested() {
        return listener.stopRequested();
      }
    };
  }
}
