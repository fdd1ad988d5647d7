package org.chifit.linalg;

/** Cuts a matrix product into blocks that stay in cache. The blocks do not change its bits. */
final class Products {
  /** From this many multiply-adds on, a product is worth sharing with a second core. */
  private static final long SHARED = 1 << 22;

  private static final int DEPTH = 128;
  private static final int COLUMNS = 256;

  /** Not a power of two, whose multiples would all compete for a few cache sets. */
  private static final int PANEL_STRIDE = COLUMNS + Kernels.LANES;

  private static final ThreadLocal<double[]> PANEL = new ThreadLocal<>();

  private Products() {}

  /** Adds a·b to c, where a is m × k and b is k × n. */
  static void multiplyAdd(
      Kernels kernels, int m, int k, int n, double[] a, double[] b, double[] c) {
    if (m < 4 || k * n <= 4096) {
      kernels.multiplyAdd(m, k, n, a, 0, k, b, 0, n, c, 0, n);
      return;
    }
    if (m < 64 || (long) m * k * n < SHARED) {
      rows(kernels, 0, m, k, n, a, b, c);
    } else {
      Halves.run(
          half -> rows(kernels, half * (m / 2), half == 0 ? m / 2 : m - m / 2, k, n, a, b, c));
    }
  }

  /** The product's m rows from the first on. */
  private static void rows(
      Kernels kernels, int first, int m, int k, int n, double[] a, double[] b, double[] c) {
    boolean copy = m >= 32 && k > 8 && n >= 128;
    for (int j = 0; j < n; j += COLUMNS) {
      int columns = Math.min(COLUMNS, n - j);
      // Without the copy, few rows of b are read at once, for the sake of the same cache sets.
      int step = copy || n < 128 ? DEPTH : 16;
      for (int p = 0; p < k; p += step) {
        int depth = Math.min(step, k - p);
        if (copy) {
          double[] panel = panel();
          for (int row = 0; row < depth; row++) {
            System.arraycopy(b, (p + row) * n + j, panel, row * PANEL_STRIDE, columns);
          }
          kernels.multiplyAdd(
              m, depth, columns, a, first * k + p, k, panel, 0, PANEL_STRIDE, c, first * n + j, n);
        } else {
          kernels.multiplyAdd(
              m, depth, columns, a, first * k + p, k, b, p * n + j, n, c, first * n + j, n);
        }
      }
    }
  }

  private static double[] panel() {
    double[] panel = PANEL.get();
    if (panel == null) {
      panel = new double[DEPTH * PANEL_STRIDE];
      PANEL.set(panel);
    }
    return panel;
  }
}
