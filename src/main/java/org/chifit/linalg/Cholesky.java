package org.chifit.linalg;

import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A = UᵀU for a large positive definite matrix, by blocks, so that nearly all of the n³/6
 * multiply-adds are matrix products.
 */
@Internal
public final class Cholesky {
  private static final int ROWS = 64;
  private static final int COLUMNS = 256;

  private final int n;
  private final double[] u;

  private Cholesky(int n, double[] u) {
    this.n = n;
    this.u = u;
  }

  /**
   * Factors the upper triangle of a row-major matrix in place; null unless it is positive definite.
   */
  public static @Nullable Cholesky overwriting(int n, double[] a) {
    Kernels kernels = KernelChoice.forWork((long) n * n * n / 6);
    double[] negated = new double[n * ROWS];
    for (int top = 0; top < n; top += ROWS) {
      int end = Math.min(n, top + ROWS);
      for (int i = top; i < end; i++) {
        kernels.multiplyAdd(
            1, i - top, n - i, negated, i * ROWS, ROWS, a, top * n + i, n, a, i * n + i, n);
        if (!(a[i * n + i] > 0)) {
          return null;
        }
        double scale = 1 / Math.sqrt(a[i * n + i]);
        for (int j = i; j < n; j++) {
          a[i * n + j] *= scale;
          negated[j * ROWS + i - top] = -a[i * n + j];
        }
      }
      int first = top;
      Halves.Job update =
          half -> {
            double[] panel = new double[ROWS * (COLUMNS + Kernels.LANES)];
            for (int j = end + half * COLUMNS; j < n; j += 2 * COLUMNS) {
              int width = Math.min(COLUMNS, n - j);
              int stride = COLUMNS + Kernels.LANES;
              for (int row = 0; row < ROWS; row++) {
                System.arraycopy(a, (first + row) * n + j, panel, row * stride, width);
              }
              kernels.multiplyAdd(
                  j + width - end,
                  ROWS,
                  width,
                  negated,
                  end * ROWS,
                  ROWS,
                  panel,
                  0,
                  stride,
                  a,
                  end * n + j,
                  n);
            }
          };
      Halves.run(n - end > 2 * COLUMNS, update);
    }
    return new Cholesky(n, a);
  }

  /** A⁻¹b. */
  public double[] solve(double[] b) {
    double[] y = b.clone();
    for (int i = 0; i < n; i++) {
      y[i] /= u[i * n + i];
      Dense.axpy(-y[i], u, i * n + i + 1, y, i + 1, n - i - 1);
    }
    return solveFactor(y);
  }

  /** U⁻¹y, which has the covariance A⁻¹ if y is white noise. */
  public double[] solveFactor(double[] y) {
    double[] x = y.clone();
    for (int i = n - 1; i >= 0; i--) {
      x[i] = (x[i] - Dense.dot(u, i * n + i + 1, x, i + 1, n - i - 1)) / u[i * n + i];
    }
    return x;
  }
}
