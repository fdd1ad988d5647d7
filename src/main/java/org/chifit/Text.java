package org.chifit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Numbers and words as chifit prints them, the same in every locale. {@code String.format} is
 * avoided because loading it and its locale data is a visible share of a short run.
 */
@Internal
public final class Text {
  /** What stands for a figure that is unknown or does not apply. */
  public static final String NONE = "-";

  /** Anything smaller would print as zero with {@link #fixed(double)}. */
  public static final double SMALLEST = 5e-5;

  private Text() {}

  /** The value with the four decimals of a fidelity. */
  public static String fixed(double value) {
    return fixed(value, 4);
  }

  /** The value with this many decimals, such as {@code 0.9329}; never {@code -0.0000}. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : NONE;
  }

  /** The value to at most this many significant digits: {@code 0.2}, {@code 3.1e-7}. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < Math.max(digits, 6)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A duration in the unit that suits it: {@code 8.1 ms}, {@code 12.5 s}, {@code 3.2 min}. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return significant(seconds * 1000, 3) + " ms";
    }
    return seconds < 120 ? significant(seconds, 3) + " s" : significant(seconds / 60, 3) + " min";
  }

  /** A count with its noun, which takes an s unless the count is 1. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A basis state's label, such as {@code 011}. */
  public static String bits(int state, int qubits) {
    return Integer.toBinaryString(state | (1 << qubits)).substring(1);
  }

  /** The text with a space for each control character, so that a terminal shows it as it is. */
  public static String oneLine(String text) {
    char[] characters = text.toCharArray();
    for (int k = 0; k < characters.length; k++) {
      if (Character.isISOControl(characters[k])) {
        characters[k] = ' ';
      }
    }
    return new String(characters);
  }
}
