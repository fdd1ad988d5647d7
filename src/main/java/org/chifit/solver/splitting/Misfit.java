package org.chifit.solver.splitting;

import org.chifit.linalg.Vectors;

/**
 * The residual as a function of some linear image t of x: its square is floor² + ‖Wt − c‖², with W
 * diagonal. A multiplier w of Wt − c moves t by −Ww.
 */
final class Misfit {
  final double[] weights;
  final double[] centre;
  final double floor;

  /** The last strength that met a radius, from which the next search starts. */
  private double strength;

  Misfit(double[] weights, double[] centre, double floor) {
    this.weights = weights;
    this.centre = centre;
    this.floor = floor;
  }

  /** The largest ‖Wt − c‖ at which the residual is within this radius. */
  double inner(double radius) {
    return Math.sqrt(Math.max(0, (radius - floor) * (radius + floor)));
  }

  /** r = Wt − c; they may be the same array. */
  void deviation(double[] t, double[] r) {
    for (int k = 0; k < weights.length; k++) {
      r[k] = weights[k] * t[k] - centre[k];
    }
  }

  /** Turns the deviation r at v into the multiplier at the t of least μ‖Wt − c‖² + ‖t − v‖². */
  void pull(double[] r, double mu) {
    for (int k = 0; k < weights.length; k++) {
      r[k] *= mu / (1 + mu * weights[k] * weights[k]);
    }
  }

  /**
   * The μ at which {@link #pull} reaches ‖Wt − c‖ = radius; 0 from inside. Newton's method on the
   * reciprocal of that norm, which is concave and nearly linear in μ, as for the secular equation
   * of a trust region (Moré and Sorensen, SIAM J. Sci. Stat. Comput. 4, 553, 1983).
   */
  double strengthFor(double[] r, double radius) {
    if (Vectors.norm(r) <= radius) {
      return 0;
    }
    double mu = strength;
    for (int step = 0; step < 60; step++) {
      double square = 0;
      double slope = 0;
      for (int k = 0; k < weights.length; k++) {
        double w2 = weights[k] * weights[k];
        double shrink = 1 / (1 + mu * w2);
        double term = r[k] * shrink * r[k] * shrink;
        square += term;
        slope += term * w2 * shrink;
      }
      double excess = Math.sqrt(square) / radius - 1;
      double next = Math.max(0, mu + excess * square / slope);
      if (!Double.isFinite(next)) {
        break;
      }
      mu = next;
      // The error after a step is about the square of the one before it.
      if (Math.abs(excess) < 1e-7) {
        break;
      }
    }
    strength = mu;
    return mu;
  }
}
