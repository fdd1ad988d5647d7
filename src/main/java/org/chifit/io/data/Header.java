package org.chifit.io.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.ReadOptions;
import org.chifit.io.file.Messages;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;

/** The header of a data file: which form of table it announces, and where each column is. */
public final class Header {
  /** Beside single shots, a column of another name may be their count. */
  private static final Pattern NO_COUNT =
      Pattern.compile(
          "(shot|run|rep|repetition|trial|job)([ _]?(id|no|index|number))?|id|index|idx|time|timestamp|date|notes?|comment|unnamed");

  private final Headings headings;
  private final boolean design;
  private final boolean detector;
  private final Form form;
  private final OutcomeColumns outcomeColumns;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final BitSet read = new BitSet();
  private final int swept;

  /** Reads a header; that of a design needs no value columns. */
  Header(List<String> cells, boolean design, ReadOptions options) {
    this.design = design;
    detector = options.detector();
    headings = new Headings(cells, options.columns());
    if (!headings.unmatched.isEmpty()) {
      throw new BadInputException(
          "--columns names "
              + Messages.quote(headings.unmatched.get(0))
              + ", but the columns are "
              + headings.listing());
    }
    swept = headings.find(options.each());
    if (detector
        && (complete(headings.names, design, true).isEmpty()
            || !complete(headings.names, true, false).isEmpty())) {
      throw new BadInputException(
          "--detector needs the columns input,outcome,count and no basis, but the columns are "
              + headings.listing());
    }
    form = form(headings, design, detector);
    outcomeColumns = new OutcomeColumns(form == Form.WHOLE_SETTINGS ? headings.names : List.of());
    outcomeColumns.positions.forEach(read::set);
    List<Column> columns = new ArrayList<>(form.needed(false));
    columns.add(Column.INPUT);
    columns.addAll(form.optional());
    columns.forEach(this::locate);
    if (detector) {
      columns.remove(Column.BASIS);
    } else {
      form.extra().forEach(this::locate);
      if (has(Column.INPUT)) {
        locate(Column.PASSES);
      }
    }
    if (form == Form.MATRICES) {
      // With its rotation under another name, this is a table of peaks.
      columns.add(Column.ROTATION);
    }
    for (Column column : columns) {
      if (!has(column)) {
        checkAbsent(column);
      }
    }
    checkValues(options.values());
  }

  private void locate(Column column) {
    Column given = column.among(headings.names);
    int position = headings.names.indexOf(given.title());
    if (position != headings.names.lastIndexOf(given.title())) {
      throw new BadInputException("two columns are named " + given.title() + "; remove one");
    }
    // A swept time is a delay, which may be 0. As a counting time it would cancel in each fit.
    // A swept herald, or swept passes, ask for a fit of each value by itself.
    if (position < 0
        || (position == swept
            && List.of(Column.TIME, Column.HERALD, Column.PASSES).contains(column))) {
      return;
    }
    if (headings.sources(position).size() > 1 && !column.isLabel()) {
      throw new BadInputException(
          "--columns: + joins the labels of several qubits, but "
              + column.title()
              + " is one number; name one column");
    }
    positions.put(column, position);
    positions.put(given, position);
    headings.sources(position).forEach(read::set);
  }

  /** Finds a header among titles. */
  public static Table.Start start(boolean design, ReadOptions options) {
    return new Table.Start() {
      @Override
      public int score(List<String> cells) {
        Headings headings = new Headings(cells, options.columns());
        List<Form> forms = complete(headings.names, design, options.detector());
        int known = 0;
        for (Column column : Column.values()) {
          known += headings.names.contains(column.title()) ? 1 : 0;
        }
        if (forms.isEmpty()) {
          return 3 * known + 2 * Advice.familiar(headings) + (cells.size() > 1 ? 1 : 0);
        }
        // A title may use the words of a header, but has more words of its own.
        boolean prose = cells.size() > 2 * known && cells.stream().noneMatch(c -> c.contains(" "));
        if (!forms.get(0).isPlain() || headings.isRenamed()) {
          known += new OutcomeColumns(headings.names).positions.size();
          prose = 2 * (headings.names.stream().filter(n -> !n.isEmpty()).count() - known) >= known;
        }
        return prose || known == 1 ? CERTAIN / 2 + known : CERTAIN + known;
      }

      @Override
      public boolean isHeader() {
        return true;
      }
    };
  }

  private static List<Form> complete(List<String> names, boolean design, boolean detector) {
    List<Form> forms = new ArrayList<>();
    for (Form form : Form.values()) {
      boolean complete = true;
      for (Column column : form.needed(design)) {
        Column needed = detector && column == Column.BASIS ? Column.INPUT : column;
        complete &= names.contains(needed.among(names).title());
      }
      if (complete
          && (form != Form.WHOLE_SETTINGS || names.stream().anyMatch(OutcomeColumns::isName))) {
        forms.add(form);
      }
    }
    return forms;
  }

