package org.chifit.io.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chifit.io.file.Messages;

/** The columns of data files. */
enum Column {
  INPUT("in", "prep", "preparation", "prepared", "state", "initial", "init"),
  PREPARE,
  BASIS("bases", "setting", "measurement", "meas", "axis", "axes"),
  MEASURE,
  OUTCOME("result", "bitstring", "bits", "bit"),
  COUNT("n", "coincidences"),
  PROBABILITY("p", "population", "frequency"),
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
  TIME("t", "duration", "seconds", "exposure"),
  BACKGROUND,
  HERALD,
  PASSES;

  private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}]+");

  /** What else people call it, with spaces between. Such a name is queried, never assumed. */
  private final String otherNames;

  Column(String... otherNames) {
    this.otherNames = " " + String.join(" ", otherNames) + " ";
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  static String titles(List<Column> columns) {
    return String.join(",", columns.stream().map(Column::title).toList());
  }

  static boolean isTitle(String name) {
    return Arrays.stream(values()).anyMatch(column -> column.title().equals(name));
  }

  /** This column, or the column of pulses that these headings have in its place. */
  Column among(List<String> names) {
    Column pulses = this == INPUT ? PREPARE : this == BASIS ? MEASURE : this;
    return !names.contains(title()) && names.contains(pulses.title()) ? pulses : this;
  }

  /** Whether its cells have a part for each qubit. */
  boolean isLabel() {
    return List.of(INPUT, BASIS, OUTCOME, ROTATION, OBSERVABLE, PROJECTOR, HERALD).contains(this);
  }

  /** Whether any word of a lower-case heading, as in {@code prep_a}, is a name for this column. */
  boolean isHintedAtBy(String heading) {
    return hasName(NO_LETTERS.split(heading, -1));
  }

  /** Whether the heading hints at any column. */
  static boolean isFamiliar(String heading) {
    String[] words = NO_LETTERS.split(heading, -1);
    return Arrays.stream(values()).anyMatch(column -> column.hasName(words));
  }

  private boolean hasName(String[] words) {
    for (String word : words) {
      if (!word.isEmpty()
          && (word.equalsIgnoreCase(name()) || otherNames.contains(" " + word + " "))) {
        return true;
      }
    }
    return false;
  }

  /** Whether an unknown lower-case heading was probably meant to be this column. */
  boolean mayBeMeantBy(String heading) {
    if (heading.isEmpty()) {
      return false;
    }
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
