package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.Peak;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.ReadOptions;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.DictionaryTable;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one row of a table, and says what the row adds to a {@link Tally}. */
final class RowReader {
  private static final List<Column> NUMBERS =
      List.of(
          Column.COUNT,
          Column.PROBABILITY,
          Column.SHOTS,
          Column.TIME,
          Column.BACKGROUND,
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
  private final StateLabels projectors;
  private final ReadOuts readOuts;
  private final Register register = new Register();

  /** The read-outs that were checked, each with the outcomes of the columns, if there are such. */
  private final Map<String, int[]> checked = new HashMap<>();

  private final Outcomes outcomes;
  private final Remarks remarks;
  private final Amounts amounts;

  /** The first measurement, which all others must be like. */
  private @Nullable Measurement first;

  RowReader(
      Table table,
      Header header,
      boolean design,
      boolean calibration,
      ReadOptions options,
      Remarks remarks) {
    this.table = table;
    this.header = header;
    this.design = design;
    this.calibration = calibration;
    this.remarks = remarks;
    reversed = options.bitsAgainstLabels();
    values =
        design
            ? Values.COUNTS
            : Values.of(header, options.values(), table instanceof DictionaryTable);
    inputs =
        header.has(Column.PREPARE)
            ? new StateLabels(Column.PREPARE, pulses, options.labels())
            : new StateLabels(Column.INPUT, null, options.labels());
    projectors = new StateLabels(Column.PROJECTOR, null, options.labels());
    readOuts = new ReadOuts(options.labels());
    outcomes = new Outcomes(options.outcomeBase());
    amounts = new Amounts(table.separator());
  }

  Tally newTally() {
    return new Tally(values, register);
  }

  /** Learns the decimal mark, the pulses and the base of outcomes from the first rows. */
  void learnFrom(List<Row> sample) {
    for (Row row : sample) {
      try {
        learnFrom(row);
      } catch (BadInputException refusedInItsTurn) {
        // A row of units may have empty cells; a row of data is refused when it is read.
      }
    }
    for (Row row : header.has(Column.OUTCOME) ? sample : List.<Row>of()) {
      try {
        outcomes.learnFrom(cell(row, Column.OUTCOME), readOut(row));
      } catch (BadInputException refusedInItsTurn) {
        // As above.
      }
    }
  }

  private void learnFrom(Row row) {
    for (Column column : NUMBERS) {
      amounts.learnFrom(cell(row, column));
    }
    header.outcomeColumns().positions.forEach(position -> amounts.learnFrom(row.cell(position)));
    for (Column column : List.of(Column.PREPARE, Column.MEASURE)) {
      if (header.has(column)) {
        pulses.learnFrom(cell(row, column));
      }
    }
  }

  /** What a row of data adds to a tally. */
  Consumer<Tally> read(Row row) {
    ProductState input = inputs.read(cell(row, Column.INPUT), row.line());
    int passes =
        header.has(Column.PASSES) && input.qubits() > 0
            ? Numbers.passes(cell(row, Column.PASSES))
            : 1;
    return switch (header.form()) {
      case COUNTS, PROBABILITIES, SINGLE_SHOTS, WHOLE_SETTINGS -> outcomes(passes, input, row);
      case PEAKS -> whole(passes, peak(input, row));
      case EXPECTATIONS -> whole(passes, expectation(input, row));
      case PROJECTORS -> whole(passes, projectorCount(input, row));
      case MATRICES -> element(passes, input, row);
    };
  }

  /** Refuses what only all the rows together show to be wrong. */
  void finish(String file, long lastLine) {
    BadInputException.check(file, () -> outcomes.finish(remarks, header.isPlain()));
    if (first != null) {
      inputs.requireIntact(first.outputQubits(), table);
    }
    if (header.isDetector() && register.asMet().size() < 2) {
      throw new BadInputException(
              "a detector has two outcomes or more; list each, also that of no click")
          .at(table.place(lastLine));
    }
  }

  /** How the numbers were read. */
  Set<String> notes() {
    return amounts.notes();
  }

  /** Roughly the bytes held. */
  long bytes() {
    return inputs.bytes() + projectors.bytes() + pulses.bytes() + readOuts.bytes();
  }

  private void requireAlike(Measurement measurement) {
    first = first == null ? measurement : first;
    Measurements.requireAlike(first, measurement);
  }

  private Consumer<Tally> whole(int passes, Measurement measurement) {
    requireAlike(measurement);
    return into -> into.add(passes, measurement);
  }

  private Consumer<Tally> element(int passes, ProductState input, Row row) {
    int i = index(row, Column.ROW);
    int j = index(row, Column.COL);
    double re = value(row, Column.RE);
    double im = value(row, Column.IM);
    return into -> into.elements.add(passes, input, i, j, re, im, row.line());
  }

  private Consumer<Tally> outcomes(int passes, ProductState input, Row row) {
    ReadOut readOut = setting(input, row);
    long line = row.line();
    int herald =
        header.has(Column.HERALD) ? register.place(Column.HERALD, cell(row, Column.HERALD)) : 0;
    double shots =
        design || cell(row, Column.SHOTS).isEmpty() ? Double.NaN : amount(row, Column.SHOTS);
    List<Entry> entries =
        design
            ? planned(row, readOut)
            : header.form() == Form.WHOLE_SETTINGS
                ? columns(row, readOut)
                : List.of(entry(row, readOut));
    boolean detector = header.isDetector();
    CountsTally.Key key = new CountsTally.Key(passes, input, readOut);
    return into -> {
      for (Entry one : entries) {
        into.outcomes.add(
            key,
            detector ? 0 : one.outcome,
            detector ? one.outcome : herald,
            one.seen,
            shots,
            line);
      }
    };
  }

  /** An outcome, or a detector's place in the register, with its count or probability. */
  private record Entry(int outcome, double seen) {}

  private Entry entry(Row row, ReadOut readOut) {
    String cell = cell(row, Column.OUTCOME);
    return new Entry(
        header.isDetector()
            ? register.place(Column.OUTCOME, cell)
            : outcomes.read(cell, readOut, row.line()),
        header.form() == Form.SINGLE_SHOTS ? 1 : seen(row, header.valuePosition()));
  }

  /** A column that is not among the outcomes of the row's read-out may be empty. */
  private List<Entry> columns(Row row, ReadOut readOut) {
    int[] outcome = checked.getOrDefault(readOut.basis(), new int[0]);
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < outcome.length; k++) {
      int position = header.outcomeColumns().positions.get(k);
      if (outcome[k] >= 0 || !row.cell(position).isEmpty()) {
        if (outcome[k] == ReadOut.IMPOSSIBLE) {
          throw new BadInputException(
              readOut.range()
                  + "; leave the column "
                  + header.outcomeColumns().labels().get(k)
                  + " empty");
        }
        entries.add(new Entry(outcome[k], seen(row, position)));
      }
    }
    return entries;
  }

