package org.chifit.io.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.ReadOptions;
import org.chifit.io.data.Pulses.ReadOut;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.DictionaryTable;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table of any {@link Form} into a {@link Dataset}, in one pass. */
public final class DataTable {
  /** How many rows are looked at to learn the decimal mark, the base of outcomes and the pulses. */
  private static final int SAMPLE_ROWS = 500;

  private static final List<Column> NUMBERS =
      List.of(
          Column.COUNT,
          Column.PROBABILITY,
          Column.SHOTS,
          Column.TIME,
          Column.RE,
          Column.IM,
          Column.VALUE,
          Column.SIGMA);

  private final Table table;
  private final Header header;
  private final boolean design;
  private final boolean calibration;
  private final boolean reversed;
  private final Values values;
  private final Pulses pulses = new Pulses();
  private final StateLabels inputs;
  private final StateLabels projectors = new StateLabels(Column.PROJECTOR, null);
  private final Map<String, String> readOuts = new HashMap<>();
  private final Set<String> checkedBases = new HashSet<>();
  private final Outcomes outcomes;
  private final Tally tally;
  private final Remarks remarks;
  private final Amounts amounts;
  private final Parts parts;
  private int[] outcomeOfColumn = {};
  private boolean empty = true;

  /** The first measurement, which all others must be like. */
  private @Nullable Measurement first;

  private DataTable(
      String name,
      Table table,
      Row head,
      boolean design,
      boolean calibration,
      ReadOptions options) {
    this.calibration = calibration;
    this.table = table;
    this.design = design;
    header = new Header(head.cells(), design, options);
    reversed = options.bitsAgainstLabels();
    values =
        design
            ? Values.COUNTS
            : Values.of(header, options.values(), table instanceof DictionaryTable);
    inputs =
        header.has(Column.PREPARE)
            ? new StateLabels(Column.PREPARE, pulses)
            : new StateLabels(Column.INPUT, null);
    outcomes = new Outcomes(options.outcomeBase());
    tally = new Tally(values);
    parts = new Parts(header, options.each(), values);
    remarks = new Remarks(name);
    amounts = new Amounts(table.separator());
  }

  /**
   * Reads a file. For a design, only the configurations are read, and the values are made up. A
   * calibration may be wider than data that are fitted.
   */
  public static Dataset read(
      InputFile file, boolean design, boolean calibration, ReadOptions options) throws IOException {
    try (Table table =
        DictionaryTable.recognises(file)
            ? new DictionaryTable(file)
            : Table.open(file, Header.start(design, options))) {
      Row head = table.next();
      if (head == null) {
        throw file.refusal("the file is empty, apart from comments and blank rows");
      }
      DataTable reader =
          BadInputException.within(
              table.place(head.line()),
              () -> new DataTable(file.name(), table, head, design, calibration, options));
      reader.readTitles(head.line());
      reader.readRows();
      if (reader.empty) {
        throw new BadInputException("there are no rows below the header")
            .at(table.place(head.line()));
      }
      BadInputException.check(
          file.name(), () -> reader.outcomes.finish(reader.remarks, reader.header.isPlain()));
      return reader.finish();
    }
  }

  private void readTitles(long headerLine) {
    for (Row title : table.titles()) {
      if (Decorations.saysSimulated(title)) {
        remarks.note("the file says that its data are simulated.");
      } else if (Decorations.looksLikeData(title, header)) {
        throw new BadInputException(
                "a row of data above the header in line "
                    + headerLine
                    + "; move the header to the top")
            .at(table.place(title.line()));
      }
    }
  }

  private void readRows() {
    List<Row> sample = new ArrayList<>();
    long characters = 0;
    Row row = table.next();
    for (;
        row != null && sample.size() < SAMPLE_ROWS && characters < Limits.LINE_CHARACTERS;
        row = table.next()) {
      sample.add(row);
      for (String cell : row.cells()) {
        characters += cell.length() + 8;
      }
      try {
        learnFrom(row);
      } catch (BadInputException refusedInItsTurn) {
        // A row of units may have empty cells; a row of data is refused when it is taken.
      }
    }
    for (Row early : sample) {
      take(early);
    }
    for (; row != null; row = table.next()) {
      take(row);
    }
  }

  private void learnFrom(Row row) {
    for (Column column : NUMBERS) {
      amounts.learnFrom(cell(row, column));
    }
    header.outcomeColumns().positions.forEach(position -> amounts.learnFrom(row.cell(position)));
    outcomes.learnFrom(cell(row, Column.OUTCOME));
    for (Column column : List.of(Column.PREPARE, Column.MEASURE)) {
      if (header.has(column)) {
        pulses.learnFrom(cell(row, column));
      }
    }
  }

