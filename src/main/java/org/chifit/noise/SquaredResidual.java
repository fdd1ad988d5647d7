package org.chifit.noise;

import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The distribution of ‖b − Φχ‖₂² at the true χ, taken as the gamma distribution of this mean and
 * variance. That is exact for Gaussian noise, where it is σ² times a chi-squared distribution.
 *
 * @param freedom the number of equations whose noise is linearly independent
 */
public record SquaredResidual(double mean, double variance, int freedom) {
  private static final double CONFIDENCE = 0.95;

  /** The residual that the true χ stays below in 95% of experiments. */
  public double epsilon() {
    double shape = mean * mean / variance;
    if (!(shape > 0 && shape < 1e12)) {
      // No noise, or a spread that is lost in rounding.
      return Math.sqrt(mean);
    }
    double quantile = GammaDistribution.of(shape, 1).inverseCumulativeProbability(CONFIDENCE);
    return Math.sqrt(mean * Math.max(1, quantile / shape));
  }

  /** Whether this residual is above {@link #epsilon()}; usually decided without the quantile. */
  public boolean isExceededBy(double residual) {
    return residual * residual > mean && residual > epsilon();
  }
}
