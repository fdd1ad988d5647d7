package org.chifit.cli;

import org.chifit.estimate.Estimator;
import org.chifit.report.Text;
import org.chifit.solver.ProgressListener;

/** Shows a solve's gap closing on its tolerance, and stops the solve on Ctrl-C. */
final class SolveProgress implements ProgressListener {
  private final String prefix;
  private final Progress progress;
  private final Terminal terminal;
  private final double tolerance;

  private SolveProgress(String prefix, Progress progress, Terminal terminal, double tolerance) {
    this.prefix = prefix;
    this.progress = progress;
    this.terminal = terminal;
    this.tolerance = tolerance;
  }

  /** The estimator with such a listener, whose messages start with {@code prefix}. */
  static Estimator watch(Estimator estimator, String prefix, Progress progress, Terminal terminal) {
    terminal.finishOnInterrupt();
    double tolerance = estimator.solver().settings().tolerance();
    return estimator.listener(new SolveProgress(prefix, progress, terminal, tolerance));
  }

  @Override
  public void update(int iterations, double relativeGap) {
    if (progress.due()) {
      boolean known = Double.isFinite(relativeGap);
      String gap = known ? ", gap " + Text.significant(relativeGap, 2) : "";
      // The gap falls about geometrically, so its logarithm measures the way gone.
      progress.show(
          known ? Math.log(relativeGap) / Math.log(tolerance) : 0,
          prefix + "iteration " + iterations + gap);
    }
  }

  @Override
  public boolean stopRequested() {
    return terminal.stopRequested();
  }
}
