package org.chifit.io.data;

import java.util.List;
import java.util.Locale;
import org.chifit.experiment.DataKind;
import org.chifit.io.file.Messages;

/** The columns of data files. */
enum Column {
  INPUT("in", "prep", "preparation", "prepared", "state", "initial", "init"),
  BASIS("bases", "setting", "measurement"),
  OUTCOME("result", "bitstring", "bits"),
  COUNT("n", "coincidences"),
  SHOTS("trials", "nshots", "repetitions", "reps"),
  ROTATION("pulse", "readout"),
  ROW,
  COL("column"),
  RE("real"),
  IM("imag", "imaginary"),
  OBSERVABLE("pauli", "operator"),
  VALUE("expectation", "mean"),
  SIGMA("σ", "sd", "std", "stdev", "stddev", "stderr", "err", "error", "uncertainty", "noise"),
  PROJECTOR("projection"),
  TIME("t", "duration", "seconds", "exposure");

  /** What else people call it, with spaces between. Such a name is queried, never assumed. */
  private final String otherNames;

  Column(String... otherNames) {
    this.otherNames = " " + String.join(" ", otherNames) + " ";
  }

  /** The columns that say what was measured, besides the input. */
  static List<Column> configuration(DataKind kind) {
    return switch (kind) {
      case COUNTS -> List.of(BASIS);
      case PEAKS -> List.of(ROTATION, ROW, COL);
      case EXPECTATIONS -> List.of(OBSERVABLE);
      case PROJECTORS -> List.of(PROJECTOR);
    };
  }

  /** The columns that a file of this kind must have, in the order in which we write them. */
  static List<Column> required(DataKind kind) {
    return switch (kind) {
      case COUNTS -> List.of(BASIS, OUTCOME, COUNT);
      case PEAKS -> List.of(ROTATION, ROW, COL, RE, IM);
      case EXPECTATIONS -> List.of(OBSERVABLE, VALUE);
      case PROJECTORS -> List.of(PROJECTOR, COUNT);
    };
  }

  /** The one column, besides the input, that a file of this kind may leave out. */
  static Column optional(DataKind kind) {
    return switch (kind) {
      case COUNTS -> SHOTS;
      case PEAKS, EXPECTATIONS -> SIGMA;
      case PROJECTORS -> TIME;
    };
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether an unknown lower-case heading was probably meant to be this column. */
  boolean mayBeMeantBy(String heading) {
    for (String word : heading.split("[^\\p{L}]+", -1)) {
      if (Messages.resembles(word, title())) {
        return true;
      }
    }
    String last = heading.replaceFirst("^.*[^\\p{L}](?=\\p{L})", "");
    return otherNames.contains(" " + heading.replaceAll("[^\\p{L}]", "") + " ")
        || (last.length() > 2 && otherNames.contains(" " + last + " "));
  }
}
