package org.chifit.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Threads that each take the next group as soon as they are free. */
final class ThreadRunner implements Runner {
  private final int threads;

  ThreadRunner(int threads) {
    this.threads = threads;
  }

  @Override
  public <R> void run(Task<R> task, int[] indices, Listener<R> listener) {
    Work<R> work = new Work<>(task, Groups.of(task, indices));
    List<Thread> workers = new ArrayList<>();
    try {
      for (int k = 0; k < Math.min(threads, work.groups.size()); k++) {
        Thread worker = new Thread(work, "chifit-worker-" + (k + 1));
        worker.setDaemon(true);
        worker.start();
        workers.add(worker);
      }
      work.mailbox.deliver(indices.length, listener, () -> work.failure != null);
    } finally {
      work.abandoned = true;
      workers.forEach(Thread::interrupt);
      workers.forEach(ThreadRunner::await);
    }
    Throwable failure = work.failure;
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }

  /** No piece outlives its run, even an interrupted one. */
  private static void await(Thread worker) {
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Work<R> implements Runnable {
    final Task<R> task;
    final List<int[]> groups;
    final Mailbox<R> mailbox = new Mailbox<>();
    final AtomicInteger taken = new AtomicInteger();
    volatile boolean abandoned;
    volatile @Nullable Throwable failure;

    Work(Task<R> task, List<int[]> groups) {
      this.task = task;
      this.groups = groups;
    }

    @Override
    public void run() {
      try {
        for (int next; !abandoned && (next = taken.getAndIncrement()) < groups.size(); ) {
          Task<R> own = task.forGroup();
          for (int index : groups.get(next)) {
            R result = own.run(index);
            if (abandoned) {
              return;
            }
            mailbox.post(index, result);
          }
        }
      } catch (Throwable thrown) {
        // An abandoned piece may throw because it was interrupted.
        if (!abandoned && failure == null) {
          failure = thrown;
        }
      }
    }
  }
}
