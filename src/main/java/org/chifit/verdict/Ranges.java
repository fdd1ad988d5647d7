package org.chifit.verdict;

import org.chifit.Internal;
import org.chifit.Text;

/** The ends of a range of fidelities as text, rounded outwards. */
@Internal
public final class Ranges {
  private static final int DECIMALS = 4;
  private static final double SCALE = 1e4;

  private Ranges() {}

  /** {@code 0.9159 to 0.9603}. */
  public static String of(double lower, double upper) {
    return down(lower) + " to " + up(upper);
  }

  /** A confidence level, such as {@code 95%}. */
  public static String percent(double confidence) {
    return Text.significant(100 * confidence, 10) + "%";
  }

  static String down(double value) {
    return Text.fixed(Math.floor(value * SCALE) / SCALE, DECIMALS);
  }

  static String up(double value) {
    return Text.fixed(Math.ceil(value * SCALE) / SCALE, DECIMALS);
  }
}
