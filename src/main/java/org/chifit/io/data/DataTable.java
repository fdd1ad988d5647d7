package org.chifit.io.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.chifit.operator.ProductState;

/** Turns the rows of a table in chifit's own columns into a {@link Dataset}, in one pass. */
public final class DataTable {
  /** How many rows are looked at to learn the decimal mark. */
  private static final int SAMPLE_ROWS = 500;

  private static final List<Column> NUMBERS =
      List.of(
          Column.COUNT,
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
  private final StateLabels inputs = new StateLabels(Column.INPUT);
  private final StateLabels projectors = new StateLabels(Column.PROJECTOR);
  private final Map<String, String> readOuts = new HashMap<>();
  private final Set<String> checkedBases = new HashSet<>();
  private final Outcomes outcomes = new Outcomes();
  private final CountsTally tally = new CountsTally();
  private final List<Measurement> measurements = new ArrayList<>();
  private final Remarks remarks;
  private final Amounts amounts;
  private final String each;
  private final Parts parts;

  private DataTable(
      String name, Table table, Header header, boolean design, boolean calibration, String each) {
    this.each = each;
    parts = new Parts(header, each);
    this.calibration = calibration;
    this.table = table;
    this.header = header;
    this.design = design;
    remarks = new Remarks(name);
    amounts = new Amounts(table.separator());
  }

  /**
   * Reads a file. For a design, only the configurations are read, and the values are made up. A
   * calibration may be wider than data that are fitted. The column {@code each}, unless that is
   * empty, must be there to give the data their parts.
   */
  public static Dataset read(InputFile file, boolean design, boolean calibration, String each)
      throws IOException {
    try (Table table = Table.open(file, Header.start(design))) {
      Row first = table.next();
      if (first == null) {
        throw file.refusal("the file is empty, apart from comments and blank rows");
      }
      Header header =
          BadInputException.within(
              table.place(first.line()), () -> new Header(first.cells(), design, each));
      DataTable reader =
          BadInputException.within(
              table.place(first.line()),
              () -> new DataTable(file.name(), table, header, design, calibration, each));
      reader.readTitles(first.line());
      reader.readRows();
      if (reader.measurements.isEmpty()) {
        throw new BadInputException("there are no rows below the header")
            .at(table.place(first.line()));
      }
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
      for (Column column : NUMBERS) {
        amounts.learnFrom(cell(row, column));
      }
    }
    for (Row early : sample) {
      take(early);
    }
    for (; row != null; row = table.next()) {
      take(row);
    }
  }

  private Dataset finish() {
    inputs.requireIntact(measurements.get(0).outputQubits(), table);
    List<? extends Measurement> all =
        header.kind() == DataKind.COUNTS ? tally.finish(table, remarks) : measurements;
    if (outcomes.restoredZeros()) {
      remarks.note("outcomes shorter than their basis got their leading zeros back.");
    }
    if (header.has(Column.INPUT) && measurements.get(0).input().qubits() == 0) {
      remarks.warn("the input column is empty, so these are taken as data of a state.");
    }
    amounts.notes().forEach(remarks::note);
    if (!header.ignored(each).isEmpty()) {
      remarks.warn(
          "ignored columns that "
              + header.kind().label()
              + " do not use: "
              + header.ignored(each)
              + ".");
    }
    return remarks.on(all).withWarnings(table.warnings()).withParts(parts.finish(table, remarks));
  }

  private void take(Row whole) {
    if (header.isRepeatedBy(whole.cells())) {
      return;
    }
    if (Decorations.isTotal(whole, header)
        || (measurements.isEmpty() && Decorations.isUnits(whole, header))) {
      remarks.note("rows of units or totals were skipped.");
      return;
    }
    Row row = new Row(whole.line(), Cells.withoutComment(whole.cells(), header.lastPosition()));
    try {
      checkNamelessCells(row);
      ProductState input = inputs.read(cell(row, Column.INPUT), row.line());
      switch (header.kind()) {
        case COUNTS -> takeCount(input, row);
        case PEAKS -> keep(row, peak(input, row));
        case EXPECTATIONS -> keep(row, expectation(input, row));
        case PROJECTORS -> keep(row, projectorCount(input, row));
      }
      Limits.requireMemory(
          tally.bytes()
              + parts.bytes()
              + inputs.bytes()
              + projectors.bytes()
              + 160L * readOuts.size()
              + 64L * measurements.size());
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

  private void keep(Row row, Measurement measurement) {
    Dataset.requireAlike(measurements.isEmpty() ? measurement : measurements.get(0), measurement);
    measurements.add(measurement);
    parts.add(row, (unused, rows) -> rows.add(measurement));
  }

  private void takeCount(ProductState input, Row row) {
    String basis = readOut(row, Column.BASIS);
    if (checkedBases.add(basis)) {
      // An empty setting has the basis checked here, where its line is known.
      Counts empty = new Counts(input, basis, new double[1 << basis.length()]);
      if (measurements.isEmpty()) {
        measurements.add(empty);
      }
      Dataset.requireAlike(measurements.get(0), empty);
      if (!calibration) {
        Dataset.requireFittable(empty);
      }
    }
    if (design) {
      tally.add(input, basis, 0, 1, Double.NaN, row.line());
      return;
    }
    int outcome = outcomes.read(cell(row, Column.OUTCOME), basis, row.line());
    double shots = cell(row, Column.SHOTS).isEmpty() ? Double.NaN : amount(row, Column.SHOTS);
    double count = amount(row, Column.COUNT);
    tally.add(input, basis, outcome, count, shots, row.line());
    parts.add(row, (own, unused) -> own.add(input, basis, outcome, count, shots, row.line()));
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
    return row.cell(header.position(column));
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
