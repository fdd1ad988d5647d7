package org.chifit.io.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/** Guesses what a header that is not understood was meant to be. A guess is only ever suggested. */
final class Advice {
  private static final int MOST_COLUMNS = 40;

  private Advice() {}

  /** The end of the refusal of a cell that may hold a name of the user's. */
  static String onNames(String cell) {
    return cell.matches("[XYZIQ+-]+|\\(.*") ? "" : "; define names of your own with --labels";
  }

  /** How many headings are other people's names for a column. */
  static int familiar(Headings headings) {
    int familiar = 0;
    for (String name : headings.names.subList(0, width(headings))) {
      familiar += !Column.isTitle(name) && Column.isFamiliar(name) ? 1 : 0;
    }
    return familiar;
  }

  private static int width(Headings headings) {
    return Math.min(MOST_COLUMNS, headings.names.size());
  }

  /** The form of which the header has most. */
  static Form nearest(Headings headings) {
    List<String> names = headings.names;
    Form nearest = Form.COUNTS;
    double best = 0;
    for (Form form : Form.values()) {
      boolean wide = form == Form.WHOLE_SETTINGS && !names.contains(Column.OUTCOME.title());
      double near = wide && names.stream().anyMatch(OutcomeColumns::isName) ? 0.7 : 0;
      for (Column column : form.needed(false)) {
        near +=
            names.contains(column.among(names).title())
                ? 1
                : guess(headings, column, new BitSet()).isEmpty() ? 0 : 0.4;
      }
      near += form.optional().stream().anyMatch(c -> names.contains(c.title())) ? 0.3 : 0;
      if (near > best) {
        best = near;
        nearest = form;
      }
    }
    if (best < 0.8) {
      throw new BadInputException(
          "no header that chifit knows; the columns are "
              + headings.listing()
              + ". A header is one of basis,outcome,count or rotation,row,col,re,im or"
              + " observable,value or projector,count, with input as well for a process. Say which"
              + " is which, as in --columns input=NAME,basis=NAME,outcome=NAME,count=NAME");
    }
    return nearest;
  }

  /**
   * The end of a refusal: the columns found, those missing, and a {@code --columns} to try.
   *
   * @param suspect the position of the heading that resembles {@code column}, or −1
   */
  static String mend(Headings headings, Form form, boolean design, Column column, int suspect) {
    List<String> names = headings.names;
    List<Column> wanted = new ArrayList<>(List.of(Column.INPUT));
    wanted.addAll(form.needed(design));
    wanted.addAll(form.optional());
    BitSet used = new BitSet();
    Map<Column, List<Integer>> pairs = new LinkedHashMap<>();
    List<Column> missing = new ArrayList<>();
    for (Column each : wanted) {
      int position = names.indexOf(each.among(names).title());
      List<Integer> found = position < 0 ? guess(headings, each, used) : headings.sources(position);
      found = found.isEmpty() && each == column && suspect >= 0 ? List.of(suspect) : found;
      found.forEach(used::set);
      if (position < 0 && form.needed(design).contains(each)) {
        missing.add(each);
        pairs.put(each, found);
      } else if (position < 0 ? !found.isEmpty() : headings.isNamedByFlag(position)) {
        pairs.put(each.among(names), found);
      }
    }
    List<Integer> spare = new ArrayList<>();
    for (int i = used.nextClearBit(0); i < width(headings); i = used.nextClearBit(i + 1)) {
      spare.add(i);
    }
    if (spare.isEmpty() && column == Column.COUNT && names.contains(Column.SHOTS.title())) {
      spare.add(names.indexOf(Column.SHOTS.title()));
    }
    boolean oneLeft =
        spare.size() == 1 && pairs.values().stream().filter(List::isEmpty).count() == 1;
    List<String> words = new ArrayList<>();
    pairs.forEach(
        (each, found) -> {
          List<String> own =
              (found.isEmpty() && oneLeft ? spare : found)
                  .stream().map(headings.cells::get).toList();
          words.add(each.title() + "=" + (own.isEmpty() ? "NAME" : String.join("+", own)));
        });
    String flag = Messages.oneLine(String.join(",", words));
    return ". The columns are "
        + headings.listing()
        + (missing.isEmpty() ? "" : "; missing: " + Column.titles(missing))
        + ". Try --columns "
        + (flag.matches("[\\w=+,.-]*")
            ? flag
            : "'" + flag.substring(0, Math.min(flag.length(), 400)) + "'");
  }

  /** The unused headings that may be this column: one for each qubit, or else the first. */
  private static List<Integer> guess(Headings headings, Column column, BitSet used) {
    List<Integer> found = new ArrayList<>();
    for (int i = used.nextClearBit(0); i < width(headings); i = used.nextClearBit(i + 1)) {
      String name = headings.names.get(i);
      if (!Column.isTitle(name) && (column.mayBeMeantBy(name) || column.isHintedAtBy(name))) {
        found.add(i);
      }
    }
    return column.isLabel() || found.isEmpty() ? found : found.subList(0, 1);
  }
}
