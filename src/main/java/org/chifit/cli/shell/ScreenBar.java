package org.chifit.cli.shell;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar redrawn in place. It is a class of its own so that a short run never loads the library. */
final class ScreenBar {
  // A fixed width spares JLine, which would start a process to ask for the screen's.
  private static final int WIDTH = 79;

  private final PrintWriter screen;
  private final ProgressBar bar;
  private boolean erased;

  ScreenBar(PrintWriter screen, String task) {
    this.screen = screen;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(100)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .hideEta()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
            .build();
  }

  private synchronized void draw(String line) {
    if (!erased) {
      screen.print("\r" + line);
      screen.flush();
    }
  }

  void show(double fraction, String detail) {
    bar.stepTo(Math.round(100 * Math.max(0, Math.min(1, fraction))));
    bar.setExtraMessage(detail);
  }

  void erase() {
    bar.close();
    synchronized (this) {
      draw(" ".repeat(WIDTH) + "\r");
      erased = true;
    }
  }
}
