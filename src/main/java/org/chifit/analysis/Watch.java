package org.chifit.analysis;

import org.chifit.batch.Listener;

import org.chifit.assess.Bootstrap;
import org.chifit.estimate.Estimator;
import org.chifit.report.Text;
import org.chifit.solver.ProgressListener;

/** Tells an analysis's one listener what its solves and resamples report. */
final class Watch {
  /** About half of all intervals take fewer iterations. */
  private static final double TYPICAL_STEPS = 200;

  private final Analysis.Listener listener;
  private volatile boolean stopped;

  Watch(Options options) {
    listener = options.listener();
  }

  void begin(String stage) {
    listener.begin(stage);
  }

  /** Whether the listener has ever asked to stop, or this thread was interrupted. */
  boolean stopped() {
    if (Thread.currentThread().isInterrupted() || listener.stopRequested()) {
      stopped = true;
    }
    return stopped;
  }

  /** The estimator, reporting its gap as it closes on the tolerance. */
  Estimator follow(Estimator estimator, String prefix) {
    double tolerance = estimator.solver().settings().tolerance();
    return estimator.listener(
        new Relay() {
          @Override
          public void update(int iterations, double gap) {
            if (listener.due()) {
              boolean known = Double.isFinite(gap);
              // The gap falls about geometrically, so its logarithm measures the way gone.
              double gone = known ? Math.log(gap) / Math.log(tolerance) : 0;
              listener.show(
                  gone > 0 ? Math.min(gone, 1) : 0,
                  prefix
                      + "iteration "
                      + iterations
                      + (known ? ", gap " + Text.significant(gap, 2) : ""));
            }
          }
        });
  }

  /** A listener for one assessment. */
  Relay relay() {
    return new Relay();
  }

  /** Counts the iterations of all of an assessment's solves, or its resamples. */
  class Relay implements ProgressListener, Bootstrap.Progress {
    private int steps;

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

    @Override
    public boolean stopRequested() {
      return stopped();
    }
  }
}
