package org.chifit.nmr;

import org.chifit.linalg.ComplexMatrix;

/** Diagonal deviation matrices. */
final class Populations {
  private Populations() {}

  /** The diagonal of Σ weightᵢ Iᵢᶻ. */
  static double[] zeeman(double[] weights) {
    int n = weights.length;
    double[] diagonal = new double[1 << n];
    for (int state = 0; state < diagonal.length; state++) {
      for (int k = 0; k < n; k++) {
        diagonal[state] += weights[k] * (0.5 - ((state >> (n - 1 - k)) & 1));
      }
    }
    return diagonal;
  }

  static ComplexMatrix matrix(double[] diagonal) {
    int d = diagonal.length;
    double[] entries = new double[d * d];
    for (int k = 0; k < d; k++) {
      entries[k * d + k] = diagonal[k];
    }
    return ComplexMatrix.ofReal(d, d, entries);
  }
}
