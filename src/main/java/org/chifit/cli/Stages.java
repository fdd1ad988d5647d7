package org.chifit.cli;

import org.chifit.analysis.Analysis;
import org.jspecify.annotations.Nullable;

/** Shows each stage of an analysis as a {@link Progress}, and stops the analysis on Ctrl-C. */
final class Stages implements Analysis.Listener, AutoCloseable {
  private final Terminal terminal;
  private @Nullable Progress progress;

  Stages(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void begin(String stage) {
    close();
    // Until the first stage there is nothing to keep, so Ctrl-C ends the command at once.
    terminal.finishOnInterrupt();
    progress = new Progress(terminal, stage);
  }

  @Override
  public boolean wantsUpdate() {
    return progress != null && progress.due();
  }

  @Override
  public void update(double fraction, String detail) {
    if (progress != null) {
      progress.show(fraction, detail);
    }
  }

  @Override
  public boolean stopRequested() {
    return terminal.stopRequested();
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
  }
}
