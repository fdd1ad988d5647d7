package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;
import org.chifit.io.table.Table.Row;

/** A header's cells under chifit's names, after {@code --columns} and other usual spellings. */
public final class Headings {
  /** The name of a column that is there to be ignored. */
  static final String NOTE = "note";

  private static final int LONGEST = 100;
  private static final int LISTED = 20;
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "counts", "count",
          "outcomes", "outcome",
          "probabilities", "probability",
          "prob", "probability",
          "real", "re",
          "imag", "im");

  final List<String> cells;

  /** For each cell; empty for one that is joined to another, or whose name another has taken. */
  final List<String> names = new ArrayList<>();

  /** What {@code --columns} names and the header lacks. */
  final List<String> unmatched = new ArrayList<>();

  private final Map<Integer, List<Integer>> sources = new HashMap<>();
  private boolean respelt;

  Headings(List<String> cells, Map<String, String> columns) {
    this.cells = cells;
    for (String cell : cells) {
      names.add(name(cell));
    }
    Map<Integer, String> renamed = new HashMap<>();
    columns.forEach(
        (name, own) -> {
          List<Integer> found = findAll(own);
          if (!found.isEmpty()) {
            found.forEach(position -> renamed.put(position, ""));
            renamed.put(found.get(0), name);
            sources.put(found.get(0), name.equals(NOTE) ? List.of() : found);
          } else if (!names.contains(name) && !name.equals(NOTE)) {
            // A file that has chifit's name, as a calibration may, needs no other.
            unmatched.add(own);
          }
        });
    names.replaceAll(name -> renamed.containsValue(name) ? "" : name);
    renamed.forEach(names::set);
    for (int i = 0; i < names.size(); i++) {
      String usual = SPELLINGS.get(names.get(i));
      if (usual != null && !names.contains(usual)) {
        names.set(i, usual);
        respelt = true;
      }
    }
  }

  /** The pairs of {@code --columns}: each of chifit's names, with the table's own. */
  public static Map<String, String> parse(String text) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String pair : text.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      String name = name(sides[0].strip());
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new BadInputException(
            "--columns takes pairs such as input=prep_a+prep_b,count=N, not "
                + Messages.quote(pair));
      }
      if (!Column.isTitle(name) && !OutcomeColumns.isName(name) && !name.equals(NOTE)) {
        throw new BadInputException(
            "--columns: "
                + Messages.quote(sides[0])
                + " is not a column of chifit's; left of = stands one of "
                + Column.titles(List.of(Column.values()))
                + ", an outcome such as 01 or P01, or note");
      }
      if (columns.put(name, sides[1].strip()) != null
          || columns.values().stream().distinct().count() < columns.size()) {
        throw new BadInputException(
            "--columns: "
                + Messages.quote(pair)
                + " repeats a name; use each once, and join the columns of several qubits with +");
      }
    }
    return columns;
  }

  private static String name(String cell) {
    String outcome = OutcomeColumns.name(cell);
    return outcome.isEmpty() ? bare(cell) : outcome;
  }

  /** In lower case, and without a unit such as the one in {@code time (s)}. */
  static String bare(String cell) {
    int end = Math.min(cell.length(), LONGEST);
    for (int i = end - 1; i > 0; i--) {
      end = "([#:".indexOf(cell.charAt(i)) >= 0 ? i : end;
    }
    return cell.substring(cell.startsWith("#") ? 1 : 0, end).strip().toLowerCase(Locale.ROOT);
  }

  /** The position of the heading that the user calls so, or −1. */
  int find(String own) {
    int position = cells.indexOf(own);
    for (int i = 0; i < cells.size() && position < 0; i++) {
      position = cells.get(i).equalsIgnoreCase(own) ? i : -1;
    }
    for (int i = 0; i < cells.size() && position < 0; i++) {
      position = bare(cells.get(i)).equalsIgnoreCase(own) ? i : -1;
    }
    return own.isEmpty() ? -1 : position;
  }

  /** The positions of {@code a+b}, unless that is one heading; none if any is missing. */
  private List<Integer> findAll(String own) {
    List<Integer> found = new ArrayList<>();
    for (String part : find(own) >= 0 ? new String[] {own} : own.split("\\+", -1)) {
      found.add(find(part.strip()));
    }
    return found.contains(-1) ? List.of() : found;
  }

  /** The positions that make up the column at this one. */
  List<Integer> sources(int position) {
    return sources.getOrDefault(position, List.of(position));
  }

  boolean isNamedByFlag(int position) {
    return sources.containsKey(position);
  }

  /** Whether {@code --columns} or another spelling gave a column its name. */
  boolean isRenamed() {
    return respelt || !sources.isEmpty();
  }

  /** A row's cell, or the cells of several qubits with spaces between. */
  String cell(Row row, int position) {
    List<Integer> joined = sources.isEmpty() ? null : sources.get(position);
    if (joined == null || joined.size() < 2) {
      return row.cell(position);
    }
    List<String> parts = new ArrayList<>();
    for (int source : joined) {
      if (row.cell(source).isEmpty()) {
        throw new BadInputException(
            Messages.quote(cells.get(source)) + " is empty; fill it in, or delete the row");
      }
      parts.add(row.cell(source).replaceFirst("^(\\d)[.,]0+$", "$1"));
    }
    return String.join(" ", parts);
  }

  /** The header in words, for a message. */
  String listing() {
    List<String> quoted = cells.stream().limit(LISTED).map(Messages::quote).toList();
    return String.join(", ", quoted) + (cells.size() > LISTED ? ", …" : "");
  }
}
