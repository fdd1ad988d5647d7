package org.chifit.linalg;

import static org.chifit.linalg.Kernels.LANES;
import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * All eigenpairs of a Hermitian matrix, by Householder reduction and the QL iteration. O(n³). An
 * entry that is not finite gives NaN throughout.
 */
@Internal
public final class HermitianEigen {
  private final double[] values;
  private final double[] vectorsRe;
  private final double[] vectorsIm;

  private HermitianEigen(double[] values, double[] vectorsRe, double[] vectorsIm) {
    this.values = values;
    this.vectorsRe = vectorsRe;
    this.vectorsIm = vectorsIm;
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

  /** Decomposes re + i·im, both row-major and left untouched. */
  public static HermitianEigen of(int n, double[] re, double[] im) {
    double[] packed = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        // Packing would mix any part that is not Hermitian into the part that is.
        packed[i * n + j] =
            (0.5 * re[i * n + j] + 0.5 * re[j * n + i])
                + (0.5 * im[i * n + j] - 0.5 * im[j * n + i]);
      }
    }
    return ofPacked(n, packed);
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values;
  }

  /** Real parts of the eigenvectors: row k belongs to eigenvalue k. */
  public double[] vectorsRe() {
    return vectorsRe;
  }

  /** Imaginary parts of the eigenvectors. */
  public double[] vectorsIm() {
    return vectorsIm;
  }
}
