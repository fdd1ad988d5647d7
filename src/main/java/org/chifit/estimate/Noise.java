package org.chifit.estimate;

import org.apache.commons.statistics.distribution.GammaDistribution;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of ‖b − Φχ‖₂² at the true χ, taken as the gamma distribution of this mean and
 * variance. That is exact for Gaussian noise, where it is σ² times a chi-squared distribution.
 *
 * @param freedom the number of equations whose noise is linearly independent
 */
record Noise(EpsilonSource source, double mean, double variance, int freedom) {
  private static final double CONFIDENCE = 0.95;

  /** The noise of these data, or null if nothing tells it; sigma is NaN if the user gave none. */
  static @Nullable Noise of(Dataset data, double sigma) {
    if (data.hasSigma()) {
      return gaussian(EpsilonSource.SIGMA, 1, data.equations());
    }
    if (!Double.isNaN(sigma)) {
      return gaussian(EpsilonSource.NOISE, sigma, data.equations());
    }
    if (data.kind() == DataKind.COUNTS) {
      return multinomial(data);
    }
    return data.kind() == DataKind.PROJECTORS ? poisson(data) : null;
  }

  private static Noise gaussian(EpsilonSource source, double sigma, int equations) {
    double each = sigma * sigma;
    return new Noise(source, equations * each, 2 * each * each * equations, equations);
  }

  /**
   * With C = diag p − ppᵀ the covariance of one trial's outcome e, N trials give a mean of Tr C / N
   * and a variance of (2(N − 1) Tr C² + Var ‖e − p‖²) / N³.
   */
  private static Noise multinomial(Dataset data) {
    double mean = 0;
    double variance = 0;
    int freedom = 0;
    for (Measurement measurement : data.measurements()) {
      Counts counts = (Counts) measurement;
      int outcomes = 1 << counts.outputQubits();
      int categories = losesTrials(counts) ? outcomes + 1 : outcomes;
      double shots = counts.shots();
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int outcome = 0; outcome < outcomes; outcome++) {
        // One imagined trial, spread evenly: counts of 100 and 0 do not prove that p is 1 and 0.
        double p = (counts.count(outcome) + 1.0 / categories) / (shots + 1);
        s1 += p;
        s2 += p * p;
        s3 += p * p * p;
      }
      // Tr C from frequencies is too small by a factor (N − 1)/N.
      double others = Math.max(shots - 1, 1);
      mean += (s1 - s2) / others;
      double squaredCovariance = s2 - 2 * s3 + s2 * s2;
      double oneTrial = s1 - 4 * s2 + 4 * s3 - (s1 - 2 * s2) * (s1 - 2 * s2);
      variance += Math.max(0, 2 * others * squaredCovariance + oneTrial) / (shots * shots * shots);
      freedom += categories - 1;
    }
    return new Noise(EpsilonSource.SHOT_NOISE, mean, variance, freedom);
  }

  /** A count of mean μ has E(n − μ)² = μ and Var (n − μ)² = μ + 2μ². */
  private static Noise poisson(Dataset data) {
    double mean = 0;
    double variance = 0;
    for (Measurement measurement : data.measurements()) {
      ProjectorCount row = (ProjectorCount) measurement;
      double expected = row.count() + 0.5;
      double squaredTime = row.time() * row.time();
      mean += expected / squaredTime;
      variance += (expected + 2 * expected * expected) / (squaredTime * squaredTime);
    }
    return new Noise(EpsilonSource.SHOT_NOISE, mean, variance, data.size());
  }

  /** Whether some trials gave no outcome, beyond the rounding of fractional counts. */
  static boolean losesTrials(Counts counts) {
    return counts.total() < counts.shots() * (1 - 1e-9);
  }

  /** The residual that the true χ stays below in 95% of experiments. */
  double epsilon() {
    double shape = mean * mean / variance;
    if (!(shape > 0 && shape < 1e12)) {
      // No noise, or a spread that is lost in rounding.
      return Math.sqrt(mean);
    }
    double quantile = GammaDistribution.of(shape, 1).inverseCumulativeProbability(CONFIDENCE);
    return Math.sqrt(mean * Math.max(1, quantile / shape));
  }

  /** Whether this residual is above {@link #epsilon()}; usually decided without the quantile. */
  boolean isExceededBy(double residual) {
    return residual * residual > mean && residual > epsilon();
  }
}
