package org.chifit.witness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

/** The bounds against tail probabilities that are summed exactly. */
class ScoreTest {
  private static final double ALPHA = 0.025;

  @Test
  void noDistributionOfTwoUnlikeSettingsMissesMoreOftenThanAlpha() {
    int n = 12;
    int m = 7;
    double[] w = {0.9, 0.35, -0.4, 0.2, -0.1, 0.2};
    Score score = new Score(w, new double[] {n, m}, /* lossy= */ false);
    double[][][] bounds = new double[n + 1][n + 1][m + 1];
    for (int a = 0; a <= n; a++) {
      for (int b = 0; a + b <= n; b++) {
        for (int c = 0; c <= m; c++) {
          double[] f = {
            1.0 * a / n, 1.0 * b / n, 1.0 * (n - a - b) / n, 1.0 * c / m, 1.0 * (m - c) / m, 0
          };
          bounds[a][b][c] = score.value(f) - score.margin(f, ALPHA);
        }
      }
    }
    double worst = 0;
    double[] grid = {0, 0.02, 0.1, 0.3, 0.5, 0.66, 0.72, 0.9, 1};
    for (double p : grid) {
      for (double q : grid) {
        for (double r : grid) {
          double mean = score.value(new double[] {p, (1 - p) * q, (1 - p) * (1 - q), r, 1 - r, 0});
          double miss = 0;
          for (int a = 0; a <= n; a++) {
            for (int b = 0; a + b <= n; b++) {
              double first = chance(n, p, a) * chance(n - a, q, b);
              for (int c = 0; c <= m; c++) {
                miss += bounds[a][b][c] > mean + 1e-12 ? first * chance(m, r, c) : 0;
              }
            }
          }
          worst = Math.max(worst, miss);
        }
      }
    }
    assertTrue(worst <= ALPHA, "misses " + worst);
    assertTrue(worst > ALPHA / 4, "needlessly wide: misses only " + worst);
  }

  private static double chance(int n, double p, int k) {
    return BinomialDistribution.of(n, p).probability(k);
  }

  @Test
  void theVarianceBoundIsAboveEveryBinomialQuantileOfThatVariance() {
    for (int n : new int[] {3, 40, 1000, 100_000, 10_000_000}) {
      for (double p : new double[] {1e-4, 0.02, 0.5, 0.97}) {
        for (double alpha : new double[] {0.2, ALPHA, 1e-6}) {
          double quantile = BinomialDistribution.of(n, p).inverseSurvivalProbability(alpha);
          double bound = Tails.excess(Math.sqrt(n * p * (1 - p)), alpha);
          assertTrue(bound >= quantile - n * p, n + ", " + p + ", " + alpha);
        }
      }
    }
  }

  @Test
  void theMeanBoundIsAboveClopperPearsonAndMeetsItAtZero() {
    double none = Double.POSITIVE_INFINITY;
    assertEquals(
        200 * (1 - Math.pow(ALPHA, 1.0 / 200)), Tails.meanAbove(0, 200, ALPHA, none), 1e-3);
    for (int count : new int[] {1, 7, 100, 199}) {
      double exact = Tails.binomialMean(count, 200, ALPHA) - count;
      assertTrue(Tails.meanAbove(count, 200, ALPHA, none) >= exact * (1 - 1e-9), "" + count);
    }
    // A normal law's lowest 2.5% have a mean 2.338 deviations below its own.
    assertEquals(2.338, Tails.meanAbove(5e5, 1e6, ALPHA, none) / 500, 2e-3);
  }

  @Test
  void manyTrialsCostLittleMoreThanTheGaussianMargin() {
    double[] w = {1, 0.3, -1, 0.5, 0, -0.2};
    double[] f = {0.7, 0.2, 0.1, 0.1, 0.3, 0.6};
    double variance = (0.818 - 0.66 * 0.66) + (0.049 - 0.07 * 0.07);
    // With k = deviation/step, the variance bound costs a factor 1 + 1.73/k. The quantile is
    // about 2.5 + 1/k at k = 10, and the normal one of 0.0225 − 0.7/k from k = 103 on.
    for (double[] limit : new double[][] {{1e3, 3.05}, {1e5, 2.19}, {1e9, 2.01}, {1e15, 2.01}}) {
      double margin = new Score(w, new double[] {limit[0], limit[0]}, false).margin(f, ALPHA);
      double deviations = margin / Math.sqrt(variance / limit[0]);
      assertTrue(deviations > 1.96 && deviations < limit[1], limit[0] + ": " + deviations);
    }
  }
}
