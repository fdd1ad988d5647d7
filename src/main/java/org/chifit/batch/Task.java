package org.chifit.batch;

import java.io.Serializable;

/**
 * Numbered pieces of work. A result must depend on its index alone, so randomness comes from {@link
 * Seeds}. Only Spark serialises the task and its results.
 *
 * @param <R> the result of one piece
 */
@FunctionalInterface
public interface Task<R> extends Serializable {
  /** Does one piece. It should return soon after its thread is interrupted. */
  R run(int index);

  /** Neighbouring pieces of one group run in order on one thread, so they can share a set-up. */
  default int group(int index) {
    return index;
  }

  /** What runs the pieces of one group. A task that keeps a set-up returns a copy of itself. */
  default Task<R> forGroup() {
    return this;
  }
}
