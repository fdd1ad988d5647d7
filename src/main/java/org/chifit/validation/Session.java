package org.chifit.validation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.Support;
import org.chifit.batch.Runner;
import org.chifit.batch.Task;
import org.chifit.study.Sweep;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepTask;

/**
 * How a study is run.
 *
 * @param quick whether to run the file's small version
 * @param seed decides everything random
 */
public record Session(boolean quick, long seed, Runner runner, Watcher watcher) {
  /** Follows a study on the thread that started it, and may stop it. */
  @FunctionalInterface
  public interface Watcher {
    /** Called after each piece of a stage. */
    void update(String stage, int done, int all);

    /** Whether to stop now. */
    default boolean stopRequested() {
      return false;
    }
  }

  /**
   * The results of pieces 0 to count − 1, in that order, computed on the runner.
   *
   * @throws CancellationException if the watcher stops it, which a study need not catch
   */
  public <R> List<R> map(String stage, int count, Task<R> task) {
    return List.copyOf(run(stage, task, IntStream.range(0, count).toArray()).values());
  }

  /**
   * The finished sweep.
   *
   * @throws CancellationException if the watcher stops it
   */
  SweepResult sweep(String stage, Sweep sweep) {
    SweepTask task = sweep.task();
    int[] indices = task.plan().indices();
    return SweepResult.of(task.plan(), run(stage, task, indices));
  }

  /**
   * The support that this bootstrap identifies.
   *
   * @throws CancellationException if the watcher stops it
   */
  Support support(String stage, Bootstrap bootstrap) {
    Bootstrap.Progress progress =
        new Bootstrap.Progress() {
          @Override
          public void update(int done, int all) {
            watcher.update(stage, done, all);
          }

          @Override
          public boolean stopRequested() {
            return watcher.stopRequested();
          }
        };
    try {
      Support support = bootstrap.run(runner, progress).support().orElseThrow();
      if (!watcher.stopRequested()) {
        return support;
      }
    } catch (BadInputException tooFewResamples) {
      if (!watcher.stopRequested()) {
        throw tooFewResamples;
      }
    }
    throw new CancellationException(stage);
  }

  private <R> Map<Integer, R> run(String stage, Task<R> task, int[] indices) {
    Map<Integer, R> results =
        runner.collect(
            task,
            indices,
            done -> watcher.update(stage, done, indices.length),
            watcher::stopRequested);
    if (results.size() < indices.length) {
      throw new CancellationException(stage);
    }
    return results;
  }
}
