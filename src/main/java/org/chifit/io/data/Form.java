package org.chifit.io.data;

import static org.chifit.io.data.Column.BASIS;
import static org.chifit.io.data.Column.COL;
import static org.chifit.io.data.Column.COUNT;
import static org.chifit.io.data.Column.IM;
import static org.chifit.io.data.Column.OBSERVABLE;
import static org.chifit.io.data.Column.OUTCOME;
import static org.chifit.io.data.Column.PROBABILITY;
import static org.chifit.io.data.Column.PROJECTOR;
import static org.chifit.io.data.Column.RE;
import static org.chifit.io.data.Column.ROTATION;
import static org.chifit.io.data.Column.ROW;
import static org.chifit.io.data.Column.SHOTS;
import static org.chifit.io.data.Column.SIGMA;
import static org.chifit.io.data.Column.TIME;
import static org.chifit.io.data.Column.VALUE;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chifit.experiment.DataKind;

/** What one row of a table is. Of two forms that a header fits, the earlier is taken. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Form {
  COUNTS(List.of(BASIS), List.of(OUTCOME, COUNT), SHOTS),
  PEAKS(List.of(ROTATION, ROW, COL), List.of(RE, IM), SIGMA),
  EXPECTATIONS(List.of(OBSERVABLE), List.of(VALUE), SIGMA),
  PROJECTORS(List.of(PROJECTOR), List.of(COUNT), TIME),
  PROBABILITIES(List.of(BASIS), List.of(OUTCOME, PROBABILITY), SHOTS),
  SINGLE_SHOTS(List.of(BASIS), List.of(OUTCOME)),
  /** Its values are in {@link OutcomeColumns}. */
  WHOLE_SETTINGS(List.of(BASIS), List.of(), SHOTS),
  MATRICES(List.of(ROW, COL), List.of(RE, IM));

  /** The columns that say what was measured, besides the input. */
  private final List<Column> configuration;

  private final List<Column> required;
  private final List<Column> optional;

  Form(List<Column> configuration, List<Column> values, Column... optional) {
    this.configuration = configuration;
    required = Stream.concat(configuration.stream(), values.stream()).toList();
    this.optional = List.of(optional);
  }

  /** The form in which data of this kind are written. */
  static Form of(DataKind kind) {
    return valueOf(kind.name());
  }

  /** Whether it is the form of a {@link DataKind}. A header may fit only one such form. */
  boolean isPlain() {
    return compareTo(PROJECTORS) <= 0;
  }

  /** The columns that a table must have, in the order in which we write them. */
  List<Column> needed(boolean design) {
    return design ? configuration : required;
  }

  /** The columns, besides the input, that a table may leave out. */
  List<Column> optional() {
    return optional;
  }

  /** The columns that make it another experiment. Only their very names count. */
  List<Column> extra() {
    return switch (readOut()) {
      case BASIS -> List.of(Column.HERALD);
      case PROJECTOR -> List.of(Column.BACKGROUND);
      default -> List.of();
    };
  }

  /** The first column that says what was measured. */
  Column readOut() {
    return configuration.get(0);
  }

  /** The name for messages, in the plural. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
