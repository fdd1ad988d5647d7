package org.chifit.validation;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.report.Section;
import org.chifit.report.TextTable;

/** Figures that are given once and come out both as text and as JSON. */
public final class FindingsTable {
  /** A word has no decimals. */
  private record Cell(String key, String heading, int decimals, Object value) {
    String text() {
      return value instanceof Number n ? Text.fixed(n.doubleValue(), decimals) : value.toString();
    }
  }

  private final String title;
  private final List<List<Cell>> rows = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private boolean printed = true;

  FindingsTable(String title) {
    this.title = title;
  }

  /** Starts a row. Every row of a table must name the same columns. */
  public FindingsTable row() {
    rows.add(new ArrayList<>());
    return this;
  }

  /** Adds a word to the row. Its JSON key is also its heading. */
  public FindingsTable word(String key, String word) {
    return add(new Cell(key, key, -1, word));
  }

  /** Adds a number to the row. JSON has all its digits, and NaN stands for no figure. */
  public FindingsTable number(String key, String heading, int decimals, Number value) {
    return add(new Cell(key, heading, decimals, value));
  }

  private FindingsTable add(Cell cell) {
    rows.get(rows.size() - 1).add(cell);
    return this;
  }

  /** Adds a sentence below the table. */
  public FindingsTable remark(String sentence) {
    remarks.add(sentence);
    return this;
  }

  /** Leaves a long table, such as the points of a figure, out of the text. */
  public FindingsTable jsonOnly() {
    printed = false;
    return this;
  }

  boolean isPrinted() {
    return printed && !rows.isEmpty();
  }

  Section section() {
    StringBuilder alignments = new StringBuilder();
    rows.get(0).forEach(column -> alignments.append(column.decimals < 0 ? 'l' : 'r'));
    TextTable text = new TextTable(alignments.toString());
    text.header(rows.get(0).stream().map(Cell::heading).toArray(String[]::new));
    rows.forEach(row -> text.row(row.stream().map(Cell::text).toArray(String[]::new)));
    return new Section(title, text, remarks);
  }

  Json json() {
    List<Object> records = new ArrayList<>();
    for (List<Cell> row : rows) {
      Json record = new Json();
      row.forEach(cell -> record.put(cell.key, cell.value));
      records.add(record);
    }
    return Json.of("title", title).with("remarks", remarks).with("rows", records);
  }
}
