package org.chifit.io.file;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;

/** Reads real and complex numbers with either decimal mark. */
public final class Numbers {
  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([,. '_])\\d{3}(?:\\2\\d{3}){0,6})(?:([.,])(\\d*))?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final String REAL = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[ed][+-]?\\d++)?";
  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?:([+-]?" + REAL + ")(?=[+-]|$))?(?:([+-]{0,2})(?:(" + REAL + ")\\*?)?(im|[ij]))?");
  private static final Pattern SPACED_SIGN = Pattern.compile(" ?([+*-]) ?| (?=[ij])");

  private Numbers() {}

  /** Whether the mark in the text, as in {@code 1,234}, could also separate thousands. */
  public static boolean isAmbiguous(String text) {
    int mark = text.length() - 4;
    return mark > 0 && text.charAt(mark) < '0' && AMBIGUOUS.matcher(text).matches();
  }

  /** The decimal mark that this number proves its file to use, or 0. */
  public static char provenMark(String text) {
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (mark < 0 || isAmbiguous(text)) {
      return 0;
    }
    char last = text.charAt(mark);
    boolean repeated = text.indexOf(last) < mark;
    return repeated ? (last == '.' ? ',' : '.') : last;
  }

  /** A finite number. A single point or comma is the decimal mark. */
  public static double real(String name, String text) {
    if (text.isEmpty()) {
      throw new BadInputException(name + " is empty; fill it in, or delete the row");
    }
    double value = plain(text);
    if (Double.isNaN(value)) {
      Matcher grouped = GROUPED.matcher(text);
      if (grouped.matches() && !grouped.group(2).equals(grouped.group(3))) {
        String whole = grouped.group(1).replace(grouped.group(2), "");
        value = plain(grouped.group(4) == null ? whole : whole + "." + grouped.group(4));
      }
    }
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          name
              + " "
              + Messages.quote(text)
              + " is not a finite number; correct it, or delete the row");
    }
    return value;
  }

  /** NaN unless the text is a decimal number; Java's parser alone also takes 1f and 0x1p3. */
  private static double plain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".,+-eEdD".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      // Adding 0 turns −0 into 0.
      return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e')) + 0.0;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The nearest whole number if only rounding keeps the value from it, and else the value. */
  public static double snap(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-13 ? Math.rint(value) : value;
  }

  public static boolean isComplex(String text) {
    return !text.isEmpty() && complexParts(text).matches();
  }

  /** The real and imaginary part of {@code 0.5-0.5i}, {@code (1+0j)}, {@code -i} and the like. */
  public static double[] complex(String text) {
    Matcher parts = complexParts(text);
    if (parts.matches() && parts.end() > 0) {
      double re = parts.group(1) == null ? 0 : plain(parts.group(1));
      double im = parts.group(4) == null ? 0 : parts.group(3) == null ? 1 : plain(parts.group(3));
      String sign = parts.group(2);
      if (Double.isFinite(re) && Double.isFinite(im)) {
        boolean negative = sign != null && sign.contains("-") && !sign.equals("--");
        return new double[] {re, negative ? 0 - im : im};
      }
    }
    throw new BadInputException(
        Messages.quote(text) + " is not a finite complex number; write it like 0.5-0.5i");
  }

  private static Matcher complexParts(String text) {
    String bare = text.toLowerCase(Locale.ROOT);
    // Python brackets only numbers with a j. A spreadsheet's (0.8) is −0.8, and (1,0) is a pair.
    if (bare.startsWith("(")
        && (bare.endsWith("j)") || bare.endsWith("i)"))
        && !bare.contains(",")) {
      bare = bare.substring(1, bare.length() - 1);
    }
    return COMPLEX.matcher(bare.contains(" ") ? SPACED_SIGN.matcher(bare).replaceAll("$1") : bare);
  }

  /** How often a gate was applied: a whole number from 0 to {@link Limits#PASSES}. */
  public static int passes(String cell) {
    if (cell.isBlank()) {
      throw new BadInputException(
          "passes is empty; give how often the gate was applied, 0 for a reference");
    }
    if (isAmbiguous(cell)) {
      throw new BadInputException(
          "passes "
              + Messages.quote(cell)
              + " is ambiguous; write a whole number without a point or comma");
    }
    double passes = real("passes", cell);
    if (passes < 0 || passes != Math.rint(passes) || passes > Limits.PASSES) {
      throw new BadInputException(
          "passes "
              + Messages.quote(cell)
              + (passes < 0
                  ? " is negative"
                  : passes > Limits.PASSES ? " is too large" : " is not a whole number")
              + "; give how often the gate was applied, from 0 to "
              + Limits.PASSES);
    }
    return (int) passes;
  }
}
