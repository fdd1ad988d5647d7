package org.chifit.solver;

import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** Counts one solve's iterations and time against its settings, and tells its listener. */
@Internal
public final class Budget {
  private final Settings settings;
  private final ProgressListener listener;
  private final long started = System.nanoTime();
  private int iterations;

  /** Starts the clock. */
  public Budget(Settings settings, ProgressListener listener) {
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
    if (listener.stopRequested() || Thread.currentThread().isInterrupted()) {
      return Status.INTERRUPTED;
    }
    if (iterations >= settings.maxIterations()) {
      return Status.ITERATION_LIMIT;
    }
    return (System.nanoTime() - started) * 1e-9 > settings.maxSeconds() ? Status.TIME_LIMIT : null;
  }

  /** The iterations so far. */
  public int iterations() {
    return iterations;
  }
}
