package org.chifit.io.data;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.experiment.DataKind;
import org.chifit.io.file.Messages;
import org.chifit.io.table.Table;

/** The header of a data file: which kind of data it announces, and where each column is. */
public final class Header {
  private static final String KINDS =
      "a header is one of basis,outcome,count or rotation,row,col,re,im or observable,value or"
          + " projector,count, with input as well for a process";
  private static final int LONGEST_HEADING = 100;

  private final List<String> cells;
  private final List<String> headings;
  private final boolean design;
  private final DataKind kind;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);

  private int last;

  /** Reads a header; that of a design needs no value columns. */
  Header(List<String> cells, boolean design, String each) {
    this.cells = cells;
    this.headings = headings(cells);
    this.design = design;
    kind = kind(headings, design);
    List<Column> columns = new ArrayList<>(Column.required(kind));
    columns.add(Column.INPUT);
    columns.add(Column.optional(kind));
    for (Column column : columns) {
      int position = headings.indexOf(column.title());
      if (position != headings.lastIndexOf(column.title())) {
        throw new BadInputException("two columns are named " + column.title() + "; remove one");
      }
      positions.put(column, position);
      last = Math.max(last, position);
    }
    for (Column column : columns) {
      if (!has(column)) {
        checkAbsent(column, each);
      }
    }
  }

  /** Finds a header among titles. */
  public static Table.Start start(boolean design) {
    return new Table.Start() {
      @Override
      public int score(List<String> cells) {
        List<String> headings = headings(cells);
        int known = 0;
        for (Column column : Column.values()) {
          known += headings.contains(column.title()) ? 1 : 0;
        }
        // A title may use the words of a header, but has more words of its own.
        boolean prose = cells.size() > 2 * known && cells.stream().noneMatch(c -> c.contains(" "));
        if (complete(headings, design).isEmpty()) {
          return known;
        }
        return prose || known == 1 ? CERTAIN / 2 + known : CERTAIN + known;
      }

      @Override
      public boolean isHeader() {
        return true;
      }
    };
  }

  /** In lower case, and without a unit such as the one in {@code time (s)}. */
  private static List<String> headings(List<String> cells) {
    List<String> headings = new ArrayList<>();
    for (String cell : cells) {
      int end = Math.min(cell.length(), LONGEST_HEADING);
      for (int i = end - 1; i > 0; i--) {
        end = "([#:".indexOf(cell.charAt(i)) >= 0 ? i : end;
      }
      int begin = cell.startsWith("#") ? 1 : 0;
      headings.add(cell.substring(begin, end).strip().toLowerCase(Locale.ROOT));
    }
    return headings;
  }

  private static List<Column> needed(DataKind kind, boolean design) {
    return design ? Column.configuration(kind) : Column.required(kind);
  }

  private static int present(List<Column> columns, List<String> headings) {
    int present = 0;
    for (Column column : columns) {
      present += headings.contains(column.title()) ? 1 : 0;
    }
    return present;
  }

  private static List<DataKind> complete(List<String> headings, boolean design) {
    List<DataKind> kinds = new ArrayList<>();
    for (DataKind kind : DataKind.values()) {
      if (present(needed(kind, design), headings) == needed(kind, design).size()) {
        kinds.add(kind);
      }
    }
    return kinds;
  }

  /** The kind whose columns are all there, or else the nearest. */
  private static DataKind kind(List<String> headings, boolean design) {
    List<DataKind> kinds = complete(headings, design);
    if (kinds.size() > 1) {
      throw new BadInputException(
          "the columns fit both "
              + kinds.get(0).label()
              + " and "
              + kinds.get(1).label()
              + "; keep those of one kind");
    }
    if (kinds.size() == 1) {
      return kinds.get(0);
    }
    DataKind nearest = DataKind.COUNTS;
    double best = 0;
    for (DataKind kind : DataKind.values()) {
      double near = 0;
      for (Column column : Column.required(kind)) {
        near +=
            headings.contains(column.title())
                ? 1
                : headings.stream().anyMatch(column::mayBeMeantBy) ? 0.4 : 0;
      }
      near += headings.contains(Column.optional(kind).title()) ? 0.3 : 0;
      if (near > best) {
        best = near;
        nearest = kind;
      }
    }
    if (best < 0.8) {
      throw new BadInputException(
          "no header that chifit knows, at "
              + Messages.quote(String.join(",", headings))
              + "; "
              + KINDS);
    }
    return nearest;
  }

  private void checkAbsent(Column column, String each) {
    boolean needed = needed(kind, design).contains(column);
    for (int i = 0; i < cells.size(); i++) {
      if (!isRead(i)
          && !cells.get(i).equalsIgnoreCase(each)
          && column.mayBeMeantBy(headings.get(i))) {
        throw new BadInputException(
            "unknown column "
                + Messages.quote(cells.get(i))
                + "; if it means "
                + column.title()
                + ", name it so"
                + (needed ? "" : ", and otherwise remove it or name it note"));
      }
    }
    if (needed) {
      throw new BadInputException(
          "no column "
              + column.title()
              + (ignored("").isEmpty() ? "" : ", but the unknown " + ignored(""))
              + "; "
              + kind.label()
              + " need "
              + needed(kind, design).stream().map(Column::title).collect(Collectors.joining(",")));
    }
  }

  /** The named columns that this kind of data does not use, with their positions. */
  Map<String, Integer> further() {
    Map<String, Integer> further = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      // A nameless first column is the row number that pandas and R write.
      if (!isRead(i) && !cells.get(i).isEmpty()) {
        further.putIfAbsent(cells.get(i), i);
      }
    }
    return further;
  }

  /** The further columns in words, but for the one that {@code --each} names. */
  String ignored(String each) {
    List<String> ignored = new ArrayList<>();
    for (String title : further().keySet()) {
      if (ignored.size() < 20 && !title.equalsIgnoreCase(each)) {
        ignored.add(Messages.quote(title));
      }
    }
    return String.join(", ", ignored);
  }

  private boolean isRead(int position) {
    return positions.containsValue(position);
  }

  DataKind kind() {
    return kind;
  }

  boolean has(Column column) {
    return position(column) >= 0;
  }

  /** The index of a column's cells, or −1. */
  int position(Column column) {
    return positions.getOrDefault(column, -1);
  }

  /** The index of the last column that is read. */
  int lastPosition() {
    return last;
  }

  /** Whether the cells at this index have a heading. */
  boolean names(int position) {
    return position < cells.size() && !cells.get(position).isEmpty();
  }

  /** Whether a row is this header again, as in files that were joined. */
  boolean isRepeatedBy(List<String> row) {
    return row.size() > last
        && row.get(last).regionMatches(true, 0, headings.get(last), 0, headings.get(last).length())
        && headings(row).equals(headings);
  }
}
