package org.chifit.io.data;

import org.chifit.BadInputException;

/** What the numbers beside the outcomes are. */
enum Values {
  COUNTS,
  PROBABILITIES,
  /** Each row is one shot. */
  SHOTS,
  /** Counts, unless they look like probabilities: the table does not say. */
  PERHAPS_COUNTS,
  /** Single shots, unless the rows look like a list of the possible outcomes. */
  PERHAPS_SHOTS;

  /** What {@code --values} says, or else the header. A dictionary's header says nothing. */
  static Values of(Header header, String flag, boolean dictionary) {
    boolean single = header.form() == Form.SINGLE_SHOTS;
    if (!flag.isEmpty()
        && (single != flag.equals("shots") || header.form().readOut() != Column.BASIS)) {
      throw new BadInputException(
          "--values "
              + flag
              + " does not go with a table of "
              + header.form().label()
              + "; leave it out");
    }
    if (!flag.isEmpty()) {
      return single ? SHOTS : flag.equals("counts") ? COUNTS : PROBABILITIES;
    }
    return switch (header.form()) {
      case PROBABILITIES -> PROBABILITIES;
      case SINGLE_SHOTS -> PERHAPS_SHOTS;
      case WHOLE_SETTINGS ->
          header.outcomeColumns().areProbabilities ? PROBABILITIES : PERHAPS_COUNTS;
      default -> dictionary ? PERHAPS_COUNTS : COUNTS;
    };
  }
}
