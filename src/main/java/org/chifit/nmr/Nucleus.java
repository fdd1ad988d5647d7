package org.chifit.nmr;

import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;

/** A nucleus of spin ½. The ratios are IUPAC's: Harris et al., J. Magn. Reson. 156, 323 (2002). */
public enum Nucleus {
  H1("1H", 26.7522128),
  C13("13C", 6.728284),
  N15("15N", -2.71261804),
  F19("19F", 25.18148),
  SI29("29Si", -5.3190),
  P31("31P", 10.8394);

  private final String label;
  private final double gamma;

  Nucleus(String label, double gamma) {
    this.label = label;
    this.gamma = gamma;
  }

  /** The nucleus written like {@code 13C}, {@code C13} or {@code C}. */
  public static Nucleus parse(String text) {
    for (Nucleus each : values()) {
      for (String name : List.of(each.label, each.name(), each.name().replaceAll("\\d", ""))) {
        if (name.equalsIgnoreCase(text)) {
          return each;
        }
      }
    }
    throw new BadInputException(
        "unknown nucleus; choose one of "
            + String.join(", ", Arrays.stream(values()).map(Nucleus::label).toList()));
  }

  /** Such as {@code 13C}. */
  public String label() {
    return label;
  }

  /** The gyromagnetic ratio in 10⁷ rad/(s·T). */
  public double gamma() {
    return gamma;
  }
}
