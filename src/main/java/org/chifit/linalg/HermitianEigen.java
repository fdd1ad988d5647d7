package org.chifit.linalg;

import static org.chifit.linalg.Kernels.LANES;
import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * All eigenpairs of a Hermitian matrix, by Householder reduction and the QL iteration. O(n³). An
 * entry that is not finite gives NaN throughout.
 *
 * @param values the eigenvalues, ascending
 * @param vectorsRe real parts of the eigenvectors: row k belongs to eigenvalue k
 * @param vectorsIm their imaginary parts
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record HermitianEigen(double[] values, double[] vectorsRe, double[] vectorsIm) {

  /** Decomposes the Hermitian part of a square matrix. */
  public static HermitianEigen of(ComplexMatrix matrix) {
    return ofPacked(matrix.rows(), matrix.packed());
  }

  /** Decomposes the matrix whose entry (i, j) is packed as Re Aᵢⱼ + Im Aᵢⱼ. */
  public static HermitianEigen ofPacked(int n, double[] packed) {
    return ofPacked(KernelChoice.forWork(4L * n * n * n), n, packed);
  }

  static HermitianEigen ofPacked(Kernels kernels, int n, double[] packed) {
    double[] values = new double[n];
    double[] re = new double[n * n];
    double[] im = new double[n * n];
    HermitianReduction reduction = new HermitianReduction(n);
    double scale = reduction.decompose(kernels, packed);
    if (Double.isNaN(scale)) {
      Arrays.fill(values, Double.NaN);
      Arrays.fill(re, Double.NaN);
      Arrays.fill(im, Double.NaN);
      return new HermitianEigen(values, re, im);
    }
    int[] places = reduction.tridiagonal.sortInto(values, scale);
    int[] indices = reduction.tridiagonal.everyIndex();
    double[] real = new double[n * STRIP];
    double[] complex = new double[n * STRIP];
    for (int k = 0; k < n; k++) {
      if (k % STRIP == 0) {
        reduction.tridiagonal.vectors(kernels, indices, k, Math.min(STRIP, n - k), real);
      }
      if (k % LANES == 0) {
        reduction.backTransform(kernels, real, k % STRIP, Math.min(LANES, n - k), complex);
      }
      for (int i = 0; i < n; i++) {
        re[places[k] * n + i] = complex[i * STRIP + k % LANES];
        im[places[k] * n + i] = complex[i * STRIP + LANES + k % LANES];
      }
    }
    return new HermitianEigen(values, re, im);
  }

  /** The unitary whose columns are the eigenvectors. */
  public ComplexMatrix vectors() {
    return ComplexMatrix.of(values.length, values.length, vectorsRe, vectorsIm).transpose();
  }

  /** The matrix with the same eigenvectors and these eigenvalues. */
  public ComplexMatrix with(double[] others) {
    return with(others, new double[others.length]);
  }

  /** The same for the eigenvalues a + ib. */
  ComplexMatrix with(double[] a, double[] b) {
    int n = values.length;
    double[] re = new double[n * n];
    double[] im = new double[n * n];
    for (int k = 0; k < n; k++) {
      for (int j = k * n; j < (k + 1) * n; j++) {
        re[j] = a[k] * vectorsRe[j] + b[k] * vectorsIm[j];
        im[j] = b[k] * vectorsRe[j] - a[k] * vectorsIm[j];
      }
    }
    return vectors().times(ComplexMatrix.of(n, n, re, im));
  }
}
