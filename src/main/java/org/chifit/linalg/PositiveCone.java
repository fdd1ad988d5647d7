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

  /** One for each core. */
  private final double[][] realStrips;

  private final double[][] complexStrips;

  /** The sum in packed form is left (n × 2k) times right (2k × n). */
  private final double[] left;

  private final double[] right;
  private int rank;

  /** A workspace of about 7n² numbers for n × n matrices, for one thread at a time. */
  public PositiveCone(int n) {
    this.n = n;
    reduction = new HermitianReduction(n);
    chosen = new int[n];
    realStrips = new double[n < Halves.WORTHWHILE ? 1 : 2][n * STRIP];
    complexStrips = new double[realStrips.length][n * STRIP];
    left = new double[n * n];
    right = new double[n * n];
  }

  /** Writes the nearest positive semidefinite matrix to out, which is another array. */
  public void project(double[] packed, double[] out) {
    project(KernelChoice.forWork(2L * n * n * n), packed, out);
  }

  /**
   * Writes the nearest positive semidefinite matrix of this positive trace to out, which is another
   * array. That is the projection of A − τI for some τ, which is returned.
   */
  public double projectWithTrace(double[] packed, double trace, double[] out) {
    return project(KernelChoice.forWork(2L * n * n * n), packed, trace, out);
  }

  void project(Kernels kernels, double[] packed, double[] out) {
    project(kernels, packed, Double.NaN, out);
  }

  private double project(Kernels kernels, double[] packed, double trace, double[] out) {
    rank = 0;
    double scale = reduction.decompose(kernels, packed);
    if (Double.isNaN(scale)) {
      Arrays.fill(out, 0, n * n, Double.NaN);
      return Double.NaN;
    }
    double[] values = reduction.tridiagonal.diagonal;
    double shift = Double.isNaN(trace) ? 0 : shiftTo(trace / scale, values);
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
    int chosenCount = count;
    if (n < Halves.WORTHWHILE) {
      factors(kernels, 0, chosenCount, scale);
    } else {
      Halves.run(half -> factors(kernels, half, chosenCount, scale));
    }
    if (side > 0) {
      Arrays.fill(out, 0, n * n, 0);
    } else {
      System.arraycopy(packed, 0, out, 0, n * n);
      for (int i = 0; i < n; i++) {
        out[i * n + i] -= shift * scale;
      }
    }
    Products.multiplyAdd(kernels, n, 2 * count, n, left, right, out);
    return shift * scale;
  }

  /** Lowers all values by the τ after which the positive ones have this sum, and returns τ. */
  private static double shiftTo(double sum, double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double total = 0;
    double shift = 0;
    for (int kept = 1;
        kept <= sorted.length && (kept == 1 || sorted[sorted.length - kept] > shift);
        kept++) {
      total += sorted[sorted.length - kept];
      shift = (total - sum) / kept;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] -= shift;
    }
    return shift;
  }

  private void factors(Kernels kernels, int core, int count, double scale) {
    for (int from = core * STRIP; from < count; from += realStrips.length * STRIP) {
      strip(kernels, core, from, count, scale);
    }
  }

  /** Writes the part of left and right that belongs to one strip of the chosen eigenvectors. */
  private void strip(Kernels kernels, int core, int from, int count, double scale) {
    double[] realStrip = realStrips[core];
    double[] complexStrip = complexStrips[core];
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
