package org.chifit.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.chifit.linalg.HermitianEigen;
import org.chifit.linalg.PositiveCone;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The kernel of an iteration, on Gaussian Hermitian matrices. Half of their eigenvalues are
 * positive, which is the projection's worst case.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"})
public class EigenBenchmark {
  @Param({"16", "64", "256"})
  public int size;

  // Taken in turn, so that nothing is gained by remembering the last matrix.
  private final double[][] matrices = new double[8][];
  private int turn;
  private double[] projection;
  private PositiveCone cone;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    for (int i = 0; i < matrices.length; i++) {
      matrices[i] = new double[size * size];
      for (int entry = 0; entry < size * size; entry++) {
        matrices[i][entry] = random.nextGaussian();
      }
    }
    projection = new double[size * size];
    cone = new PositiveCone(size);
  }

  private double[] next() {
    turn = (turn + 1) % matrices.length;
    return matrices[turn];
  }

  @Benchmark
  public HermitianEigen decompose() {
    return HermitianEigen.ofPacked(size, next());
  }

  @Benchmark
  public double[] project() {
    cone.project(next(), projection);
    return projection;
  }
}
