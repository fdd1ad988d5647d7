package org.chifit.experiment;

import java.util.Locale;
import org.chifit.Internal;

/** The kinds of measurement. A {@link Dataset} holds one of them. */
public enum DataKind {
  /** Outcome counts in Pauli bases: {@link Counts}. */
  COUNTS,
  /** NMR peaks: {@link Peak}. */
  PEAKS,
  /** Pauli expectation values: {@link Expectation}. */
  EXPECTATIONS,
  /** Poisson counts behind single projectors: {@link ProjectorCount}. */
  PROJECTORS;

  /** The kind of this measurement. */
  @Internal
  public static DataKind of(Measurement measurement) {
    if (measurement instanceof Counts) {
      return COUNTS;
    }
    if (measurement instanceof Peak) {
      return PEAKS;
    }
    return measurement instanceof Expectation ? EXPECTATIONS : PROJECTORS;
  }

  /** The name in lower case, for messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
