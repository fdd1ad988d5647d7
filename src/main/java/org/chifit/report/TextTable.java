package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Text;

/** Rows of text in aligned columns, for a terminal. */
public final class TextTable {
  private final String alignments;
  private final List<List<String>> rows = new ArrayList<>();
  private boolean headed;

  /** An empty table with one column per letter: {@code l} aligns it left and {@code r} right. */
  public TextTable(String alignments) {
    this.alignments = alignments;
  }

  /** Adds the column titles, which come before any row. */
  public TextTable header(String... titles) {
    if (!rows.isEmpty()) {
      throw new IllegalStateException("the header must be the first row");
    }
    headed = true;
    return row(titles);
  }

  /** Adds a row. Cells left off its end are blank. */
  public TextTable row(String... cells) {
    if (cells.length > alignments.length()) {
      throw new IllegalArgumentException(
          cells.length + " cells in a table of " + alignments.length() + " columns");
    }
    List<String> row = new ArrayList<>();
    for (int column = 0; column < alignments.length(); column++) {
      row.add(column < cells.length ? Text.oneLine(cells[column]) : "");
    }
    rows.add(List.copyOf(row));
    return this;
  }

  /** Whether the first row holds the column titles. */
  public boolean hasHeader() {
    return headed;
  }

  /** Whether this column is aligned on the right. */
  public boolean alignsRight(int column) {
    return alignments.charAt(column) == 'r';
  }

  /** The cells, the header's included, for showing the table in another form. */
  public List<List<String>> rows() {
    return List.copyOf(rows);
  }

  /** The table's lines, with two spaces between columns and none at the end. */
  public List<String> lines() {
    int[] widths = new int[alignments.length()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        line.append(alignments.charAt(column) == 'r' ? padding + cell : cell + padding);
        line.append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }

  @Override
  public String toString() {
    return String.join("\n", lines()) + "\n";
  }
}
