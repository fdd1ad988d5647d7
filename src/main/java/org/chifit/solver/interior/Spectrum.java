package org.chifit.solver.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/**
 * The eigenvalues and eigenvectors of a packed Hermitian matrix A + iB, by ojAlgo. It decomposes
 * the real matrix [[A, −B], [B, A]], since ojAlgo's complex eigenvectors can be wrong for a matrix
 * that is nearly block diagonal.
 */
final class Spectrum {
  private final double[] values;

  /** Each holds the real parts, then the imaginary ones. */
  private final double[][] vectors;

  private Spectrum(double[] values, double[][] vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  static Spectrum of(int n, double[] packed) {
    R064Store matrix = real(n, packed);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.decompose(matrix);
    double[] twice = new double[2 * n];
    eigen.getEigenvalues(twice, Optional.empty());
    double[][] candidates = eigen.getV().transpose().toRawCopy2D();
    // A vector v comes again as iv, so Gram–Schmidt with pivots picks half of them.
    double[] values = new double[n];
    double[][] vectors = new double[n][];
    for (int k = 0; k < n; k++) {
      int longest = longest(candidates);
      values[k] = twice[longest];
      vectors[k] = Vectors.times(1 / Vectors.norm(candidates[longest]), candidates[longest]);
      double[] turned = new double[2 * n];
      Dense.axpy(-1, vectors[k], n, turned, 0, n);
      Dense.axpy(1, vectors[k], 0, turned, n, n);
      for (double[] candidate : candidates) {
        Vectors.add(-Vectors.dot(vectors[k], candidate), vectors[k], candidate);
        Vectors.add(-Vectors.dot(turned, candidate), turned, candidate);
      }
    }
    return new Spectrum(values, vectors);
  }

  /** The least eigenvalue alone. */
  static double least(int n, double[] packed) {
    R064Store matrix = real(n, packed);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.computeValuesOnly(matrix);
    double[] twice = new double[2 * n];
    eigen.getEigenvalues(twice, Optional.empty());
    return Arrays.stream(twice).min().orElseThrow();
  }

  private static R064Store real(int n, double[] packed) {
    if (!Double.isFinite(Vectors.norm(packed))) {
      throw new ArithmeticException("the matrix is not finite");
    }
    R064Store matrix = R064Store.FACTORY.make(2 * n, 2 * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double a = (packed[i * n + j] + packed[j * n + i]) / 2;
        double b = (packed[i * n + j] - packed[j * n + i]) / 2;
        matrix.set(i, j, a);
        matrix.set(n + i, n + j, a);
        matrix.set(n + i, j, b);
        matrix.set(i, n + j, -b);
      }
    }
    return matrix;
  }

  private static int longest(double[][] vectors) {
    double[] squares = Arrays.stream(vectors).mapToDouble(Vectors::squaredNorm).toArray();
    int longest = 0;
    for (int k = 1; k < squares.length; k++) {
      longest = squares[k] > squares[longest] ? k : longest;
    }
    return longest;
  }

  double[] values() {
    return values;
  }

  /** The same eigenvectors with other eigenvalues. */
  Spectrum map(DoubleUnaryOperator function) {
    return new Spectrum(Arrays.stream(values).map(function).toArray(), vectors);
  }

  /** The matrix whose columns are the eigenvectors, each times this power of its eigenvalue. */
  ComplexMatrix vectorsTimesPower(double power) {
    int n = values.length;
    double[] re = new double[n * n];
    double[] im = new double[n * n];
    for (int k = 0; k < n; k++) {
      double factor = Math.pow(values[k], power);
      for (int i = 0; i < n; i++) {
        re[i * n + k] = factor * vectors[k][i];
        im[i * n + k] = factor * vectors[k][n + i];
      }
    }
    return ComplexMatrix.of(n, n, re, im);
  }
}
