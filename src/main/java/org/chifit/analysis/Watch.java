package org.chifit.analysis;

import org.chifit.Text;
import org.chifit.assess.Bootstrap;
import org.chifit.estimate.Estimator;
import org.chifit.solver.ProgressListener;

/** Tells an analysis's one listener what its solves and resamples report. */
final class Watch implements ProgressListener, Bootstrap.Progress {
  /** About half of all intervals take fewer iterations. */
  private static final double TYPICAL_STEPS = 200;

  private final Analysis.Listener listener;
  private volatile boolean stopped;
  private int steps;

  Watch(Options options) {
    listener = options.listener();
  }

  void begin(String stage) {
    steps = 0;
    listener.begin(stage);
  }

  /** Whether the listener has ever asked to stop, or this thread was interrupted. */
  @Override
  public boolean stopRequested() {
    if (Thread.currentThread().isInterrupted() || listener.stopRequested()) {
      stopped = true;
    }
    return stopped;
  }

  /** The estimator, reporting its gap as it closes on the tolerance. */
  Estimator follow(Estimator estimator, String prefix) {
    double tolerance = estimator.solver().settings().tolerance();
    return estimator.listener(
        new ProgressListener() {
          @Override
          public boolean stopRequested() {
            return Watch.this.stopRequested();
          }

          @Override
          public void update(int iterations, double gap) {
            if (listener.due()) {
              boolean known = Double.isFinite(gap);
              // The gap falls about geometrically, so its logarithm measures the way gone.
              double gone = known ? Math.log(gap) / Math.log(tolerance) : 0;
              String detail =
                  "iteration " + iterations + (known ? ", gap " + Text.significant(gap, 2) : "");
              listener.show(gone > 0 ? Math.min(gone, 1) : 0, prefix + detail);
            }
          }
        });
  }

  /** Reports how many iterations all the solves of this stage have taken. */
  @Override
  public void update(int iterations, double gap) {
    steps++;
    if (listener.due()) {
      listener.show(steps / (steps + TYPICAL_STEPS / 2), "iteration " + steps);
    }
  }

  @Override
  public void update(int done, int all) {
    if (listener.due()) {
      listener.show((double) done / all, done + " of " + all + " resamples");
    }
  }
}
