package org.chifit.solver;

import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;

/** An affine function of x that is nowhere above a likelihood objective. */
@Internal
public final class Minorant {
  private final double constant;
  private final double[] slope;

  /**
   * Uses −c·ln p ≥ c + c·ln(u/c) − u·p, which holds for every u > 0 and is tight at u = c/p.
   *
   * @param ratios u for each equation; ignored where nothing was counted
   */
  public Minorant(CoefficientMatrix phi, Objective.Likelihood likelihood, double[] ratios) {
    double[] counts = likelihood.counts();
    double[] slopes = likelihood.exposure().clone();
    double sum = 0;
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        slopes[k] -= ratios[k];
        sum += counts[k] * (1 + Math.log(ratios[k] / counts[k]));
      }
      sum += slopes[k] * likelihood.offset()[k];
    }
    constant = sum;
    slope = phi.adjoint(slopes);
  }

  /** The value at x = 0. */
  public double constant() {
    return constant;
  }

  /** The gradient. */
  public double[] slope() {
    return slope;
  }
}
