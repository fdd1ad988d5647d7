package org.chifit.assess;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.experiment.phi.LeastNorm;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.linalg.Vectors;

/**
 * The projection R onto the combinations of values that no free parameter can change. It runs
 * conjugate gradients, preconditioned by Φ's factors: one step where those are exact. A workspace
 * for one thread.
 */
final class Redundancy {
  private static final int MOST_STEPS = 100;

  /** The squared length that a further step may still remove, as a share of what is left. */
  private static final double TOLERANCE = 1e-9;

  private final CoefficientMatrix phi;
  private final TraceCondition trace;
  private final Multiplier multiplier;
  private final GramFactors factors;
  private final GramFactors.Transform transform;
  private final double[] x;
  private final double[] gradient;
  private final double[] direction;
  private final double[] image;

  Redundancy(CoefficientMatrix phi, TraceCondition trace) {
    this.phi = phi;
    this.trace = trace;
    multiplier = phi.multiplier();
    factors = phi.factors(trace);
    transform = factors.transform();
    x = new double[phi.coordinates()];
    gradient = new double[factors.squares().length];
    direction = new double[gradient.length];
    image = new double[phi.equations()];
  }

  /** Replaces y by Ry, and returns whether the iteration converged. */
  boolean project(double[] y) {
    if (phi.scales().sharp()) {
      return LeastNorm.reduce(phi, trace, y, new double[x.length]);
    }
    double[] squares = factors.squares();
    double rounding = 1e-24 * Vectors.squaredNorm(y);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      multiplier.adjoint(y, x);
      transform.analyse(x, gradient);
      double size = 0;
      for (int k = 0; k < squares.length; k++) {
        double scaled = squares[k] > 0 ? gradient[k] / squares[k] : 0;
        size += scaled * gradient[k];
        gradient[k] = scaled;
      }
      if (size <= rounding + TOLERANCE * Vectors.squaredNorm(y)) {
        return true;
      }
      for (int k = 0; k < squares.length; k++) {
        direction[k] = gradient[k] + size / previous * direction[k];
      }
      Arrays.fill(x, 0);
      transform.addSynthesis(direction, x);
      multiplier.apply(x, image);
      Vectors.add(-size / Vectors.squaredNorm(image), image, y);
      if (factors.exact()) {
        return true;
      }
      previous = size;
    }
    return false;
  }
}