  private Dataset finish() {
    if (first != null) {
      inputs.requireIntact(first.outputQubits(), table);
    }
    List<? extends Measurement> all = tally.finish(table, remarks);
    if (header.has(Column.INPUT) && !all.isEmpty() && all.get(0).input().qubits() == 0) {
      remarks.warn("the input column is empty, so these are taken as data of a state.");
    }
    if (header.form() == Form.SINGLE_SHOTS) {
      remarks.note("with no count column, each row was taken as one shot.");
    }
    if (header.has(Column.PREPARE) || header.has(Column.MEASURE)) {
      remarks.note("pulses were read with X90 = exp(−iπX/4), on |0⟩ and before reading Z.");
    }
    if (header.outcomeColumns().areIntegers()) {
      remarks.note(Outcomes.INTEGERS);
    }
    amounts.notes().forEach(remarks::note);
    if (!header.ignored().isEmpty()) {
      remarks.warn(
          "ignored columns that "
              + header.form().label()
              + " do not use: "
              + header.ignored()
              + ".");
    }
    return remarks.on(all).withWarnings(table.warnings()).withParts(parts.finish(table, remarks));
  }

  private void take(Row whole) {
    if (header.isRepeatedBy(whole.cells())) {
      return;
    }
    if (Decorations.isTotal(whole, header) || (empty && Decorations.isUnits(whole, header))) {
      remarks.note("rows of units or totals were skipped.");
      return;
    }
    Row row = new Row(whole.line(), Cells.withoutComment(whole.cells(), header.lastPosition()));
    try {
      checkNamelessCells(row);
      ProductState input = inputs.read(cell(row, Column.INPUT), row.line());
      Consumer<Tally> adding =
          switch (header.form()) {
            case COUNTS, PROBABILITIES, SINGLE_SHOTS, WHOLE_SETTINGS -> outcomes(input, row);
            case PEAKS -> whole(peak(input, row));
            case EXPECTATIONS -> whole(expectation(input, row));
            case PROJECTORS -> whole(projectorCount(input, row));
            case MATRICES -> element(input, row);
          };
      adding.accept(tally);
      parts.add(row, adding);
      empty = false;
      Limits.requireMemory(
          tally.bytes()
              + parts.bytes()
              + inputs.bytes()
              + projectors.bytes()
              + pulses.bytes()
              + 160L * readOuts.size());
    } catch (BadInputException e) {
      throw new BadInputException(
          table.place(row.line()) + ": " + Messages.oneLine(String.valueOf(e.getMessage())), e);
    }
  }

  /** A number with no heading is most often the second half of one with a decimal comma. */
  private void checkNamelessCells(Row row) {
    for (int i = 1; i < row.cells().size(); i++) {
      String cell = row.cell(i);
      if (header.names(i) || cell.isEmpty()) {
        continue;
      }
      if (i > header.lastPosition() && "0123456789+-.".indexOf(cell.charAt(0)) >= 0) {
        throw new BadInputException(
            "cell "
                + (i + 1)
                + ", "
                + Messages.quote(cell)
                + ", has no column in the header; name the column"
                + (table.separator() == ',' ? ", or put numbers that hold a comma in quotes" : ""));
      }
      remarks.warn("ignored cells that have no column in the header.");
    }
  }

  private void requireAlike(Measurement measurement) {
    first = first == null ? measurement : first;
    Dataset.requireAlike(first, measurement);
  }

  private Consumer<Tally> whole(Measurement measurement) {
    requireAlike(measurement);
    return into -> into.whole.add(measurement);
  }

  private Consumer<Tally> element(ProductState input, Row row) {
    int i = index(row, Column.ROW);
    int j = index(row, Column.COL);
    double re = value(row, Column.RE);
    double im = value(row, Column.IM);
    return into -> into.elements.add(input, i, j, re, im, row.line());
  }

  private Consumer<Tally> outcomes(ProductState input, Row row) {
    ReadOut readOut = setting(input, row);
    long line = row.line();
    if (design) {
      return into -> into.outcomes.add(input, readOut, 0, 1, Double.NaN, line);
    }
    double shots = cell(row, Column.SHOTS).isEmpty() ? Double.NaN : amount(row, Column.SHOTS);
    if (header.form() == Form.WHOLE_SETTINGS) {
      double[] seen =
          header.outcomeColumns().positions.stream().mapToDouble(at -> seen(row, at)).toArray();
      return into -> {
        for (int k = 0; k < seen.length; k++) {
          into.outcomes.add(input, readOut, outcomeOfColumn[k], seen[k], shots, line);
        }
      };
    }
    int outcome = outcomes.read(cell(row, Column.OUTCOME), readOut.basis(), line);
    double seen = header.form() == Form.SINGLE_SHOTS ? 1 : seen(row, header.valuePosition());
    return into -> into.outcomes.add(input, readOut, outcome, seen, shots, line);
  }

