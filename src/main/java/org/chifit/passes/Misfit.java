package org.chifit.passes;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * How well a joint fit explains one run, or all of them: Pearson's χ².
 *
 * @param passes of the run; −1 for all
 * @param freedom the mean of χ² if the model holds
 * @param variance its variance, which small counts raise
 * @param meanVariance the harmonic mean of the values' variances
 */
public record Misfit(
    int passes, double chiSquared, double freedom, double variance, double meanVariance) {
  /** The misfit of each run, given the unknowns that each pays for. */
  static List<Misfit> byRun(Prediction estimate, double[] leverages) {
    PassData data = estimate.data;
    double[] weights = data.weights(estimate.means);
    List<Misfit> all = new ArrayList<>();
    for (int run = 0; run < estimate.runs; run++) {
      double sum = 0;
      double weight = 0;
      double skew = 0;
      for (int k = data.starts[run]; k < data.starts[run + 1]; k++) {
        sum += weights[k] * Math.pow(data.values[k] - estimate.means[k], 2);
        weight += weights[k];
        skew +=
            data.counted
                ? weights[k]
                    * weights[k]
                    * Math.max(0, estimate.means[k])
                    / Math.pow(data.precisions[k], 3)
                : 0;
      }
      double freedom = Math.max(0, data.independent[run] - leverages[run]);
      all.add(
          new Misfit(
              data.passes[run], sum, freedom, 2 * freedom + skew, data.independent[run] / weight));
    }
    return all;
  }

  static Misfit sum(List<Misfit> runs) {
    return new Misfit(
        -1,
        runs.stream().mapToDouble(Misfit::chiSquared).sum(),
        runs.stream().mapToDouble(Misfit::freedom).sum(),
        runs.stream().mapToDouble(Misfit::variance).sum(),
        runs.size() / runs.stream().mapToDouble(run -> 1 / run.meanVariance).sum());
  }

  /** Whether enough values are left over for a test. */
  public boolean isTestable() {
    return freedom >= 1;
  }

  /**
   * The chance that noise alone gives a larger χ², by a gamma law of the same mean and variance.
   */
  public double pValue() {
    return isTestable()
        ? GammaDistribution.of(freedom * freedom / variance, variance / freedom)
            .survivalProbability(chiSquared)
        : Double.NaN;
  }

  /** The root mean square of what the model misses beyond the noise, in the data's units. */
  public double excess() {
    return isTestable() ? Math.sqrt(Math.max(0, chiSquared / freedom - 1) * meanVariance) : 0;
  }
}
