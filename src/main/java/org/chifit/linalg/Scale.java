package org.chifit.linalg;

/** Exact rescaling, after which the eigensolvers can square numbers without care. */
final class Scale {
  /** In a rescaled matrix, a column with a squared length below this is far below rounding. */
  static final double NEGLIGIBLE_SQUARE = 1e-40;

  private Scale() {}

  /**
   * A power of two, with a finite inverse, near the size of the first length entries. It is 1 if
   * they are all zero, and NaN if one is not finite.
   */
  static double of(Kernels kernels, double[] a, int length) {
    double square = kernels.dot(a, 0, a, 0, length);
    if (square > 1e-280 && square < 1e280) {
      return powerOfTwo(Math.getExponent(square) / 2);
    }
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, Math.abs(a[i]));
    }
    if (!Double.isFinite(largest)) {
      return Double.NaN;
    }
    return largest == 0 ? 1 : powerOfTwo(Math.max(Math.getExponent(largest), Double.MIN_EXPONENT));
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((exponent + 1023L) << 52);
  }
}
