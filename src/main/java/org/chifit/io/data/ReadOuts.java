package org.chifit.io.data;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Povm;
import org.chifit.io.file.Messages;

/** Reads the cells that say what was measured, each distinct one once. */
final class ReadOuts {
  private final Labels labels;
  private final Set<String> names;
  private final Map<String, String> letters = new HashMap<>();
  private final Map<String, ReadOut> bases = new HashMap<>();

  ReadOuts(Labels labels) {
    this.labels = labels;
    names = Set.copyOf(labels.readoutNames());
  }

  /** The read-out in a cell of {@code basis}. */
  ReadOut basis(String cell) {
    return bases.computeIfAbsent(cell, this::parse);
  }

  private ReadOut parse(String cell) {
    String where = "basis " + Messages.quote(cell);
    boolean builtIn = cell.matches("(?i)[IXYZ ⊗]*");
    if (builtIn || (names.isEmpty() && Advice.onNames(cell).isEmpty())) {
      return new ReadOut(letters(Column.BASIS, cell), 0);
    }
    if (names.isEmpty()) {
      int wrong = cell.replaceFirst("(?i)[IXYZ ⊗]*", "").toUpperCase(Locale.ROOT).codePointAt(0);
      throw new BadInputException(
          where + ": " + Character.toString(wrong) + " is not X, Y or Z" + Advice.onNames(cell));
    }
    Povm povm = BadInputException.within(where, () -> labels.readout(cell));
    return new ReadOut(povm.label(), 0, povm);
  }

  /** A cell with one letter for each qubit. */
  String letters(Column column, String cell) {
    String label = letters.get(cell);
    if (label == null) {
      label = cell.replace(" ", "").replace("⊗", "").toUpperCase(Locale.ROOT);
      if (label.length() > Dataset.MAX_QUBITS) {
        throw new BadInputException(
            column.title()
                + " "
                + Messages.quote(cell)
                + " is too long: give one letter per qubit, up to the limit of "
                + Dataset.MAX_QUBITS);
      }
      letters.put(cell, label);
    }
    return label;
  }

  /** Roughly the bytes held. */
  long bytes() {
    return 160L * letters.size() + 300L * bases.size();
  }
}
