package org.chifit.batch;

import org.chifit.Internal;

/**
 * Takes results as they arrive, in any order. It is called only on the thread that started the run.
 *
 * @param <R> the result of one piece
 */
@FunctionalInterface
@Internal
public interface Listener<R> {
  /** Takes the result of one piece. */
  void finished(int index, R result);

  /** Asked several times a second. Once true, the pieces under way are abandoned. */
  default boolean stopRequested() {
    return false;
  }
}
