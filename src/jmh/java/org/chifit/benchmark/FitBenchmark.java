package org.chifit.benchmark;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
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

/** A whole fit of the CNOT example, from the data in memory: Φ and its factorisation included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"})
public class FitBenchmark {
  @Param({"ls", "cs-pauli-error", "cs-pauli"})
  public String method;

  @Param("splitting")
  public String solver;

  private Dataset data;
  private Estimator estimator;

  @Setup
  public void prepare() {
    data = Datasets.read(Path.of("examples/cnot-nmr-44.csv"));
    Estimator chosen =
        switch (method) {
          case "ls" -> Estimator.leastSquares();
          case "cs-pauli-error" -> sparseIn(OperatorBasis.pauliError(Gates.CNOT));
          case "cs-pauli" -> sparseIn(OperatorBasis.pauli());
          default -> throw new IllegalArgumentException("unknown method " + method);
        };
    estimator = chosen.solver(Solvers.named(solver));
  }

  private static Estimator sparseIn(OperatorBasis basis) {
    return Estimator.compressedSensing(basis).epsilon(0.2);
  }

  @Benchmark
  public Fit<Channel> fit() {
    Fit<Channel> fit = estimator.fitProcess(data);
    if (fit.status() != Status.OPTIMAL) {
      throw new IllegalStateException("only a solved fit is worth timing: " + fit);
    }
    return fit;
  }
}
