package org.chifit.estimate;

import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * Minimises √(Σ (count − μ)²/v) over physical χ, for mean counts μ and fixed variances v.
 *
 * <p>With v = μ this sum is Pearson's, which allows for the correlation between a setting's
 * outcomes. The v come from a first fit, since taking the counts themselves would favour those that
 * came out low.
 */
final class WeightedLeastSquares implements Procedure {
  /** Added to each variance, so that an outcome thought impossible has a finite weight. */
  private static final double HEDGE = 0.5;

  @Override
  public Solution run(FitRun job) {
    CountRows tallies = new CountRows(job);
    Solution first = job.solve(byTrials(tallies), null);
    double[] weights = tallies.expected(first.coordinates());
    for (int k = 0; k < weights.length; k++) {
      weights[k] = tallies.trials[k] / Math.sqrt(weights[k] + HEDGE);
    }
    Solution start = job.estimator().start();
    // The first fit's multipliers belong to other weights, so only its estimate is passed on.
    Solution hint =
        new Solution(
            (start != null ? start : first).coordinates(),
            first.status(),
            first.objective(),
            first.lowerBound(),
            first.residual(),
            0,
            null);
    Problem weighted = tallies.weighted(weights);
    Solution second = job.solve(weighted, hint);
    if (job.mustStop()) {
      second =
          second.orBetter(
              Solution.at(weighted, first.coordinates(), first.status(), 0, 0), weighted);
    }
    return job.restated(second, 0);
  }

  /** Weights √trials; equal ones are left out, which keeps the structure of Φ. */
  private static Problem byTrials(CountRows tallies) {
    double[] weights = new double[tallies.trials.length];
    boolean equal = true;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = Math.sqrt(tallies.trials[k] / tallies.trials[0]);
      equal &= weights[k] == 1;
    }
    return equal ? tallies.unweighted() : tallies.weighted(weights);
  }
}
