package org.chifit.batch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** One Spark job for each run, whose partitions report to the driver as they end. */
final class SparkRunner implements Runner {
  /** Beyond this, scheduling costs more than small partitions gain. */
  private static final int MOST_PARTITIONS = 10_000;

  private final boolean owned = SparkEnv.get() == null;
  private final JavaSparkContext context;

  /** Called by name from {@link Runner#spark()}. */
  SparkRunner() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "chifit");
    if (conf.get("spark.master", "").matches("local(\\[.*])?")) {
      // One process needs no port that other machines can reach.
      conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
    }
    context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
  }

  private record Done<R>(int index, R result) implements Serializable {}

  @Override
  public <R> void run(Task<R> task, int[] indices, Listener<R> listener) {
    List<int[]> groups = Groups.of(task, indices);
    if (groups.isEmpty()) {
      return;
    }
    int partitions = Math.min(groups.size(), MOST_PARTITIONS);
    Broadcast<byte[]> shared = context.broadcast(pack(task));
    JavaRDD<int[]> work = context.parallelize(groups, partitions);
    Mailbox<R> mailbox = new Mailbox<>();
    SimpleFutureAction<BoxedUnit> job =
        context
            .sc()
            .submitJob(
                work.rdd(),
                new Partition<R>(shared),
                CollectionConverters.asScala(
                        IntStream.range(0, partitions).<Object>mapToObj(k -> k).toList())
                    .toSeq(),
                (partition, bytes) -> {
                  for (Done<R> done : SparkRunner.<List<Done<R>>>unpack(bytes)) {
                    mailbox.post(done.index(), done.result());
                  }
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    try {
      mailbox.deliver(indices.length, listener, () -> failed(job));
      // A signal stops Spark too, which is no failure of the work.
      if (failed(job) && !listener.stopRequested()) {
        Throwable cause = job.value().get().failed().get();
        // The rest of Spark's message is the executor's stack trace.
        String reason = cause.toString().lines().findFirst().orElseThrow();
        throw new IllegalStateException("the Spark job failed: " + reason, cause);
      }
    } finally {
      if (!job.isCompleted()) {
        job.cancel();
      }
    }
  }

  private static boolean failed(SimpleFutureAction<?> job) {
    return job.isCompleted() && job.value().get().isFailure();
  }

  /** What an executor does with its groups. */
  private record Partition<R>(Broadcast<byte[]> shared)
      implements Function1<Iterator<int[]>, byte[]>, Serializable {
    @Override
    public byte[] apply(Iterator<int[]> groups) {
      Task<R> task = unpack(shared.value());
      List<Done<R>> results = new ArrayList<>();
      while (groups.hasNext()) {
        Task<R> own = task.forGroup();
        for (int index : groups.next()) {
          results.add(new Done<>(index, own.run(index)));
        }
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new IllegalStateException("the partition was interrupted, so its results are void");
      }
      return pack(results);
    }
  }

  /** Java's own serialisation, so that nothing depends on the serialiser that a cluster sets. */
  private static byte[] pack(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException("a task and its results must be serialisable: " + e, e);
    }
    return bytes.toByteArray();
  }

  /** The bytes come only from {@link #pack}, in this application. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T unpack(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors need the same jars: " + e, e);
    }
  }

  @Override
  public void close() {
    if (owned) {
      context.stop();
    }
  }
}
