package org.chifit.solver.splitting;

import java.util.Optional;
import org.chifit.Internal;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;

/**
 * Accelerated Douglas–Rachford splitting, which stops on a certified gap. An iteration costs about
 * one Hermitian eigendecomposition of χ's size, and Φ is never formed.
 */
@Internal
public final class SplittingSolver implements Solver {
  private static final long serialVersionUID = 1L;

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
    return new SplittingPhases(problem, settings, listener).run();
  }
}
