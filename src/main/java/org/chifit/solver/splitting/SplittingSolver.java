package org.chifit.solver.splitting;

import java.util.Optional;
import org.chifit.Heap;
import org.chifit.Internal;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Status;
import org.chifit.solver.interior.InteriorPoint;

/**
 * Accelerated Douglas–Rachford splitting, which stops on a certified gap. An iteration costs about
 * one Hermitian eigendecomposition of χ's size, and Φ is never formed. A small problem that it does
 * not solve soon is finished by an {@link InteriorPoint} method.
 */
@Internal
public final class SplittingSolver implements Solver {
  private static final long serialVersionUID = 1L;

  /** A second-order step costs the cube of the coordinates; this many are a five-qubit state's. */
  private static final int MOST_FOR_FINISH = 1024;

  /** The iterations that a two-qubit gate gets first. They take less time than the finish. */
  private static final int PATIENCE = 2000;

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
    int coordinates = problem.phi().coordinates();
    if (coordinates > MOST_FOR_FINISH || Heap.size() < 4 * InteriorPoint.bytesFor(problem)) {
      return new SplittingPhases(problem, settings, listener).run();
    }
    long started = System.nanoTime();
    int patience = coordinates < MOST_FOR_FINISH ? PATIENCE : 8 * PATIENCE;
    // Sharp rows that are not solved soon seldom are at all.
    patience /= problem.phi().scales().sharp() ? 2 : 1;
    Settings brief = settings.withMaxIterations(Math.min(settings.maxIterations(), patience));
    Solution first = new SplittingPhases(problem, brief, listener).run();
    if (!isOpen(first) || first.iterations() == settings.maxIterations()) {
      return first;
    }
    Solver finish = with(leftAfter(first, started));
    Solution both =
        joined(
            first,
            DensePhases.run(
                finish, InteriorPoint::run, problem, after(first.iterations(), listener)),
            problem);
    if (!isOpen(both)
        || first.status() == Status.STALLED
        || both.iterations() == settings.maxIterations()) {
      return both;
    }
    // The finish has stalled, so the splitting gets the rest of its iterations after all.
    SplittingPhases resumed =
        new SplittingPhases(
            problem.startingFrom(first),
            leftAfter(both, started),
            after(both.iterations(), listener));
    return joined(both, resumed.run(), problem);
  }

  private static boolean isOpen(Solution solution) {
    return solution.status() == Status.ITERATION_LIMIT || solution.status() == Status.STALLED;
  }

  private Settings leftAfter(Solution done, long started) {
    double seconds = Math.max(settings.maxSeconds() - (System.nanoTime() - started) * 1e-9, 1e-9);
    return settings
        .withMaxIterations(settings.maxIterations() - done.iterations())
        .withMaxSeconds(seconds);
  }

  /** The better estimate and the better bound of two solves, which together may close the gap. */
  private Solution joined(Solution first, Solution second, Problem problem) {
    boolean settled = second.status() == Status.OPTIMAL || second.status() == Status.INFEASIBLE;
    Solution better = settled ? second : second.orBetter(first, problem);
    double lower = Math.max(first.lowerBound(), second.lowerBound());
    boolean closed =
        isOpen(second)
            && better.residual() <= problem.residualLimit()
            && problem.resolves(better.residual())
            && Math.abs(better.objective() - lower) / problem.gapScale(better.objective())
                <= settings.tolerance();
    return new Solution(
        better.coordinates(),
        closed ? Status.OPTIMAL : second.status(),
        better.objective(),
        lower,
        better.residual(),
        first.iterations() + second.iterations(),
        first.iterate());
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
