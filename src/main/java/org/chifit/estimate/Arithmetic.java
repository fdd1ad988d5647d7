package org.chifit.estimate;

import org.chifit.linalg.Dense;

/** Operations on whole arrays, for the methods that run their own iteration. */
final class Arithmetic {
  private Arithmetic() {}

  static double dot(double[] a, double[] b) {
    return Dense.dot(a, 0, b, 0, a.length);
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** y += αx. */
  static void add(double alpha, double[] x, double[] y) {
    Dense.axpy(alpha, x, 0, y, 0, y.length);
  }

  /** out = αx + βy, where out may be x or y. */
  static void combine(double alpha, double[] x, double beta, double[] y, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = alpha * x[k] + beta * y[k];
    }
  }

  /** x *= α. */
  static void scale(double alpha, double[] x) {
    for (int k = 0; k < x.length; k++) {
      x[k] *= alpha;
    }
  }

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** Writes the transpose of a row-major matrix to another array. */
  static void transpose(double[] from, int rows, int cols, double[] to) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        to[j * rows + i] = from[i * cols + j];
      }
    }
  }
}
