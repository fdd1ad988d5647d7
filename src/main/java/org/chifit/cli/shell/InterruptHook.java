package org.chifit.cli.shell;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, or a scheduler's SIGTERM, into a request to stop, and keeps the JVM alive until the
 * command has written what it has.
 */
public final class InterruptHook implements Runnable {
  private static final int PATIENCE_SECONDS = 60;

  private final Terminal terminal;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int status;

  public InterruptHook(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Records that the command has ended with this status. */
  public void finish(int exitStatus) {
    status = exitStatus;
    finished.countDown();
  }

  @Override
  public void run() {
    if (finished.getCount() == 0 || !terminal.requestStop()) {
      return;
    }
    try {
      // Not at once: timeout(1) sends its signal twice.
      if (!finished.await(1, TimeUnit.SECONDS) && restoreCtrlC()) {
        terminal.inform("stopping; press Ctrl-C again to quit without a result");
      }
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        // Once shutdown has begun, only halt can replace the signal's exit status.
        Runtime.getRuntime().halt(status);
      }
      terminal.fail("the work did not stop within " + PATIENCE_SECONDS + " s and was abandoned");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets Ctrl-C end the process, which a JVM that is shutting down would otherwise ignore. */
  private static boolean restoreCtrlC() {
    try {
      // By name, since javac's warning about sun.misc cannot be turned off.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              handler.getField("SIG_DFL").get(null));
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
