package org.chifit.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.chifit.design.PivotedRank;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ActiveSet;
import org.chifit.linalg.SymmetricEigen;
import org.chifit.linalg.Vectors;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;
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

/** Each real factorisation that chifit does itself, beside the nearest one that EJML has. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"})
public class FactorisationBenchmark {
  /** The side of the matrix, a power of four. From 1,024 on, activeSetEjml takes too long. */
  @Param({"16", "64", "256"})
  public int size;

  private DMatrixRMaj definite;
  private double[] rowSums;
  private CoefficientMatrix phi;

  @Setup
  public void prepare() {
    definite = RandomMatrices_DDRM.symmetric(size, -1, 1, new Random(1));
    for (int i = 0; i < size; i++) {
      definite.add(i, i, 2 * Math.sqrt(size));
    }
    rowSums = CommonOps_DDRM.sumRows(definite, null).data;
    int qubits = Integer.numberOfTrailingZeros(size) / 2;
    phi =
        CoefficientMatrix.of(
            Design.of(0, ReadoutSet.all(DataKind.COUNTS, qubits)).configurations());
  }

  @Benchmark
  public SymmetricEigen eigenChifit() {
    return SymmetricEigen.of(size, definite.data);
  }

  @Benchmark
  public boolean eigenEjml() {
    return DecompositionFactory_DDRM.eig(size, true, true).decompose(definite.copy());
  }

  /** Some callers need no eigenvectors, which EJML can leave out. */
  @Benchmark
  public boolean eigenEjmlValuesOnly() {
    return DecompositionFactory_DDRM.eig(size, false, true).decompose(definite.copy());
  }

  /** The minimiser is (1, …, 1), so every variable enters. */
  @Benchmark
  public ActiveSet activeSetChifit() {
    return new ActiveSet(definite.data, rowSums, 1e-14);
  }

  /** Only the factorisations of that search: EJML cannot update one, so each step starts anew. */
  @Benchmark
  public boolean activeSetEjml() {
    boolean factored = true;
    for (int k = 1; k <= size; k++) {
      DMatrixRMaj block = CommonOps_DDRM.extract(definite, 0, k, 0, k);
      factored &= DecompositionFactory_DDRM.chol(k, true).decompose(block);
    }
    return factored;
  }

  @Benchmark
  public int rankChifit() {
    return PivotedRank.of(phi, TraceCondition.FREE, size).orElseThrow();
  }

  /** EJML has no pivoted Cholesky factorisation; its nearest is a pivoted QR. */
  @Benchmark
  public int rankEjml() {
    double[][] gram = new double[size][];
    Arrays.setAll(gram, k -> phi.adjoint(phi.apply(Vectors.unit(size, k))));
    QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(size, size);
    qr.decompose(new DMatrixRMaj(gram));
    return qr.getRank();
  }
}
