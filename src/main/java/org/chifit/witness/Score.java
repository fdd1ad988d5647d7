package org.chifit.witness;

import org.chifit.linalg.Vectors;

/**
 * T = wᵀf for the frequencies f of independent multinomial settings, and a margin with P(T − margin
 * &gt; E T) ≤ α for every distribution and any number of trials.
 *
 * <p>T is a sum of independent terms, one per trial, each of range at most M = max range(w)/trials.
 * Two bounds on its quantile are used. One needs only E T and is the tighter where few trials fall
 * short of their setting's best outcome; the other needs a bound on Var T, which takes a tenth of
 * α. Both fail only when T exceeds its true quantile, so the smaller may be taken.
 */
final class Score {
  private static final double VARIANCE_SHARE = 0.1;

  /** How many Gaussian margins such a margin typically is. It only tunes the weights. */
  private static final double INFLATION = 1.2;

  /** Weights closer than this share of the widest range differ only by rounding. */
  private static final double ROUNDING = 1e-7;

  private final double[] weights;
  private final double[] trials;
  private final int outcomes;

  /** The least and the greatest score of a trial in each setting. */
  private final double[] bottoms;

  private final double[] tops;

  /** M. */
  private final double step;

  /** The trials of the settings whose outcome matters. */
  private final double informative;

  /** Whether T is a function of one binomial count. */
  private final boolean binomial;

  /**
   * The score with about these weights.
   *
   * @param lossy whether a trial may give no outcome, which scores 0
   */
  Score(double[] given, double[] trials, boolean lossy) {
    this.trials = trials.clone();
    weights = given.clone();
    outcomes = given.length / trials.length;
    bottoms = new double[trials.length];
    tops = new double[trials.length];
    double widest = 0;
    for (int s = 0; s < trials.length; s++) {
      findRange(s, lossy);
      widest = Math.max(widest, tops[s] - bottoms[s]);
    }
    double largest = 0;
    double count = 0;
    int settings = 0;
    boolean twoValued = true;
    for (int s = 0; s < trials.length; s++) {
      twoValued &= snap(s, ROUNDING * widest) && (!lossy || tops[s] * bottoms[s] == 0);
      findRange(s, lossy);
      if (tops[s] > bottoms[s]) {
        largest = Math.max(largest, (tops[s] - bottoms[s]) / trials[s]);
        count += Math.ceil(trials[s] * (1 - 1e-12));
        settings++;
      }
    }
    step = largest;
    informative = count;
    binomial = twoValued && settings == 1;
  }

  /** The radius at which to tune weights, as if every outcome were equally likely. */
  static double radius(double tail, double trials, int outcomes) {
    return INFLATION * Tails.normal(tail) / Math.sqrt(trials * outcomes);
  }

  private void findRange(int s, boolean lossy) {
    bottoms[s] = lossy ? 0 : Double.POSITIVE_INFINITY;
    tops[s] = lossy ? 0 : Double.NEGATIVE_INFINITY;
    for (int k = s * outcomes; k < (s + 1) * outcomes; k++) {
      weights[k] = trials[s] > 0 ? weights[k] : 0;
      bottoms[s] = Math.min(bottoms[s], weights[k]);
      tops[s] = Math.max(tops[s], weights[k]);
    }
  }

  /** Moves weights that are this near an end of their range onto it; returns whether all were. */
  private boolean snap(int s, double distance) {
    boolean all = true;
    for (int k = s * outcomes; k < (s + 1) * outcomes; k++) {
      if (Math.abs(weights[k]) <= distance) {
        weights[k] = 0;
      }
      if (weights[k] - bottoms[s] <= distance) {
        weights[k] = bottoms[s];
      } else if (tops[s] - weights[k] <= distance) {
        weights[k] = tops[s];
      } else {
        all = false;
      }
    }
    return all;
  }

  /** The weights as they are used. The caller does not change them. */
  double[] weights() {
    return weights;
  }

  /** Whether T is a function of one binomial count, whose margin is exact. */
  boolean isBinomial() {
    return binomial;
  }

  /** T. */
  double value(double[] frequencies) {
    return Vectors.dot(weights, frequencies);
  }

  /** The margin that fails with at most this chance. */
  double margin(double[] frequencies, double alpha) {
    if (step == 0) {
      return 0;
    }
    double value = value(frequencies);
    double top = 0;
    double bottom = 0;
    for (int s = 0; s < trials.length; s++) {
      top += tops[s];
      bottom += bottoms[s];
    }
    // In steps, the shortfall is a sum of terms in [0, 1], whose mean is to be bounded above.
    double shortfall = within((top - value) / step);
    if (binomial) {
      return step * (Tails.binomialMean(shortfall, informative, alpha) - shortfall);
    }
    double rest = (1 - VARIANCE_SHARE) * alpha;
    double steps = Tails.excess(deviation(frequencies, alpha - rest) / step, rest);
    // The same with each setting's range stretched upwards to a full step.
    double stretched = within(informative - (value - bottom) / step);
    for (double sum : new double[] {shortfall, stretched}) {
      steps = Tails.meanAbove(sum, informative, rest, steps);
    }
    return step * steps;
  }

  private double within(double sum) {
    return Math.max(0, Math.min(informative, sum));
  }

  /**
   * A bound on √Var T that fails with chance δ. The sample variance is an average of sums over
   * disjoint pairs of trials, whose independent terms lie in [0, B]; so it falls short of V by more
   * than √(2BV ln(1/δ)) with at most that chance.
   */
  private double deviation(double[] frequencies, double delta) {
    double sample = 0;
    double unsampled = 0;
    double worst = 0;
    double largestTerm = 0;
    for (int s = 0; s < trials.length; s++) {
      double range = tops[s] - bottoms[s];
      if (range == 0) {
        continue;
      }
      double n = trials[s];
      worst += range * range / (4 * n);
      if (n < 2) {
        unsampled += range * range / (4 * n);
        continue;
      }
      sample += variance(s, frequencies) / (n - 1);
      largestTerm = Math.max(largestTerm, range * range / (2 * n * Math.floor(n / 2)));
    }
    double slack = -0.5 * largestTerm * Math.log(delta);
    double root = Math.sqrt(slack) + Math.sqrt(sample + slack);
    return Math.sqrt(Math.min(worst, root * root + unsampled));
  }

  /** The variance of a trial's score under these frequencies; what they leave of 1 scores 0. */
  private double variance(int s, double[] frequencies) {
    double mean = 0;
    double lost = 1;
    for (int k = s * outcomes; k < (s + 1) * outcomes; k++) {
      mean += weights[k] * frequencies[k];
      lost -= frequencies[k];
    }
    double sum = lost * mean * mean;
    for (int k = s * outcomes; k < (s + 1) * outcomes; k++) {
      sum += frequencies[k] * (weights[k] - mean) * (weights[k] - mean);
    }
    return Math.max(0, sum);
  }
}
