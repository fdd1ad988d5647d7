package org.chifit.batch;

/**
 * Takes results as they arrive, in any order. It is called only on the thread that started the run.
 *
 * @param <R> the result of one piece
 */
@FunctionalInterface
public interface Listener<R> {
  /** Takes the result of one piece. */
  void finished(int index, R result);

  /** Asked several times a second. Once true, the pieces under way are abandoned. */
  default boolean stopRequested() {
    return false;
  }
}
