package org.chifit.noise;

import java.util.HashSet;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Exact draws whose cost hardly grows with the number of trials or the size of the population. */
public final class Sampling {
  /** Up to here, tossing each coin is cheaper than a beta variate. */
  private static final int FEW_TRIALS = 32;

  private Sampling() {}

  /** Distinct numbers below {@code population}, ascending, by Floyd's method. O(size log size). */
  public static long[] subset(long population, int size, UniformRandomProvider random) {
    Set<Long> chosen = new HashSet<>();
    for (long last = population - size; last < population; last++) {
      if (!chosen.add(random.nextLong(last + 1))) {
        chosen.add(last);
      }
    }
    return chosen.stream().mapToLong(Long::longValue).sorted().toArray();
  }

  /**
   * How many trials fall on each outcome, for weights that are not negative and have a positive
   * sum. An outcome of weight 0 is never drawn. O(outcomes · log trials).
   */
  public static double[] multinomial(long trials, double[] weights, UniformRandomProvider random) {
    double[] below = new double[weights.length + 1];
    for (int k = 0; k < weights.length; k++) {
      below[k + 1] = below[k] + weights[k];
    }
    double[] counts = new double[weights.length];
    split(trials, below, 0, weights.length, counts, random);
    return counts;
  }

  private static void split(
      long trials,
      double[] below,
      int from,
      int to,
      double[] counts,
      UniformRandomProvider random) {
    if (to - from == 1) {
      counts[from] = (double) trials;
    } else if (trials > 0) {
      int middle = (from + to) / 2;
      long left =
          binomial(trials, (below[middle] - below[from]) / (below[to] - below[from]), random);
      split(left, below, from, middle, counts, random);
      split(trials - left, below, middle, to, counts, random);
    }
  }

  /**
   * How many of these uniform numbers fall below p. Their median is a beta variate and settles half
   * of them, so the cost is O(log trials); the library's sampler inverts the distribution function.
   */
  public static long binomial(long trials, double probability, UniformRandomProvider random) {
    long successes = 0;
    long open = trials;
    double p = probability;
    while (open > FEW_TRIALS && p > 0 && p < 1) {
      long rank = (open + 1) / 2;
      double median =
          ChengBetaSampler.of(random, (double) rank, (double) (open + 1 - rank)).sample();
      if (median < p) {
        successes += rank;
        open -= rank;
        p = (p - median) / (1 - median);
      } else {
        open = rank - 1;
        p /= median;
      }
    }
    if (p <= 0 || p >= 1) {
      return p <= 0 ? successes : successes + open;
    }
    for (; open > 0; open--) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }

  /** A Poisson count, for a mean from 0 to 2³⁰. */
  public static int poisson(double mean, UniformRandomProvider random) {
    return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
  }
}
