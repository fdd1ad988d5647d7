package org.chifit.operator;

import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * Reads angles in radians: numbers and {@code pi} with + − * / ^, functions and brackets, as in
 * {@code 3pi/4}.
 */
@Internal
public final class Angles {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\w]*+");

  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sin", Math::sin,
          "cos", Math::cos,
          "tan", Math::tan,
          "arcsin", Math::asin,
          "arccos", Math::acos,
          "arctan", Math::atan,
          "exp", Math::exp,
          "ln", Math::log,
          "log", Math::log,
          "sqrt", Math::sqrt);

  /** Bounds the depth of the recursion. */
  private static final int LONGEST = 200;

  private final String text;
  private final Map<String, Double> values;
  private int at;

  private Angles(String text, Map<String, Double> values) {
    this.values = values;
    this.text = text;
  }

  /** The value of an expression, which must be finite. */
  public static double parse(String expression) {
    return parse(expression.toLowerCase(Locale.ROOT), Map.of());
  }

  /** The value of an expression that may use these names, in which case matters. */
  public static double parse(String expression, Map<String, Double> values) {
    if (expression.length() > LONGEST) {
      throw new BadInputException("an angle may have at most " + LONGEST + " characters");
    }
    Angles reader = new Angles(expression.replace('−', '-').strip(), values);
    double value = reader.sum();
    if (reader.at < reader.text.length()) {
      throw reader.unreadable();
    }
    if (!Double.isFinite(value)) {
      throw new BadInputException("the angle \"" + reader.shown() + "\" is not finite");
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
    double base = atom();
    return take("^") || take("**") ? Math.pow(base, factor()) : base;
  }

  private double atom() {
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (name.lookingAt()) {
      at = name.end();
      DoubleUnaryOperator function = FUNCTIONS.get(name.group());
      if (function != null && take("(")) {
        at--;
        return function.applyAsDouble(atom());
      }
      Double value = values.get(name.group());
      if (value == null && !name.group().equals("pi") && !name.group().equals("π")) {
        throw unreadable();
      }
      return value == null ? Math.PI : value;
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
    if (!take("pi") && !take("π")) {
      return value;
    }
    if (divisor) {
      throw new BadInputException(
          "the angle \"" + shown() + "\" can be read two ways; write pi/2 or 1/(2pi)");
    }
    return value * Math.PI;
  }

  private boolean take(String token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private String shown() {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  private BadInputException unreadable() {
    return new BadInputException(
        "cannot read the angle \"" + shown() + "\"; write radians, such as 0.3, pi/2 or -3*pi/4");
  }
}
