package org.chifit.assess;

import org.chifit.assess.FidelityInterval.Noise;
import org.chifit.estimate.Fit;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.TraceCondition;

/**
 * The size of the Gaussian noise on each weighted row: as stated, or from the residual of linear
 * least squares, which no gate, physical or not, has a part in.
 *
 * @param freedom the degrees of freedom of an estimate; 0 for a stated sigma
 */
record GaussianNoise(Noise source, double sigma, int freedom) {
  /** ln 1000: a right sigma is overruled in at most one experiment of a thousand. */
  private static final double SURPRISE = Math.log(1000);

  /** A residual this small beside the values is rounding: copied rows, or exact data. */
  private static final double ROUNDING = 1e-9;

  static GaussianNoise of(Fit<?> fit, TraceCondition trace) {
    Dataset data = fit.data();
    CoefficientMatrix phi = fit.phi();
    double stated = data.hasSigma() ? 1 : fit.sigma();
    GaussianNoise fallback =
        new GaussianNoise(Double.isNaN(stated) ? Noise.UNKNOWN : Noise.GIVEN, stated, 0);
    // Only with exact factors do the weights lie in Φ's range, independent of the residual.
    if (!phi.spectrum(trace).exact()) {
      return fallback;
    }
    double[] values = phi.weigh(data.values());
    double[] predicted = phi.apply(phi.leastSquares(values, trace));
    int freedom = phi.equations() - phi.rank(trace);
    double residual = 0;
    double size = 0;
    for (int k = 0; k < values.length; k++) {
      if (trace == TraceCondition.FIXED && isTrace(data, k)) {
        // A listed ⟨I…I⟩ = 1 was not measured, and would pass for a value without noise.
        freedom--;
      } else {
        residual += (values[k] - predicted[k]) * (values[k] - predicted[k]);
        size += values[k] * values[k];
      }
    }
    if (freedom < 1 || residual <= ROUNDING * ROUNDING * size) {
      return fallback;
    }
    double estimate = Math.sqrt(residual / freedom);
    if (Double.isNaN(stated)) {
      return new GaussianNoise(Noise.ESTIMATED, estimate, freedom);
    }
    // Laurent and Massart's bound on the chi-squared quantile. Overruling only widens the interval.
    double quantile = freedom + 2 * Math.sqrt(freedom * SURPRISE) + 2 * SURPRISE;
    return residual > stated * stated * quantile
        ? new GaussianNoise(Noise.ABOVE_GIVEN, estimate, freedom)
        : fallback;
  }

  private static boolean isTrace(Dataset data, int equation) {
    return data.equations() == data.size()
        && data.measurements().get(equation) instanceof Expectation value
        && value.observable().equals("I".repeat(value.outputQubits()));
  }
}
