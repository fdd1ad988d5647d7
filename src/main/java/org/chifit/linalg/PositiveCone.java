package org.chifit.linalg;

import static org.chifit.linalg.Kernels.LANES;
import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * Projects packed Hermitian matrices (Re Aᵢⱼ + Im Aᵢⱼ) onto the positive semidefinite cone.
 *
 * <p>The projection is Σ λzz† over the positive eigenvalues, or A − Σ λzz† over the negative ones.
 * Only the k eigenvectors of the shorter sum are computed, so it costs about 8n³/3 + 9kn²
 * multiply-adds. The error is about 10⁻¹⁴‖A‖ at most. A matrix with an entry that is not finite
 * gives NaN throughout.
 */
@Internal
public final class PositiveCone {
  private final int n;
  private final HermitianReduction reduction;
  private final int[] chosen;
  private final double[] realStrip;
  private final double[] complexStrip;

  /** The sum in packed form is left (n × 2k) times right (2k × n). */
  private final double[] left;

  private final double[] right;
  private int rank;

  /** A workspace of about 7n² numbers for n × n matrices, for one thread at a time. */
  public PositiveCone(int n) {
    this.n = n;
    reduction = new HermitianReduction(n);
    chosen = new int[n];
    realStrip = new double[n * STRIP];
    complexStrip = new double[n * STRIP];
    left = new double[n * n];
    right = new double[n * n];
  }

  /** Writes the nearest positive semidefinite matrix to out, which is another array. */
  public void project(double[] packed, double[] out) {
    project(KernelChoice.forWork(2L * n * n * n), packed, out);
  }

  void project(Kernels kernels, double[] packed, double[] out) {
    rank = 0;
    double scale = reduction.decompose(kernels, packed);
    if (Double.isNaN(scale)) {
      Arrays.fill(out, 0, n * n, Double.NaN);
      return;
    }
    double[] values = reduction.tridiagonal.diagonal;
    double negligible = 4 * reduction.tridiagonal.negligible();
    int negative = 0;
    for (double value : values) {
      rank += value > negligible ? 1 : 0;
      negative += value < -negligible ? 1 : 0;
    }
    double side = rank <= negative ? 1 : -1;
    int count = 0;
    for (int i = 0; i < n; i++) {
      chosen[count] = i;
      count += side * values[i] > negligible ? 1 : 0;
    }
    for (int from = 0; from < count; from += STRIP) {
      factors(kernels, from, count, scale);
    }
    if (side > 0) {
      Arrays.fill(out, 0, n * n, 0);
    } else {
      System.arraycopy(packed, 0, out, 0, n * n);
    }
    Products.multiplyAdd(kernels, n, 2 * count, n, left, right, out);
  }

  /** Writes the part of left and right that belongs to one strip of the chosen eigenvectors. */
  private void factors(Kernels kernels, int from, int count, double scale) {
    Tridiagonal tridiagonal = reduction.tridiagonal;
    int width = Math.min(STRIP, count - from);
    tridiagonal.vectors(kernels, chosen, from, width, realStrip);
    for (int column = 0; column < width; column++) {
      int lane = column % LANES;
      if (lane == 0) {
        reduction.backTransform(
            kernels, realStrip, column, Math.min(LANES, width - column), complexStrip);
      }
      int k = 2 * (from + column);
      double weight = Math.abs(tridiagonal.diagonal[chosen[from + column]]) * scale;
      for (int i = 0; i < n; i++) {
        double re = complexStrip[i * STRIP + lane];
        double im = complexStrip[i * STRIP + LANES + lane];
        left[i * 2 * count + k] = weight * (re + im);
        left[i * 2 * count + k + 1] = weight * (im - re);
        right[k * n + i] = re;
        right[k * n + n + i] = im;
      }
    }
  }

  /** How many eigenvalues were positive, by more than about 10⁻¹⁵‖A‖, at the last projection. */
  public int rank() {
    return rank;
  }

  /** The least eigenvalue, at the cost of the reduction alone. */
  public double leastEigenvalue(double[] packed) {
    return leastEigenvalue(KernelChoice.forWork(2L * n * n * n), packed);
  }

  double leastEigenvalue(Kernels kernels, double[] packed) {
    double scale = reduction.decompose(kernels, packed);
    double least = Double.POSITIVE_INFINITY;
    for (double value : reduction.tridiagonal.diagonal) {
      least = Math.min(least, value);
    }
    return least * scale;
  }
}
