package org.chifit.passes;

import java.util.Arrays;
import org.chifit.linalg.Cholesky;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/** A positive definite form H: the data's information, with more on its diagonal. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Quadratic(double[] information, double[] diagonal) {
  /**
   * The data leave a change of frame free only up to rounding, which this share of their weight
   * covers.
   */
  private static final double ROUNDING = 1e-13;

  double[] times(double[] x) {
    double[] y = new double[x.length];
    Dense.times(x.length, x.length, information, x, y);
    Arrays.setAll(y, k -> y[k] + diagonal[k] * x[k]);
    return y;
  }

  /** H as a new row-major array. */
  double[] matrix() {
    double[] matrix = information.clone();
    for (int k = 0, n = diagonal.length; k < n; k++) {
      matrix[k * n + k] += diagonal[k] + ROUNDING * matrix[k * n + k];
    }
    return matrix;
  }

  /** Its factor; null if rounding or overflow has spoilt it. */
  @Nullable Cholesky factor() {
    return Cholesky.overwriting(diagonal.length, matrix());
  }
}
