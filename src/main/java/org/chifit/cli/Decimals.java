package org.chifit.cli;

import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;

/** Reads a flag's number. Java's own syntax would take NaN, and {@code 1d} for one second. */
final class Decimals implements ITypeConverter<Double> {
  /** The number, or a {@link NumberFormatException} unless it is a plain, finite decimal. */
  static double parse(String text) {
    double value = new BigDecimal(text.strip()).doubleValue();
    if (Double.isInfinite(value)) {
      throw new NumberFormatException(text + " is too large");
    }
    return value;
  }

  @Override
  public Double convert(String text) {
    return parse(text);
  }
}
