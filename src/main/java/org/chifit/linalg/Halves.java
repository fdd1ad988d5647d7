package org.chifit.linalg;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Runs the two halves of a job on two cores, if a second is free. The halves are the same either
 * way, so results do not depend on who ran them.
 *
 * <p>A reduction hands over a half every few microseconds, far too often for a pool that parks its
 * threads in between. So one daemon thread spins for a short while after each half. A half that it
 * has not begun when the caller is ready is taken back, so busy cores delay nobody.
 */
@Internal
public final class Halves {
  /** One half of a job. */
  public interface Job {
    void run(int half);
  }

  /** From this side on, a matrix's decomposition is worth sharing. */
  public static final int WORTHWHILE = 256;

  private static final long SPIN_NANOS = 200_000;
  private static final int SPINS_BEFORE_PARKING = 10_000;
  private static final AtomicReference<@Nullable Offer> offered = new AtomicReference<>();
  private static final @Nullable Thread helper = startHelper();
  private static volatile boolean parked;

  private static final class Offer {
    final Job job;
    volatile boolean done;
    @Nullable Throwable failure;

    Offer(Job job) {
      this.job = job;
    }
  }

  private Halves() {}

  /** Runs halves 0 and 1, and returns when both have ended. A small job stays on this core. */
  public static void run(boolean worthSharing, Job job) {
    if (worthSharing) {
      run(job);
    } else {
      job.run(0);
      job.run(1);
    }
  }

  static void run(Job job) {
    Offer offer = new Offer(job);
    boolean shared = helper != null && offered.compareAndSet(null, offer);
    if (shared && parked) {
      LockSupport.unpark(helper);
    }
    boolean taken;
    try {
      job.run(0);
    } finally {
      taken = shared && !offered.compareAndSet(offer, null);
      for (int spins = 0; taken && !offer.done; spins++) {
        pause(spins);
      }
    }
    if (!taken) {
      job.run(1);
    } else if (offer.failure instanceof Error error) {
      throw error;
    } else if (offer.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void pause(int spins) {
    if (spins < SPINS_BEFORE_PARKING) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(1);
    }
  }

  private static @Nullable Thread startHelper() {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      return null;
    }
    Thread thread = new Thread(Halves::help, "chifit-second-core");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void help() {
    long idleSince = System.nanoTime();
    while (true) {
      Offer offer = offered.get();
      if (offer != null && offered.compareAndSet(offer, null)) {
        try {
          offer.job.run(1);
        } catch (RuntimeException | Error e) {
          offer.failure = e;
        }
        offer.done = true;
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        parked = true;
        if (offered.get() == null) {
          LockSupport.park();
        }
        parked = false;
        idleSince = System.nanoTime();
      }
    }
  }
}
