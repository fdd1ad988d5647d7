package org.chifit.solver.joptimizer;

/**
 * A function ψ of q = ‖v‖² at one point. In v its gradient is slope·v, and its Hessian is slope·I +
 * curvature·vvᵀ.
 */
record Radial(double value, double slope, double curvature) {
  /** The least t·u − ln(u² − q) over u, up to a constant: t‖v‖ under its cone's barrier. */
  static Radial norm(double q, double t) {
    double root = Math.sqrt(1 + t * t * q);
    double slope = t * t / (1 + root);
    return new Radial(root - Math.log1p(root), slope, -slope * slope / root);
  }

  /** The barrier −ln(radius² − q). */
  static Radial ball(double q, double radius) {
    double room = radius * radius - q;
    return new Radial(room > 0 ? -Math.log(room) : Double.NaN, 2 / room, 4 / (room * room));
  }

  /** The penalty weight·q/2. */
  static Radial penalty(double q, double weight) {
    return new Radial(weight * q / 2, weight, 0);
  }
}
