package org.chifit.study;

import java.util.Locale;
import org.chifit.BadInputException;

/** What a sweep draws at random, and so what its sizes count. */
public enum SweepUnit {
  /** Single measurements: a peak, an expectation, a projector, or all the counts of one basis. */
  ROWS,
  /** One input with one read-out; for NMR, the peaks of all spins after one rotation. */
  SETTINGS,
  /** NMR observable groups: the peaks of one spin after one input and rotation. */
  GROUPS,
  /** Single Pauli operators. A state's counts or spectra are turned into their expectations. */
  PAULIS;

  /** The name on the command line and in results, such as {@code rows}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The unit with this label, in the plural or the singular. */
  public static SweepUnit parse(String label) {
    for (SweepUnit unit : values()) {
      if (unit.label().equalsIgnoreCase(label) || unit.label().equalsIgnoreCase(label + "s")) {
        return unit;
      }
    }
    throw new BadInputException(
        "a sweep cannot draw \"" + label + "\"; choose rows, settings, groups or paulis");
  }
}
