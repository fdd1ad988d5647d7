package org.chifit.solver.interior;

import java.util.Arrays;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * Second-order cones ‖y‖ ≤ t, all of one width. Either t is a fixed radius, or it is an unknown of
 * cost 1, which is eliminated here, so that ‖y‖ is minimised.
 *
 * <p>A cone's scaling is a Lorentz boost times a number β. Its rows and scaled vectors are
 * reflected so that the boost acts along their first axis. The determinants t² − ‖y‖² are carried
 * along, since near the boundary they cannot be computed again.
 */
abstract class NormCones extends Cone {
  private final int count;
  private final int width;
  private final boolean minimised;
  private final double[] y;
  private final double[] z;

  /** For each cone a vector v, whose reflection is I − vvᵀ. */
  private final double[] mirror;

  private final double[] beta;

  /** The hyperbolic cosine and sine of each boost. */
  private final double[] cosh;

  private final double[] sinh;

  /** At the central point of this μ; an infinite radius stands for an unknown one. */
  protected NormCones(double[] start, int width, double radius, double mu) {
    super(start.length + start.length / width);
    this.width = width;
    count = start.length / width;
    minimised = !Double.isFinite(radius);
    y = start;
    z = new double[y.length];
    mirror = new double[y.length];
    beta = new double[count];
    cosh = new double[count];
    sinh = new double[count];
    for (int c = 0; c < count; c++) {
      double square = dot(y, c * width, y, c * width);
      double determinant =
          minimised
              ? mu * (mu / 2 + Math.sqrt(mu * mu / 4 + square))
              : Math.max(radius * radius - square, 1e-15 * radius * radius);
      Dense.axpy(-mu / determinant, y, c * width, z, c * width, width);
      rescale(c, determinant, mu * mu / determinant, mu);
    }
  }

  /** The change of y for a change of x, as a new array. */
  protected abstract double[] map(double[] change);

  /** The transpose of {@link #map}. */
  protected abstract double[] transpose(double[] values);

  private double dot(double[] a, int aOffset, double[] b, int bOffset) {
    return Dense.dot(a, aOffset, b, bOffset, width);
  }

  private void reflect(int c, double[] values, int offset) {
    Dense.axpy(-dot(mirror, c * width, values, offset), mirror, c * width, values, offset, width);
  }

  /** Finds the scaling and λ of one cone, given both determinants and the duality gap. */
  private void rescale(int c, double primalDeterminant, double dualDeterminant, double gap) {
    int from = c * width;
    int at = from + c;
    double primal = Math.sqrt(primalDeterminant);
    double dual = Math.sqrt(dualDeterminant);
    double y0 = Math.sqrt(1 + dot(y, from, y, from) / primalDeterminant);
    double z0 = Math.sqrt(1 + dot(z, from, z, from) / dualDeterminant);
    double gamma = Math.sqrt((1 + gap / (primal * dual)) / 2);
    double size = Math.sqrt(primal * dual);
    lambda[at] = size * gamma;
    for (int k = 0; k < width; k++) {
      double a = y[from + k] / primal;
      double b = z[from + k] / dual;
      mirror[from + k] = (a - b) / (2 * gamma);
      lambda[at + 1 + k] = size * ((gamma + z0) * a + (gamma + y0) * b) / (y0 + z0 + 2 * gamma);
    }
    double length = Math.sqrt(dot(mirror, from, mirror, from));
    beta[c] = Math.sqrt(primal / dual);
    cosh[c] = Math.hypot(1, length);
    sinh[c] = -Math.copySign(length, mirror[from]);
    mirror[from] -= sinh[c];
    double factor = length > 1e-100 ? Math.sqrt(2 / dot(mirror, from, mirror, from)) : 0;
    for (int k = 0; k < width; k++) {
      mirror[from + k] *= factor;
    }
    reflect(c, lambda, at + 1);
  }

  private double stretch(int c) {
    return Math.hypot(cosh[c], sinh[c]);
  }

  /** What a cone's first row is multiplied by, beyond {@link #weight}. */
  protected final double axial(int c) {
    return minimised ? 1 / stretch(c) : stretch(c);
  }

  /** What all of a cone's rows are multiplied by. */
  protected final double weight(int c) {
    return 1 / beta[c];
  }

  /** The unit vector in y along which a cone's first row looks. */
  protected final double[] axis(int c) {
    double[] axis = Vectors.unit(width, 0);
    reflect(c, axis, 0);
    return axis;
  }

  /** The multipliers of y, which a minimised norm keeps within length 1. The array is shared. */
  final double[] multipliers() {
    return z;
  }

