package org.chifit.cli.shell;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.chifit.Text;
import org.chifit.analysis.Analysis;
import org.chifit.validation.Session;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a long task has come: on a screen, a bar from its first second on; elsewhere, plain
 * lines at growing intervals. A short task shows nothing. Any thread may report to it.
 */
public final class Progress implements Analysis.Listener, Session.Watcher, AutoCloseable {
  private static final double BAR_DELAY = 1;
  private static final double BAR_INTERVAL = 0.2;
  private static final double LINE_DELAY = 5;
  private static final double LONGEST_LINE_INTERVAL = 60;

  private final Terminal terminal;
  private volatile String task;
  private final @Nullable LongSupplier clock;
  private volatile long started;
  private volatile double nextShowing = BAR_DELAY;
  private @Nullable ScreenBar bar;

  public Progress(Terminal terminal, String task) {
    this(terminal, task, null);
  }

  /** Progress timed by this clock in nanoseconds, or by the system's if it is null. */
  public Progress(Terminal terminal, String task, @Nullable LongSupplier clock) {
    this.terminal = terminal;
    this.task = task;
    this.clock = clock;
    this.started = now();
  }

  /** Starts afresh on an analysis's next stage. From its first on, Ctrl-C keeps what is done. */
  @Override
  public synchronized void begin(String stage) {
    close();
    terminal.finishOnInterrupt();
    task = stage;
    started = now();
    nextShowing = BAR_DELAY;
  }

  @Override
  public boolean stopRequested() {
    return terminal.stopRequested();
  }

  private long now() {
    return clock == null ? System.nanoTime() : clock.getAsLong();
  }

  private double elapsed() {
    return (now() - started) * 1e-9;
  }

  /** Whether {@link #show} would do anything now; lets a tight loop skip building its message. */
  @Override
  public boolean due() {
    return !terminal.quiet() && elapsed() >= nextShowing;
  }

  /** Reports the share of the work that is done, from 0 to 1, and a few words on it. */
  @Override
  public synchronized void show(double fraction, String detail) {
    if (!due()) {
      return;
    }
    double elapsed = elapsed();
    Consumer<Terminal.Step> gauge = terminal.gauge();
    if (gauge != null) {
      gauge.accept(new Terminal.Step(task, fraction, detail));
      nextShowing = elapsed + BAR_INTERVAL;
      return;
    }
    if (bar == null && terminal.interactive()) {
      bar = new ScreenBar(terminal.err(), task);
    }
    if (bar != null) {
      bar.show(fraction, detail);
      nextShowing = elapsed + BAR_INTERVAL;
    } else if (elapsed < LINE_DELAY) {
      nextShowing = LINE_DELAY;
    } else {
      terminal.inform(task + ": " + detail + " after " + Text.duration(elapsed));
      nextShowing = elapsed + Math.min(elapsed, LONGEST_LINE_INTERVAL);
    }
  }

  @Override
  public void update(String stage, int done, int all) {
    show((double) done / all, stage + ", " + done + " of " + all);
  }

  @Override
  public synchronized void close() {
    nextShowing = Double.POSITIVE_INFINITY;
    if (bar != null) {
      bar.erase();
      bar = null;
    }
  }
}
