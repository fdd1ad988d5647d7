package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.Json;
import org.chifit.report.Section;
import org.chifit.report.Text;
import org.chifit.report.TextTable;

/** Figures that are given once and come out both as text and as JSON. */
public final class FindingsTable {
  /** A column of words has no decimals. */
  private record Column(String key, String heading, int decimals) {}

  private final String title;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private boolean printed = true;

  FindingsTable(String title) {
    this.title = title;
  }

  /** Adds a column of words, whose JSON key is also its heading. */
  FindingsTable words(String key) {
    return numbers(key, key, -1);
  }

  /** Adds a column of numbers. JSON has all their digits. */
  FindingsTable numbers(String key, String heading, int decimals) {
    columns.add(new Column(key, heading, decimals));
    return this;
  }

  /** Adds a sentence below the table. */
  FindingsTable remark(String sentence) {
    remarks.add(sentence);
    return this;
  }

  /** Leaves a long table, such as the points of a figure, out of the text. */
  FindingsTable jsonOnly() {
    printed = false;
    return this;
  }

  /** Adds one String, Integer or Double for each column. NaN stands for no figure. */
  void row(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for " + columns.size());
    }
    rows.add(Arrays.asList(cells.clone()));
  }

  boolean isPrinted() {
    return printed && !rows.isEmpty();
  }

  Section section() {
    StringBuilder alignments = new StringBuilder();
    columns.forEach(column -> alignments.append(column.decimals < 0 ? 'l' : 'r'));
    TextTable text = new TextTable(alignments.toString());
    text.header(columns.stream().map(Column::heading).toArray(String[]::new));
    for (List<Object> row : rows) {
      String[] cells = new String[row.size()];
      Arrays.setAll(
          cells,
          k ->
              row.get(k) instanceof Number number
                  ? Text.fixed(number.doubleValue(), Math.max(0, columns.get(k).decimals))
                  : row.get(k).toString());
      text.row(cells);
    }
    return new Section(title, text, remarks);
  }

  Json json() {
    List<Object> records = new ArrayList<>();
    for (List<Object> row : rows) {
      Json record = new Json();
      for (int k = 0; k < row.size(); k++) {
        record.put(columns.get(k).key, row.get(k));
      }
      records.add(record);
    }
    return Json.of("title", title).with("remarks", remarks).with("rows", records);
  }
}
