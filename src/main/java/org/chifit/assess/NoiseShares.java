package org.chifit.assess;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.chifit.batch.Seeds;
import org.chifit.linalg.Vectors;
import org.chifit.noise.NoiseFactor;

/**
 * How the noise e divides: the laws of ‖Re‖², which no parameter can absorb, and of ‖e − Re‖². With
 * M = LᵀRL, the first has the mean Tr M and the variance 2 Tr M².
 */
record NoiseShares(Law redundant, Law seen) {
  /** Up to this many sources of noise, the traces are summed exactly. */
  private static final int MOST_EXACT = 64;

  /** A multiple of a chi-squared distribution. */
  record Law(double mean, double freedom) {
    /** The one with this mean and variance (Satterthwaite). */
    static Law of(double mean, double variance) {
      return new Law(mean, 2 * mean * (mean / variance));
    }

    double chiSquared(double squares) {
      return squares / mean * freedom;
    }

    /** The chance of a sum of squares at least this large. */
    double tail(double squares) {
      return GammaDistribution.of(freedom / 2, 2).survivalProbability(chiSquared(squares));
    }
  }

  /** For independent noise of one size, both laws are exact. */
  static NoiseShares even(double sigma, int redundant, int seen) {
    double each = sigma * sigma;
    return new NoiseShares(new Law(redundant * each, redundant), new Law(seen * each, seen));
  }

  /**
   * Takes the traces from up to 32 vectors of random signs (Hutchinson), one projection each. Their
   * error in a mean adds at most 1/probes to its variance. The values decide the signs, so that the
   * same data give the same result, and a design's repeats do not share one error.
   */
  static NoiseShares probed(Redundancy redundancy, NoiseFactor factor, double[] values) {
    int sources = factor.sources();
    boolean exact = sources <= MOST_EXACT;
    int probes = exact ? sources : sources <= 5_000 ? 32 : sources <= 100_000 ? 12 : 4;
    UniformRandomProvider signs = Seeds.random(Arrays.hashCode(values));
    double[] z = new double[sources];
    double[] seen = new double[values.length];
    double[] left = new double[values.length];
    double[] sums = new double[4];
    for (int probe = 0; probe < probes; probe++) {
      for (int k = 0; k < sources; k++) {
        z[k] = exact ? (k == probe ? 1 : 0) : signs.nextBoolean() ? 1 : -1;
      }
      factor.apply(z, seen);
      System.arraycopy(seen, 0, left, 0, left.length);
      redundancy.project(left);
      Vectors.add(-1, left, seen);
      sums[0] += Vectors.squaredNorm(left);
      sums[1] += factor.variance(left);
      sums[2] += Vectors.squaredNorm(seen);
      sums[3] += factor.variance(seen);
    }
    double share = exact ? 1 : 1.0 / probes;
    double spread = 2 * share * (exact ? 1 : 1 + share);
    return new NoiseShares(
        Law.of(share * sums[0], spread * sums[1]), Law.of(share * sums[2], spread * sums[3]));
  }
}
