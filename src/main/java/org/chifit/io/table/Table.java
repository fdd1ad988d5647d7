package org.chifit.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.chifit.io.file.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file or workbook, streamed from the first row that matters. Titles above it,
 * blank rows and comments are skipped, and cells are {@linkplain Cells#clean cleaned}.
 */
public interface Table extends Closeable {
  /** Cells, without empty ones at the end, and their line counted from 1. */
  record Row(long line, List<String> cells) {
    public String cell(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }
  }

  /** Tells the first row of a table, such as its header, from the titles above it. */
  interface Start {
    /** The score of a row that needs no looking further. */
    int CERTAIN = 1 << 20;

    /** 0 for a title. The first row to reach CERTAIN starts the table; else the best does. */
    int score(List<String> cells);

    /** Whether the row is a header, which NumPy and gnuplot write as a comment. */
    default boolean isHeader() {
      return false;
    }

    /** The separators to try on this text, the likeliest first. */
    default String separators(String head) {
      return "\t;,| ";
    }
  }

  /** Opens the table in a file. If no row scores, it starts with the first. */
  static Table open(InputFile file, Start start) throws IOException {
    if (file.startsWith("PK\3\4")) {
      return WorkbookTable.open(file, start);
    }
    file.requireText();
    return new DelimitedTable(file, start);
  }

  /** The next row, or null at the end. */
  @Nullable Row next();

  /** A line's place for messages, such as {@code cnot.csv line 12}. */
  String place(long line);

  /** The character between cells, or 0 in a workbook. */
  char separator();

  /** The rows above the first one, comments included. */
  List<Row> titles();

  /** What was left unread and may matter. */
  default List<String> warnings() {
    return List.of();
  }
}
