package org.chifit.witness;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Quantiles of sums of independent bounded terms, which hold for any number of terms. */
final class Tails {
  /** The constant of the Berry–Esseen theorem for terms that need not be alike. */
  private static final double BERRY_ESSEEN = 0.56;

  /** From this deviation on, a Poisson law's skew adds under a hundredth of it to a quantile. */
  private static final double LARGEST_POISSON = 100;

  /** Below this share of the deviation's bound, the Poisson quantile beats the normal one. */
  private static final double SMALL_DEVIATION = 0.8;

  /** Above this variance the incomplete beta function is slow, and the other bounds win. */
  private static final double LARGEST_VARIANCE = 1e7;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Tails() {}

  /** The z that a standard normal variable exceeds with this chance. */
  static double normal(double alpha) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(alpha);
  }

  /** Clopper and Pearson's upper bound on the mean of a binomial count. */
  static double binomialMean(double count, double trials, double alpha) {
    if (count >= trials) {
      return trials;
    }
    return trials
        * BetaDistribution.of(count + 1, trials - count).inverseSurvivalProbability(alpha);
  }

  /**
   * How far the mean of a sum of n terms in [0, 1] can lie above its value, or the limit if that is
   * less. In convex order the sum is below the binomial B of the same mean (Hoeffding), so its
   * α-quantile is at least the mean of the lowest α of B.
   */
  static double meanAbove(double sum, double n, double alpha, double limit) {
    double high = Math.min(limit, n - sum);
    boolean large = sum * (n - sum) / n > LARGEST_VARIANCE;
    if (large || (high < n - sum && lowestShare(n, sum + high, alpha) <= sum)) {
      return high;
    }
    double low = 0;
    while (high - low > 1e-4 * high) {
      double middle = (low + high) / 2;
      if (lowestShare(n, sum + middle, alpha) > sum) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** max h − E(h − B)₊/α over whole h, in which it is concave. Any h gives a lower bound. */
  private static double lowestShare(double n, double mean, double alpha) {
    double spread = Math.sqrt(mean * (1 - mean / n));
    double h = Math.max(1, Math.min(n, Math.rint(mean - normal(alpha) * spread)));
    double best = shareAt(h, n, mean, alpha);
    for (int direction = -1; direction <= 1; direction += 2) {
      while (h + direction >= 1 && h + direction <= n) {
        double next = shareAt(h + direction, n, mean, alpha);
        if (!(next > best)) {
          break;
        }
        best = next;
        h += direction;
      }
    }
    return best;
  }

  /** E(h − B)₊ = (h − mean)·P(B &lt; h) + h(1 − p)·P(B = h), which does not cancel. */
  private static double shareAt(double h, double n, double mean, double alpha) {
    double p = mean / n;
    BetaDistribution order = BetaDistribution.of(h, n - h + 1);
    double below = (h - mean) * order.survivalProbability(p) + p * (1 - p) * order.density(p);
    return h - Math.max(0, below) / alpha;
  }

  /**
   * A bound on the upper α-quantile of a sum of centred terms of range at most 1, whose standard
   * deviation is at most the given one: the lesser of Bentkus's and of Berry and Esseen's.
   */
  static double excess(double deviation, double alpha) {
    double poisson = poissonExcess(deviation, alpha);
    double small = SMALL_DEVIATION * deviation;
    double left = alpha - BERRY_ESSEEN / small;
    return left > 0
        ? Math.min(poisson, Math.max(poissonExcess(small, alpha), deviation * normal(left)))
        : poisson;
  }

  /**
   * E(S − h)₊² is at most that of the centred Poisson variable Π of the same variance (Bentkus), so
   * the quantile is at most h + √(E(Π − h)₊²/α) for every h.
   */
  private static double poissonExcess(double deviation, double alpha) {
    if (deviation > LARGEST_POISSON) {
      // Terms of range 1 also have any larger range.
      return deviation / LARGEST_POISSON * poissonExcess(LARGEST_POISSON, alpha);
    }
    double mean = deviation * deviation;
    int first = (int) Math.max(0, mean - 12 * deviation);
    double[] chances = new double[(int) (24 * deviation) + 60];
    double total = 0;
    for (int k = 0; k < chances.length; k++) {
      chances[k] = k == 0 ? 1 : chances[k - 1] * mean / (first + k);
      total += chances[k];
    }
    double scale = 1 / (total * alpha);
    DoubleUnaryOperator negated =
        h -> {
          double sum = 0;
          for (int k = chances.length - 1; k >= 0 && first + k - mean > h; k--) {
            double above = first + k - mean - h;
            sum += chances[k] * above * above;
          }
          return -h - Math.sqrt(scale * sum);
        };
    return -greatest(negated, -2 * deviation, 7 * deviation + 20, 24);
  }

  /** The greatest value that a golden-section search finds of a concave function. */
  static double greatest(DoubleUnaryOperator function, double from, double to, int steps) {
    double low = from;
    double high = to;
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = function.applyAsDouble(left);
    double atRight = function.applyAsDouble(right);
    for (int step = 0; step < steps; step++) {
      if (atLeft >= atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = function.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = function.applyAsDouble(right);
      }
    }
    return Math.max(atLeft, atRight);
  }
}
