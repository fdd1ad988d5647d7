package org.chifit.verdict;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.noise.Gaussian;
import org.chifit.noise.NoiseLaw;

/** Says whether one explanation of the data is much better than another, by their residuals. */
final class Significance {
  /** The chance that noise alone passes one test. */
  private static final double LEVEL = 2e-4;

  /** The variance of a typical independent value; NaN if it is unknown. */
  private final double variance;

  private final int freedom;

  /** For these rows of the evidence's data. */
  Significance(Dataset rows, Evidence evidence) {
    NoiseLaw law = NoiseLaw.of(rows, evidence.fit().sigma());
    GoodnessOfFit goodness = evidence.goodness();
    freedom = rows.equations() - (law.isNormalised() ? rows.size() : 0);
    if (law instanceof Gaussian stated) {
      // A stated noise that the data contradict may be in other units than they are.
      boolean shown =
          goodness != null
              && goodness.redundant() >= 30
              && goodness.verdict() != GoodnessOfFit.Verdict.CONSISTENT;
      double sigma =
          goodness != null && shown ? goodness.scatter().orElse(stated.sigma()) : stated.sigma();
      Gaussian used = stated.withSigma(sigma, 0);
      double[] ones = new double[rows.equations()];
      Arrays.fill(ones, 1);
      variance = used.factor(CoefficientMatrix.on(rows, null), 0).variance(ones) / freedom;
    } else {
      variance = law.squaredResidual().mean() / freedom;
    }
  }

  /**
   * Whether further parameters lower the residual by more than chance does. A choice counts as one.
   */
  boolean isBetter(double before, double after, int parameters) {
    double gain = before - after;
    if (!(gain > 1e-12 * before)) {
      return false;
    }
    if (Double.isNaN(variance)) {
      int left = freedom - 1 - parameters;
      return canTest(parameters)
          && FDistribution.of(parameters, left)
                  .survivalProbability(gain / parameters / (after / left))
              < LEVEL;
    }
    return gain > parameters * variance
        && ChiSquaredDistribution.of(parameters).survivalProbability(gain / variance) < LEVEL;
  }

  /** Whether any value is left to test a fit of the signal's strength and these parameters. */
  boolean canTest(int parameters) {
    return freedom - 1 - parameters > 0;
  }

  /** Whether they also remove at least half of what the noise does not explain. */
  boolean isMuchBetter(double before, double after, int parameters) {
    double noise = Double.isNaN(variance) ? 0 : variance * freedom;
    return after - noise < (before - noise) / 2 && isBetter(before, after, parameters);
  }
}
