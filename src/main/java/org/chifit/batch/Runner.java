package org.chifit.batch;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * Where the pieces of a {@link Task} run.
 *
 * <pre>{@code
 * List<Double> draws = Runner.threads().map(1000, index -> resample(Seeds.random(seed, index)));
 * }</pre>
 */
public interface Runner extends AutoCloseable {
  /** One thread for each core. */
  static Runner threads() {
    return threads(Runtime.getRuntime().availableProcessors());
  }

  /** At most this many threads, which live only during a run. */
  static Runner threads(int count) {
    if (count < 1) {
      throw new BadInputException("the number of threads must be at least 1, not " + count);
    }
    return new ThreadRunner(count);
  }

  /**
   * The Spark context that is running, or else the one that {@code spark-submit} has configured.
   * Closing the runner stops a context that it started.
   *
   * @throws BadInputException if Spark or the jar of the {@code spark} profile is missing
   */
  static Runner spark() {
    try {
      return Class.forName("org.chifit.batch.SparkRunner")
          .asSubclass(Runner.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (InvocationTargetException e) {
      throw new BadInputException("Spark did not start: " + e.getCause(), e);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new BadInputException(
          "Spark is not on the class path; build with mvn -Pspark package and start that jar"
              + " with spark-submit, as docs/how-to/sweeps.md shows",
          e);
    }
  }

  /**
   * Runs these pieces and hands each result to the listener. It returns early if the listener asks
   * to stop or the calling thread is interrupted. If a piece throws, so does the run.
   */
  @Internal
  <R> void run(Task<R> task, int[] indices, Listener<R> listener);

  /**
   * The results of those pieces that finish before a stop, by index. Each is counted as it comes.
   */
  @Internal
  default <R> Map<Integer, R> collect(
      Task<R> task, int[] indices, IntConsumer done, BooleanSupplier stop) {
    Map<Integer, R> results = new TreeMap<>();
    run(
        task,
        indices,
        new Listener<>() {
          @Override
          public void finished(int index, R result) {
            results.put(index, result);
            done.accept(results.size());
          }

          @Override
          public boolean stopRequested() {
            return stop.getAsBoolean();
          }
        });
    return results;
  }

  /**
   * The results of pieces 0 to count − 1, in that order.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  default <R> List<R> map(int count, Task<R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    run(task, IntStream.range(0, count).toArray(), results::set);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    return List.copyOf(results);
  }

  /** Releases a cluster; threads need no closing. */
  @Override
  default void close() {}
}
