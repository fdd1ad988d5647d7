package org.chifit.solver.ojalgo;

import java.util.Arrays;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;
import org.ojalgo.array.operation.AXPY;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.scalar.ComplexNumber;

/** The steps that involve no data, in Pauli coordinates. Each returns a new vector. */
final class Projections {
  private Projections() {}

  /** The nearest x with M ⪰ 0. */
  static double[] positive(Frame frame, double[] x) {
    double[] packed = new double[x.length];
    frame.toMatrix(x, packed);
    double[] result = new double[x.length];
    frame.toPauli(partAbove(0, frame.size(), packed), result);
    return result;
  }

  /** The nearest x with Λ†(I) ⪯ I. */
  static double[] traceAtMost(int inputQubits, double[] x) {
    int size = 1 << inputQubits;
    double[] scaled = Paulis.fromExpectations(Arrays.copyOf(x, size * size)).packed();
    double[] excess =
        Paulis.expectations(ComplexMatrix.ofPacked(size, partAbove(1.0 / size, size, scaled)));
    double[] result = x.clone();
    for (int i = 0; i < excess.length; i++) {
      result[i] -= excess[i];
    }
    return result;
  }

  /** The z that minimises weight·Σ|M(z)ₘₙ| + ½‖z − x‖². */
  static double[] shrink(Frame frame, double weight, double[] x) {
    int n = frame.size();
    double threshold = weight / n;
    double[] packed = new double[x.length];
    frame.toMatrix(x, packed);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double a = packed[i * n + j];
        double b = packed[j * n + i];
        double modulus = Math.sqrt((a * a + b * b) / 2);
        double kept = modulus > threshold ? 1 - threshold / modulus : 0;
        packed[i * n + j] = kept * a;
        packed[j * n + i] = kept * b;
      }
    }
    double[] result = new double[x.length];
    frame.toPauli(packed, result);
    return result;
  }

  /** Σ max(λ − level, 0)·vv† over the eigenpairs of a packed Hermitian matrix, packed. */
  private static double[] partAbove(double level, int n, double[] packed) {
    GenericStore<ComplexNumber> matrix = GenericStore.C128.make(n, n);
    // ojAlgo's complex arithmetic has absolute thresholds, so it gets entries of order 1.
    double scale = Math.max(R064Store.wrap(packed).norm(), Double.MIN_NORMAL);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double a = packed[i * n + j] / scale;
        double b = packed[j * n + i] / scale;
        matrix.set(i, j, ComplexNumber.of((a + b) / 2, (a - b) / 2));
      }
    }
    Eigenvalue<ComplexNumber> eigen = Eigenvalue.C128.make(matrix, true);
    eigen.decompose(matrix);
    MatrixStore<ComplexNumber> values = eigen.getD();
    MatrixStore<ComplexNumber> vectors = eigen.getV();
    // With v = p + iq, the packed form of vv† is (p + q)pᵀ + (q − p)qᵀ.
    R064Store result = R064Store.FACTORY.make(n, n);
    for (int k = 0; k < n; k++) {
      double weight = scale * values.get(k, k).getReal() - level;
      if (weight > 0) {
        R064Store p = R064Store.FACTORY.make(n, 1);
        R064Store q = R064Store.FACTORY.make(n, 1);
        for (int i = 0; i < n; i++) {
          p.set(i, vectors.get(i, k).getReal());
          q.set(i, vectors.get(i, k).getImaginary());
        }
        for (int i = 0; i < n; i++) {
          AXPY.invoke(result.data, i * n, weight * (p.data[i] + q.data[i]), p.data, 0, 0, n);
          AXPY.invoke(result.data, i * n, weight * (q.data[i] - p.data[i]), q.data, 0, 0, n);
        }
      }
    }
    return result.data;
  }
}
