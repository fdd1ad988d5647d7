package org.chifit.experiment;

import java.math.BigDecimal;
import org.chifit.BadInputException;
import org.chifit.operator.ProductState;

/** The checks and the wording that the kinds of measurement share. */
final class MeasurementChecks {
  private MeasurementChecks() {}

  /** Refuses a label that is empty, too wide, or has a character outside {@code allowed}. */
  static void letters(String name, String label, String allowed) {
    if (label.isEmpty()) {
      throw new BadInputException(name + " is empty: give one of " + or(allowed) + " per qubit");
    }
    width(name, label.length());
    for (int i = 0; i < label.length(); i++) {
      if (allowed.indexOf(label.charAt(i)) < 0) {
        throw new BadInputException(
            name + " \"" + label + "\": " + label.charAt(i) + " is not " + or(allowed));
      }
    }
  }

  static void width(String name, int qubits) {
    if (qubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          name + " has " + qubits + " qubits, and the limit is " + Dataset.MAX_QUBITS);
    }
  }

  static void finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " " + value + " is not a finite number");
    }
  }

  static void notNegative(String name, double value) {
    finite(name, value);
    if (value < 0) {
      throw new BadInputException(name + " " + plain(value) + " is negative");
    }
  }

  static void positive(String name, double value) {
    finite(name, value);
    if (value <= 0) {
      throw new BadInputException(name + " " + plain(value) + " must be above 0");
    }
  }

  static void sigma(double sigma) {
    if (!Double.isNaN(sigma)) {
      positive("sigma", sigma);
    }
  }

  static String label(ProductState input, String readOut) {
    return input.qubits() == 0 ? readOut : "input " + input.label() + ", " + readOut;
  }

  static String plain(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? BigDecimal.valueOf((long) value).toString()
        : Double.toString(value);
  }

  private static String or(String letters) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < letters.length(); i++) {
      text.append(i == 0 ? "" : i == letters.length() - 1 ? " or " : ", ");
      text.append(letters.charAt(i));
    }
    return text.toString();
  }
}