  /** The form whose columns are all there, or else the nearest. */
  private static Form form(Headings headings, boolean design, boolean detector) {
    List<Form> forms = complete(headings.names, design, detector);
    if (forms.size() > 1 && forms.get(1).isPlain()) {
      throw new BadInputException(
          "the columns fit both "
              + forms.get(0).label()
              + " and "
              + forms.get(1).label()
              + "; keep those of one kind");
    }
    if (design && forms.contains(Form.WHOLE_SETTINGS) && !forms.contains(Form.PEAKS)) {
      return Form.WHOLE_SETTINGS;
    }
    return forms.isEmpty() ? Advice.nearest(headings) : forms.get(0);
  }

  private void checkAbsent(Column column) {
    boolean needed = form.needed(design).contains(column);
    for (int i : further().values()) {
      if (i != swept && column.mayBeMeantBy(headings.names.get(i))) {
        throw new BadInputException(
            "unknown column "
                + Messages.quote(headings.cells.get(i))
                + "; if it means "
                + column.title()
                + ", name it so"
                + (needed ? "" : ", and otherwise remove it or name it note")
                + Advice.mend(
                    headings, column == Column.ROTATION ? Form.PEAKS : form, design, column, i));
      }
    }
    if (needed) {
      throw new BadInputException(lack(column, form));
    }
  }

  private String lack(Column column, Form wanted) {
    return "no column "
        + column.title()
        + (ignored().isEmpty() ? "" : ", but the unknown " + ignored())
        + "; "
        + wanted.label()
        + " need "
        + Column.titles(wanted.needed(design))
        + (column == Column.BASIS && has(Column.INPUT) && ignored().isEmpty()
            ? ", or --detector if the read-out itself is to be fitted"
            : "")
        + Advice.mend(headings, wanted, design, column, -1);
  }

  /** A table is taken for single shots only if no column can be their count. */
  private void checkValues(String values) {
    if (form != Form.SINGLE_SHOTS || values.equals("shots")) {
      return;
    }
    for (int i : further().values()) {
      String name = headings.names.get(i);
      if (i != swept && !name.isEmpty() && !NO_COUNT.matcher(name).matches()) {
        String cause =
            Column.COUNT.mayBeMeantBy(name)
                ? "unknown column "
                    + Messages.quote(headings.cells.get(i))
                    + "; if it means count, name it so"
                    + Advice.mend(headings, Form.COUNTS, false, Column.COUNT, i)
                : lack(Column.COUNT, Form.COUNTS);
        throw new BadInputException(cause + " or, if each row is one shot, --values shots");
      }
    }
  }

  /** The named columns that this form does not use, with their positions. */
  Map<String, Integer> further() {
    Map<String, Integer> further = new LinkedHashMap<>();
    for (int i = 0; i < headings.cells.size(); i++) {
      // A nameless first column is the row number that pandas and R write.
      if (!read.get(i) && names(i)) {
        further.putIfAbsent(headings.cells.get(i), i);
      }
    }
    return further;
  }

  /** The further columns in words, but for the one that {@code --each} names. */
  String ignored() {
    List<String> ignored = new ArrayList<>();
    further()
        .forEach(
            (title, position) -> {
              if (ignored.size() < 20 && position != swept) {
                ignored.add(Messages.quote(title));
              }
            });
    return String.join(", ", ignored);
  }

  Form form() {
    return form;
  }

  /** The column that says what was measured. A detector has only its input. */
  Column readOut() {
    return detector ? Column.INPUT : form.readOut();
  }

  boolean isDetector() {
    return detector;
  }

  /** Whether the table has the very columns that chifit writes. */
  boolean isPlain() {
    return form.isPlain() && !headings.isRenamed() && !has(Column.MEASURE);
  }

  OutcomeColumns outcomeColumns() {
    return outcomeColumns;
  }

  /** Whether the column is there. Pulses count as the input or basis for which they stand. */
  boolean has(Column column) {
    return positions.containsKey(column);
  }

  /** The index of a column's cells, or −1. */
  int position(Column column) {
    return positions.getOrDefault(column, -1);
  }

  /** A row's cell in this column; empty if there is none. */
  String cell(Row row, Column column) {
    return headings.cell(row, position(column));
  }

  /** The index of the column that {@code --each} names, or −1. */
  int swept() {
    return swept;
  }

  /** The index of the last column that is read. */
  int lastPosition() {
    return read.length() - 1;
  }

  /** The index of a column that holds a number on every row of data. */
  int valuePosition() {
    List<Column> columns = form.needed(false);
    return form == Form.WHOLE_SETTINGS
        ? outcomeColumns.positions.get(0)
        : position(columns.get(columns.size() - 1));
  }

  /** Whether the cells at this index have a heading. */
  boolean names(int position) {
    return position < headings.cells.size() && !headings.cells.get(position).isEmpty();
  }

  /** Whether the heading at this index has the unit %. */
  boolean isPerCent(int position) {
    return headings.cells.get(position).contains("%");
  }

  /** Whether a row is this header again, as in files that were joined. */
  boolean isRepeatedBy(List<String> row) {
    boolean same = row.size() == headings.cells.size();
    for (int i = row.size() - 1; i >= 0 && same; i--) {
      same = Headings.bare(row.get(i)).equals(Headings.bare(headings.cells.get(i)));
    }
    return same;
  }
}
