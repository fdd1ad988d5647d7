package org.chifit.solver.splitting;

import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One term f(Ax) of the problem, with its own copy z of Ax. The iteration's state s holds both that
 * copy, z = prox(s), and the term's multiplier, penalty·(s − z), which is a subgradient of f at z
 * (Parikh and Boyd, Proximal Algorithms, Found. Trends Optim. 1, 127, 2014).
 */
final class ProximalTerm {
  /** Writes the z of least f(z) + penalty·‖z − s‖²/2. */
  interface Prox {
    void apply(double[] s, double penalty, double[] z);
  }

  /** How far a penalty may move from its first value. */
  private static final double RANGE = 1e6;

  final double[] s;
  final double[] z;

  /** Ax at the latest x. */
  final double[] image;

  double penalty = 1;

  /** How much further it may rise, where the first value suits only the bluntest rows. */
  double headroom = 1;

  /** The diagonal of A, where it scales a packed matrix. */
  private double @Nullable [] roots;

  private double drift = 1;
  private final @Nullable Prox prox;

  ProximalTerm(double[] image, @Nullable Prox prox) {
    this.image = image;
    this.prox = prox;
    s = new double[image.length];
    z = new double[image.length];
  }

  /** A term that is zero, and so has no multiplier. */
  static ProximalTerm free(double[] image) {
    return new ProximalTerm(image, null);
  }

  /** A term on a packed matrix whose entries are multiplied by these. */
  static ProximalTerm scaled(double[] roots, Prox prox) {
    ProximalTerm term = new ProximalTerm(new double[roots.length], prox);
    term.roots = roots;
    return term;
  }

  /** Sets the state from a packed matrix. */
  void startFrom(double[] matrix) {
    for (int i = 0; i < s.length; i++) {
      s[i] = roots == null ? matrix[i] : roots[i] * matrix[i];
    }
  }

  /** The copy without its scaling, as a new array. */
  double[] copy() {
    double[] copy = z.clone();
    for (int i = 0; roots != null && i < copy.length; i++) {
      copy[i] /= roots[i];
    }
    return copy;
  }

  void updateCopy() {
    if (prox == null) {
      Vectors.copy(s, z);
    } else {
      prox.apply(s, penalty, z);
    }
  }

  /** sum += factor·(2z − s). */
  void addReflection(double factor, double[] sum) {
    for (int i = 0; i < s.length; i++) {
      sum[i] += factor * (2 * z[i] - s[i]);
    }
  }

  /** The multiplier of the unscaled copy times a factor, as a new array. */
  double[] multiplier(double factor) {
    double[] multiplier = Vectors.plus(s, -1, z);
    Vectors.scale(factor * penalty, multiplier);
    for (int i = 0; roots != null && i < multiplier.length; i++) {
      multiplier[i] *= roots[i];
    }
    return multiplier;
  }

  /**
   * Multiplies the penalty, within a range that keeps s accurate, and keeps copy and multiplier.
   */
  void changePenalty(double factor) {
    double ratio = drift / Math.max(1 / RANGE, Math.min(RANGE * headroom, drift * factor));
    drift /= ratio;
    for (int i = 0; i < s.length; i++) {
      s[i] = z[i] + ratio * (s[i] - z[i]);
    }
    penalty /= ratio;
  }
}
