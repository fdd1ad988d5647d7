package org.chifit.estimate.iterative;

/** The polynomial c₁t + c₂t² + c₃t³ + c₄t⁴, with c₁ &lt; 0 and a lower bound. */
record Quartic(double c1, double c2, double c3, double c4) {
  /** A local minimum at t &gt; 0, by bisection of the slope; 0 if there is none. */
  double minimiser() {
    if (!(c1 < 0)) {
      return 0;
    }
    // From far below, so that the minimum found is the nearest one.
    double high =
        -c1 / (2 * Math.abs(c2) + Math.sqrt(-c1 * Math.abs(c3)) + Math.cbrt(c1 * c1 * c4));
    high /= 8;
    while (high > 0 && slope(high) < 0) {
      high *= 2;
    }
    if (!Double.isFinite(high)) {
      return 0;
    }
    double low = high / 2;
    for (int k = 0; k < 40; k++) {
      double middle = (low + high) / 2;
      if (slope(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double slope(double t) {
    return c1 + t * (2 * c2 + t * (3 * c3 + t * 4 * c4));
  }
}
