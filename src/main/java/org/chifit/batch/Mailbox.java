package org.chifit.batch;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Carries results from any thread to a listener on the thread that started the run. */
final class Mailbox<R> {
  private static final long POLL_MILLISECONDS = 50;

  private record Letter<R>(int index, R result) {}

  private final BlockingQueue<Letter<R>> letters = new LinkedBlockingQueue<>();

  void post(int index, R result) {
    letters.add(new Letter<>(index, result));
  }

  /** Delivers until all have come, the workers have failed, or the caller wants to stop. */
  void deliver(int expected, Listener<R> listener, BooleanSupplier failed) {
    try {
      for (int left = expected; left > 0 && !failed.getAsBoolean() && !listener.stopRequested(); ) {
        Letter<R> letter = letters.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (letter != null) {
          listener.finished(letter.index(), letter.result());
          left--;
        }
      }
      // What has been finished is not thrown away.
      for (int waiting = letters.size(); waiting > 0; waiting--) {
        Letter<R> letter = letters.remove();
        listener.finished(letter.index(), letter.result());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
