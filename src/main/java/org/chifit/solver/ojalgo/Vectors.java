package org.chifit.solver.ojalgo;

import org.ojalgo.array.operation.AXPY;
import org.ojalgo.array.operation.DOT;

/** ojAlgo's vector kernels, on whole arrays. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return DOT.invoke(a, 0, b, 0, 0, a.length);
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** A new vector a + factor·b. */
  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    AXPY.invoke(sum, 0, factor, b, 0, 0, sum.length);
    return sum;
  }

  /** A new vector factor·a. */
  static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }
}
