package org.chifit.verdict;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.chifit.Internal;
import org.chifit.Text;

/**
 * The fidelity that a repeated gate's eigenvalues give, which errors of preparation and read-out do
 * not touch. It misses a coherent error that is only a change of frame. The interval is asymptotic.
 *
 * @param value at most 1
 * @param sd its standard deviation, enlarged where the model misses the data
 */
public record FrameFreeFidelity(
    double value, double sd, double lower, double upper, double confidence) {
  /** The interval around an unbiased figure, which noise may have carried out of [0, 1]. */
  static FrameFreeFidelity around(double unbiased, double sd, double confidence) {
    double value = clamp(unbiased);
    double reach =
        sd * NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - confidence) / 2);
    return new FrameFreeFidelity(
        value, sd, clamp(value - reach), clamp(unbiased + reach), confidence);
  }

  private static double clamp(double value) {
    return Math.max(0, Math.min(1, value));
  }

  /** The decimals that show two digits of the standard deviation. */
  @Internal
  public int decimals() {
    return (int) Math.max(4, Math.min(9, 1 - Math.floor(Math.log10(sd))));
  }

  /** The interval, as in {@code 0.99721 to 0.99819}. */
  @Internal
  public String range() {
    return Ranges.of(lower, upper, decimals());
  }

  /** Such as {@code 0.99770 ± 0.00025}. */
  @Override
  public String toString() {
    return Text.fixed(value, decimals()) + " ± " + Text.fixed(sd, decimals());
  }
}