  /** A placeholder, with what a design's row tells of a detector's outcomes and of leakage. */
  private List<Entry> planned(Row row, ReadOut readOut) {
    String cell = cell(row, Column.OUTCOME);
    if (header.isDetector()) {
      List<String> columns = header.outcomeColumns().labels();
      return (!cell.isEmpty() ? List.of(cell) : columns.isEmpty() ? List.of("0", "1") : columns)
          .stream().map(value -> new Entry(register.place(Column.OUTCOME, value), 1)).toList();
    }
    return cell.indexOf('2') >= 0 && readOut.outcome(cell) == ReadOut.LEAKED
        ? List.of(new Entry(ReadOut.LEAKED, 0))
        : List.of(new Entry(0, 1));
  }

  private ReadOut readOut(Row row) {
    if (header.isDetector()) {
      return ReadOut.UNKNOWN;
    }
    return header.has(Column.MEASURE)
        ? pulses.measured(cell(row, Column.MEASURE))
        : readOuts.basis(cell(row, Column.BASIS));
  }

  /** Checks a read-out where its line is known, and gives the outcomes of the columns. */
  private int[] check(ProductState input, ReadOut readOut) {
    String basis = readOut.basis();
    Povm named = readOut.povm();
    if (readOut.hasUnread() && basis.length() == 1) {
      throw new BadInputException(
          "basis I reads no qubit; if it is a pulse, give --columns measure=basis");
    }
    double[] zeros = new double[readOut.outcomes()];
    Counts none =
        named != null
            ? Counts.of(input, named, zeros, 0)
            : new Counts(input, basis.matches("[IXYZ]+") ? basis.replace('I', 'Z') : basis, zeros);
    try {
      requireAlike(none);
    } catch (BadInputException e) {
      throw named == null ? e : e.at("basis " + Messages.quote(basis));
    }
    if (!calibration) {
      Measurements.requireFittable(none);
    }
    if (readOut.hasUnread() && (reversed || calibration)) {
      throw new BadInputException(
          "basis "
              + basis
              + " has an unread qubit, which "
              + (calibration
                  ? "a calibration cannot have"
                  : "needs outcomes in the order of the basis; leave --bit-order out"));
    }
    if (header.form() != Form.WHOLE_SETTINGS || design) {
      return new int[0];
    }
    return header.isDetector()
        ? header.outcomeColumns().labels().stream()
            .mapToInt(value -> register.place(Column.OUTCOME, value))
            .toArray()
        : header.outcomeColumns().outcomes(readOut);
  }

  /** The row's read-out, and the bits of its outcomes that its pulses invert. */
  private ReadOut setting(ProductState input, Row row) {
    ReadOut readOut = readOut(row);
    String basis = readOut.basis();
    if (header.isDetector() && input.qubits() == 0) {
      throw new BadInputException("input is empty; a detector needs the state that it was given");
    }
    if (!checked.containsKey(basis)) {
      checked.put(basis, check(input, readOut));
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
        letters(row, Column.ROTATION),
        index(row, Column.ROW),
        index(row, Column.COL),
        value(row, Column.RE),
        value(row, Column.IM),
        sigma(row));
  }

  private Expectation expectation(ProductState input, Row row) {
    return new Expectation(
        input, letters(row, Column.OBSERVABLE), value(row, Column.VALUE), sigma(row));
  }

  private ProjectorCount projectorCount(ProductState input, Row row) {
    return new ProjectorCount(
        input,
        projectors.read(cell(row, Column.PROJECTOR), row.line()),
        design ? 1 : amount(row, Column.COUNT),
        design ? 1 : time(row),
        design || !header.has(Column.BACKGROUND) ? 0 : amount(row, Column.BACKGROUND));
  }

  private String cell(Row row, Column column) {
    return header.cell(row, column);
  }

  private String letters(Row row, Column column) {
    return readOuts.letters(column, cell(row, column));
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
