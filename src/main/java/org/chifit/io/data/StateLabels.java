package org.chifit.io.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.io.file.Cells;
import org.chifit.io.file.Messages;
import org.chifit.io.table.Table;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Reads one column of states, each distinct label once, and watches for lost characters. */
final class StateLabels {
  private static final Pattern NUMBER = Pattern.compile("-?[01]+([.,]0+)?|[\\d.,]+E\\+?\\d+");
  private static final Pattern KET_MARKS = Pattern.compile("[|>⟩〉⊗]");
  private static final int LONGEST_LABEL = 100 * Dataset.MAX_QUBITS;
  private static final String REMEDY =
      "a spreadsheet turns both 01 and +1 into 1, which cannot be undone; write states as Z+Z- and"
          + " X+Z-, or import the original with this column as text";

  private final String column;
  private final Labels labels;
  private final Set<String> names;
  private final @Nullable Pulses pulses;
  private final Map<String, ProductState> states = new HashMap<>();
  private @Nullable String firstLabel;
  private long firstLine;
  private int width;
  private long bytes;
  private boolean allNumbers = true;

  /** With pulses, the cells name those that make the state. */
  StateLabels(Column column, @Nullable Pulses pulses, Labels labels) {
    this.labels = labels;
    names = Set.copyOf(labels.stateNames());
    this.column = column.title();
    this.pulses = pulses;
  }

  /** The state in a cell; {@link ProductState#NONE} for an empty one. */
  ProductState read(String label, long line) {
    ProductState known = states.get(label);
    if (known != null) {
      return known;
    }
    ProductState state = parse(label);
    if (firstLabel == null) {
      firstLabel = label;
      firstLine = line;
      width = state.qubits();
    } else if (state.qubits() != width) {
      String shorter = state.qubits() < width ? label : firstLabel;
      throw new BadInputException(
          column
              + " "
              + Messages.quote(label)
              + " has width "
              + state.qubits()
              + ", but "
              + Messages.quote(firstLabel)
              + " in line "
              + firstLine
              + " has width "
              + width
              + "; "
              + (isNumber(shorter) ? REMEDY : "give one state per qubit on every row"));
    }
    allNumbers &= isNumber(label) && !state.isNamed();
    bytes += 160L + 48L * width + (state.isProduct() ? 0 : 8L << (2 * width));
    states.put(label, state);
    return state;
  }

  private ProductState parse(String label) {
    if (label.isEmpty()) {
      return ProductState.NONE;
    }
    if (label.length() > LONGEST_LABEL) {
      throw new BadInputException(
          column
              + " "
              + Messages.quote(label)
              + " is over the limit of "
              + Dataset.MAX_QUBITS
              + " qubits");
    }
    if (pulses != null) {
      return pulses.prepared(label);
    }
    String where = column + " " + Messages.quote(label);
    if (Arrays.stream(label.split(" ", -1)).anyMatch(names::contains)) {
      return BadInputException.within(where, () -> labels.state(label));
    }
    try {
      return ProductState.parse(KET_MARKS.matcher(label).replaceAll("").toUpperCase(Locale.ROOT));
    } catch (BadInputException e) {
      if (isNumber(label) || label.startsWith("=") || Cells.isSpreadsheetError(label)) {
        throw new BadInputException(where + " is not a state: " + REMEDY, e);
      }
      if (!names.isEmpty()) {
        return BadInputException.within(where, () -> labels.state(label));
      }
      // Letters are read in either case, but the message shows what was typed.
      String cause = String.valueOf(e.getMessage());
      throw new BadInputException(
          where + ": " + cause.substring(cause.lastIndexOf("\": ") + 3) + Advice.onNames(label), e);
    }
  }

  private static boolean isNumber(String label) {
    return NUMBER.matcher(label).matches();
  }

  /** Refuses inputs that may all have lost a character: they would pass for a narrower map. */
  void requireIntact(int outputQubits, Table table) {
    if (firstLabel != null && allNumbers && width < outputQubits) {
      throw new BadInputException(
              "every "
                  + column
                  + " is a number with fewer digits than the read-out has qubits; "
                  + REMEDY)
          .at(table.place(firstLine));
    }
  }

  /** Roughly the bytes held. */
  long bytes() {
    return bytes;
  }
}
