package org.chifit.assess;

import org.chifit.assess.FidelityInterval.Noise;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Gaussian;

/**
 * Gaussian noise of the size that was stated, or of that of the residual of linear least squares,
 * which no gate, physical or not, has a part in.
 */
record NoiseEstimate(Noise source, Gaussian law) {
  /** ln 1000: a right sigma is overruled in at most one experiment of a thousand. */
  private static final double SURPRISE = Math.log(1000);

  /** A residual this small beside the values is rounding: copied rows, or exact data. */
  private static final double ROUNDING = 1e-9;

  static NoiseEstimate of(Gaussian stated, CoefficientMatrix phi, TraceCondition trace) {
    NoiseEstimate fallback =
        new NoiseEstimate(stated.isKnown() ? Noise.GIVEN : Noise.UNKNOWN, stated);
    // Only with exact factors do the weights lie in Φ's range, independent of the residual.
    if (!phi.factors(trace).exact()) {
      return fallback;
    }
    double[] values = phi.weigh(stated.data().values());
    double[] predicted = phi.apply(phi.leastSquares(values, trace));
    int freedom = phi.equations() - phi.rank(trace);
    if (trace == TraceCondition.FIXED && stated.isNormalised() && !stated.data().isCounted()) {
      // Each setting's probabilities were made to add up to 1, so their sum has no noise.
      freedom -= stated.data().size();
    }
    double residual = 0;
    for (int k = 0; k < values.length; k++) {
      if (trace == TraceCondition.FIXED && stated.rowOf(k).isTrace()) {
        // A listed ⟨I…I⟩ = 1 was not measured, and would pass for a value without noise.
        freedom--;
        values[k] = 0;
      } else {
        residual += (values[k] - predicted[k]) * (values[k] - predicted[k]);
      }
    }
    if (freedom < 1 || Math.sqrt(residual) <= phi.scales().rounding(ROUNDING, values)) {
      return fallback;
    }
    Gaussian estimate = stated.withSigma(Math.sqrt(residual / freedom), freedom);
    if (!stated.isKnown()) {
      return new NoiseEstimate(Noise.ESTIMATED, estimate);
    }
    // Laurent and Massart's bound on the chi-squared quantile. Overruling only widens the interval.
    double quantile = freedom + 2 * Math.sqrt(freedom * SURPRISE) + 2 * SURPRISE;
    return residual > stated.sigma() * stated.sigma() * quantile
        ? new NoiseEstimate(Noise.ABOVE_GIVEN, estimate)
        : fallback;
  }
}
