package org.chifit.operator;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * Reads angles in radians: numbers and {@code pi} with + − * / and brackets, as in {@code 3pi/4}.
 */
@Internal
public final class Angles {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

  /** Bounds the depth of the recursion. */
  private static final int LONGEST = 200;

  private final String text;
  private int at;

  private Angles(String text) {
    this.text = text;
  }

  /** The value of an expression, which must be finite. */
  public static double parse(String expression) {
    if (expression.length() > LONGEST) {
      throw new BadInputException("an angle may have at most " + LONGEST + " characters");
    }
    Angles reader =
        new Angles(
            expression.toLowerCase(Locale.ROOT).replace("π", "pi").replace('−', '-').strip());
    double value = reader.sum();
    if (reader.at < reader.text.length()) {
      throw reader.unreadable();
    }
    if (!Double.isFinite(value)) {
      throw new BadInputException("the angle \"" + reader.text + "\" is not finite");
    }
    return value;
  }

  private double sum() {
    double value = product();
    while (true) {
      if (take("+")) {
        value += product();
      } else if (take("-")) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  private double product() {
    double value = factor();
    while (true) {
      if (take("*")) {
        value *= factor();
      } else if (take("/")) {
        value /= factor();
      } else {
        return value;
      }
    }
  }

  private double factor() {
    if (take("-")) {
      return -factor();
    }
    if (take("+")) {
      return factor();
    }
    if (take("pi")) {
      return Math.PI;
    }
    if (take("(")) {
      double value = sum();
      if (!take(")")) {
        throw unreadable();
      }
      return value;
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw unreadable();
    }
    boolean divisor = text.substring(0, at).replaceAll("[ +-]", "").endsWith("/");
    at = number.end();
    double value = Double.parseDouble(number.group());
    if (!take("pi")) {
      return value;
    }
    if (divisor) {
      throw new BadInputException(
          "the angle \"" + text + "\" can be read two ways; write pi/2 or 1/(2pi)");
    }
    return value * Math.PI;
  }

  private boolean take(String token) {
    while (text.startsWith(" ", at)) {
      at++;
    }
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private BadInputException unreadable() {
    return new BadInputException(
        "cannot read the angle \"" + text + "\"; write radians, such as 0.3, pi/2 or -3*pi/4");
  }
}
