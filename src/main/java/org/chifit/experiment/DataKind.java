package org.chifit.experiment;

import java.util.Locale;
import org.chifit.Internal;

/** The kinds of measurement. A {@link Dataset} holds one of them. */
public enum DataKind {
  /** Outcome counts in Pauli bases: {@link Counts}. */
  COUNTS("setting", "setting"),
  /** NMR peaks: {@link Peak}. */
  PEAKS("NMR peak", "rotation"),
  /** Pauli expectation values: {@link Expectation}. */
  EXPECTATIONS("expectation value", "observable"),
  /** Poisson counts behind single projectors: {@link ProjectorCount}. */
  PROJECTORS("projector", "projector");

  private final String rowNoun;
  private final String readoutNoun;

  DataKind(String rowNoun, String readoutNoun) {
    this.rowNoun = rowNoun;
    this.readoutNoun = readoutNoun;
  }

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

  /** The name after {@code --readout}. */
  @Internal
  public String readoutLabel() {
    return this == PEAKS ? "nmr" : label();
  }

  /** What one measurement is called. */
  @Internal
  public String rowNoun() {
    return rowNoun;
  }

  /** What one read-out is called. */
  @Internal
  public String readoutNoun() {
    return readoutNoun;
  }

  /** Whether the readings are counts of events. */
  @Internal
  public boolean isCounted() {
    return this == COUNTS || this == PROJECTORS;
  }

  /** Whether all values share an unknown factor. */
  @Internal
  public boolean hasUnknownFlux() {
    return this == PROJECTORS;
  }

  /** Whether a measurement lists every outcome that a trial can have. */
  @Internal
  public boolean listsAllOutcomes() {
    return this == COUNTS;
  }

  /** Whether the values are an ensemble's signal, which has no shots and which nothing misreads. */
  @Internal
  public boolean isEnsemble() {
    return this == PEAKS;
  }
}