  @Override
  final int rows() {
    return y.length;
  }

  @Override
  final int degree() {
    return count;
  }

  @Override
  final double[] image(double[] change) {
    double[] rows = map(change);
    for (int c = 0; c < count; c++) {
      reflect(c, rows, c * width);
      weigh(c, rows);
    }
    return rows;
  }

  @Override
  final double[] adjoint(double[] rows) {
    double[] values = rows.clone();
    for (int c = 0; c < count; c++) {
      weigh(c, values);
      reflect(c, values, c * width);
    }
    return transpose(values);
  }

  private void weigh(int c, double[] rows) {
    rows[c * width] *= axial(c);
    for (int k = c * width; k < (c + 1) * width; k++) {
      rows[k] /= beta[c];
    }
  }

  @Override
  final double[] slope() {
    return transpose(z);
  }

  @Override
  final double[] aim(double mu, double correction) {
    double[] targets = new double[y.length];
    for (int c = 0; c < count; c++) {
      int at = c * (width + 1);
      // The Jordan product of the steps, then its quotient by λ.
      double head = mu - correction * Dense.dot(primalStep, at, dualStep, at, width + 1);
      for (int k = at + 1; k <= at + width; k++) {
        sum[k] = -correction * (primalStep[at] * dualStep[k] + dualStep[at] * primalStep[k]);
      }
      double first =
          (lambda[at] * head - dot(lambda, at + 1, sum, at + 1)) / determinant(lambda, at);
      sum[at] = first - lambda[at];
      for (int k = at + 1; k <= at + width; k++) {
        sum[k] = (sum[k] - first * lambda[k]) / lambda[at] - lambda[k];
      }
      System.arraycopy(sum, at + 1, targets, c * width, width);
      targets[c * width] = (slant(c) * sum[at] + cosh[c] * sum[at + 1]) / stretch(c);
    }
    return targets;
  }

  /** In the plane of the boost, a cone's first row moves the scaled point along (slant, cosh). */
  private double slant(int c) {
    return minimised ? sinh[c] : -sinh[c];
  }

  private double determinant(double[] point, int at) {
    double length = Math.sqrt(dot(point, at + 1, point, at + 1));
    return (point[at] - length) * (point[at] + length);
  }

  @Override
  final double take(double[] image) {
    double fall = 0;
    for (int c = 0; c < count; c++) {
      int at = c * (width + 1);
      double cos = cosh[c] / stretch(c);
      double sin = slant(c) / stretch(c);
      double along = image[c * width];
      // An unknown t is free to meet the aim across that direction.
      double across = minimised ? cos * sum[at] - sin * sum[at + 1] : 0;
      System.arraycopy(image, c * width, primalStep, at + 1, width);
      primalStep[at] = sin * along + cos * across;
      primalStep[at + 1] = cos * along - sin * across;
      for (int k = at; k <= at + width; k++) {
        dualStep[k] = sum[k] - primalStep[k];
      }
      fall = Math.max(fall, Math.max(fall(primalStep, at), fall(dualStep, at)));
    }
    return fall;
  }

  /** Boosts λ to the axis, where the boundary is easy to see. */
  private double fall(double[] step, int at) {
    double root = Math.sqrt(determinant(lambda, at));
    double head = (lambda[at] * step[at] - dot(lambda, at + 1, step, at + 1)) / root;
    double share = (head + step[at]) / (lambda[at] + root);
    double square = 0;
    for (int k = at + 1; k <= at + width; k++) {
      square += (step[k] - share * lambda[k]) * (step[k] - share * lambda[k]);
    }
    return (Math.sqrt(square) - head) / root;
  }

  @Override
  final void move(double length) {
    double[] primal = Vectors.plus(lambda, length, primalStep);
    double[] dual = Vectors.plus(lambda, length, dualStep);
    for (int c = 0; c < count; c++) {
      int at = c * (width + 1);
      addUnscaled(c, primalStep, sinh[c], length * beta[c], y);
      addUnscaled(c, dualStep, -sinh[c], length / beta[c], z);
      double square = beta[c] * beta[c];
      rescale(
          c,
          determinant(primal, at) * square,
          determinant(dual, at) / square,
          Dense.dot(primal, at, dual, at, width + 1));
    }
  }

  private void addUnscaled(int c, double[] step, double boost, double factor, double[] point) {
    int at = c * (width + 1);
    double[] change = Arrays.copyOfRange(step, at + 1, at + 1 + width);
    change[0] = boost * step[at] + cosh[c] * change[0];
    reflect(c, change, 0);
    Dense.axpy(factor, change, 0, point, c * width, width);
  }
}