  /** The row's basis, and the bits of its outcomes that its pulses invert. */
  private ReadOut setting(ProductState input, Row row) {
    ReadOut readOut =
        header.has(Column.MEASURE)
            ? pulses.measured(cell(row, Column.MEASURE))
            : new ReadOut(readOut(row, Column.BASIS), 0);
    String basis = readOut.basis();
    if (checkedBases.add(basis)) {
      if (basis.equals("I")) {
        throw new BadInputException(
            "basis I reads no qubit; if it is a pulse, give --columns measure=basis");
      }
      // An empty setting has the basis checked here, where its line is known.
      Counts none =
          new Counts(
              input,
              basis.matches("[IXYZ]+") ? basis.replace('I', 'Z') : basis,
              new double[1 << basis.length()]);
      requireAlike(none);
      if (!calibration) {
        Dataset.requireFittable(none);
      }
      if (basis.contains("I") && (reversed || calibration)) {
        throw new BadInputException(
            "basis "
                + basis
                + " has an unread qubit, which "
                + (calibration
                    ? "a calibration cannot have"
                    : "needs outcomes in the order of the basis; leave --bit-order out"));
      }
      if (header.form() == Form.WHOLE_SETTINGS && outcomeOfColumn.length == 0 && !design) {
        outcomeOfColumn = header.outcomeColumns().outcomes(basis);
      }
    }
    if (readOut.inverted() == 0) {
      return readOut;
    }
    remarks.note(Dataset.INVERTED_NOTE);
    return reversed
        ? new ReadOut(
            basis, Integer.reverse(readOut.inverted()) >>> (Integer.SIZE - basis.length()))
        : readOut;
  }

  /** A count or a probability. */
  private double seen(Row row, int position) {
    String cell = row.cell(position);
    if (values == Values.PROBABILITIES) {
      boolean sign = cell.endsWith("%");
      double share =
          Numbers.real("probability", sign ? cell.substring(0, cell.length() - 1).strip() : cell);
      return sign || header.isPerCent(position) ? share / 100 : share;
    }
    // The tally asks whether such numbers are probabilities.
    return values == Values.PERHAPS_COUNTS && cell.matches("-0?[.,].*|-.*[eE]-\\d+")
        ? Numbers.real("count", cell)
        : amounts.read(Column.COUNT, cell);
  }

  private Peak peak(ProductState input, Row row) {
    return new Peak(
        input,
        readOut(row, Column.ROTATION),
        index(row, Column.ROW),
        index(row, Column.COL),
        value(row, Column.RE),
        value(row, Column.IM),
        sigma(row));
  }

  private Expectation expectation(ProductState input, Row row) {
    return new Expectation(
        input, readOut(row, Column.OBSERVABLE), value(row, Column.VALUE), sigma(row));
  }

  private ProjectorCount projectorCount(ProductState input, Row row) {
    return new ProjectorCount(
        input,
        projectors.read(cell(row, Column.PROJECTOR), row.line()),
        design ? 1 : amount(row, Column.COUNT),
        design ? 1 : time(row));
  }

  private String cell(Row row, Column column) {
    return header.cell(row, column);
  }

  private String readOut(Row row, Column column) {
    String cell = cell(row, column);
    String label = readOuts.get(cell);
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
      readOuts.put(cell, label);
    }
    return label;
  }

  private int index(Row row, Column column) {
    double index = Numbers.real(column.title(), cell(row, column));
    if (index != (int) index) {
      throw new BadInputException(
          column.title()
              + " "
              + Messages.quote(cell(row, column))
              + " is not an index; count from 1");
    }
    return (int) index;
  }

  private double sigma(Row row) {
    return design || cell(row, Column.SIGMA).isEmpty() ? Double.NaN : value(row, Column.SIGMA);
  }

  private double time(Row row) {
    return header.has(Column.TIME) ? amount(row, Column.TIME) : 1;
  }

  /** A number of order 1, in which a lone point or comma is the decimal mark. */
  private double value(Row row, Column column) {
    return design ? 0 : Numbers.real(column.title(), cell(row, column));
  }

  private double amount(Row row, Column column) {
    return amounts.read(column, cell(row, column));
  }
}
