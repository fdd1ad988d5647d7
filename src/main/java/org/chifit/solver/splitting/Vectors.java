package org.chifit.solver.splitting;

import org.chifit.linalg.Dense;

/** Whole-array forms of the dense kernels. */
final class Vectors {
  private Vectors() {}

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

  /** y = αx; they may be the same array. */
  static void scale(double alpha, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = alpha * x[i];
    }
  }

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
