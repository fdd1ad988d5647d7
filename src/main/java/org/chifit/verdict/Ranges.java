package org.chifit.verdict;

import org.chifit.Internal;
import org.chifit.Text;

/** The ends of a range of fidelities as text, rounded outwards. */
@Internal
public final class Ranges {
  private static final int DECIMALS = 4;

  private Ranges() {}

  /** {@code 0.9159 to 0.9603}. */
  public static String of(double lower, double upper) {
    return of(lower, upper, DECIMALS);
  }

  /** The same with these decimals. */
  public static String of(double lower, double upper, int decimals) {
    return down(lower, decimals) + " to " + up(upper, decimals);
  }

  /** A confidence level, such as {@code 95%}. */
  public static String percent(double confidence) {
    return Text.significant(100 * confidence, 10) + "%";
  }

  static String down(double value) {
    return down(value, DECIMALS);
  }

  private static String down(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Text.fixed(Math.floor(value * scale) / scale, decimals);
  }

  static String up(double value) {
    return up(value, DECIMALS);
  }

  private static String up(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Text.fixed(Math.ceil(value * scale) / scale, decimals);
  }
}
