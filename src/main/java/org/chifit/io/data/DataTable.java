package org.chifit.io.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.io.ReadOptions;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.table.DictionaryTable;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;

/**
 * Turns a table of any {@link Form} into a {@link Dataset} in one pass, skipping what is no data.
 */
public final class DataTable {
  /** How many rows are looked at to learn the decimal mark, the base of outcomes and the pulses. */
  private static final int SAMPLE_ROWS = 500;

  private final Table table;
  private final Header header;
  private final RowReader reader;
  private final Tally tally;
  private final Remarks remarks;
  private final Parts parts;
  private boolean empty = true;
  private long lastLine;

  private DataTable(
      String name,
      Table table,
      Row head,
      boolean design,
      boolean calibration,
      ReadOptions options) {
    this.table = table;
    header = new Header(head.cells(), design, options);
    remarks = new Remarks(name);
    options.labels().notes().forEach(remarks::note);
    reader = new RowReader(table, header, design, calibration, options, remarks);
    tally = reader.newTally();
    parts = new Parts(header, options.each(), reader::newTally);
  }

  /**
   * Reads a file. For a design, only the configurations are read, and the values are made up. A
   * calibration may be wider than data that are fitted.
   */
  public static Dataset read(InputFile file, boolean design, boolean calibration, ReadOptions given)
      throws IOException {
    ReadOptions options = calibration ? given.withDetector(false) : given;
    try (Table table =
        DictionaryTable.recognises(file)
            ? new DictionaryTable(file)
            : Table.open(file, Header.start(design, options))) {
      Row head = table.next();
      if (head == null) {
        throw file.refusal("the file is empty, apart from comments and blank rows");
      }
      DataTable data =
          BadInputException.within(
              table.place(head.line()),
              () -> new DataTable(file.name(), table, head, design, calibration, options));
      data.readTitles(head.line());
      data.readRows();
      if (data.empty) {
        throw new BadInputException("there are no rows below the header")
            .at(table.place(head.line()));
      }
      data.reader.finish(file.name(), data.lastLine);
      return data.finish();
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
    }
    reader.learnFrom(sample);
    for (Row early : sample) {
      take(early);
    }
    for (; row != null; row = table.next()) {
      take(row);
    }
  }

  private Dataset finish() {

    Map<Integer, List<Measurement>> all = tally.finish(table, remarks);
    if (header.has(Column.INPUT)
        && all.values().stream()
            .flatMap(List::stream)
            .limit(1)
            .anyMatch(row -> row.input().qubits() == 0)) {
      remarks.warn(
          "the input column is empty, so these are taken as data of a state"
              + (header.has(Column.PASSES) ? ", and passes is ignored." : "."));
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
    reader.notes().forEach(remarks::note);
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
      Consumer<Tally> adding = reader.read(row);
      adding.accept(tally);
      parts.add(row, adding);
      empty = false;
      lastLine = row.line();
      Limits.requireMemory(tally.bytes() + parts.bytes() + reader.bytes());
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
}
