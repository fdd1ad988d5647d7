package org.chifit.io.data;

import java.util.regex.Pattern;
import org.chifit.io.file.Cells;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table.Row;

/** Tells the rows that people put around their data (titles, units, totals) from the data. */
final class Decorations {
  private static final Pattern SIMULATED = Pattern.compile("(?i)\\W{0,9}simulated\\b");
  private static final Pattern LABEL = Pattern.compile("(?i)[IXYZHVDARL01+-]{1,24}");
  private static final Pattern UNIT = Pattern.compile("-*|[(\\[]\\D{0,30}[)\\]]");

  private Decorations() {}

  static boolean saysSimulated(Row row) {
    return SIMULATED.matcher(String.join(" ", row.cells())).lookingAt();
  }

  /** Whether a row above the header has a read-out and a value where the header puts them. */
  static boolean looksLikeData(Row row, Header header) {
    return !Cells.isComment(Cells.firstFilled(row.cells()))
        && (LABEL.matcher(readOut(row, header)).matches()
            || (header.has(Column.MEASURE) && Pulses.areNamedBy(readOut(row, header))))
        && Numbers.isComplex(row.cell(header.valuePosition()));
  }

  /** Whether the row starts with "Total" or "Sum" and names no read-out. */
  static boolean isTotal(Row row, Header header) {
    String first = Cells.firstFilled(row.cells());
    return (first.regionMatches(true, 0, "total", 0, 5) || first.equalsIgnoreCase("sum"))
        && (readOut(row, header).isEmpty() || readOut(row, header).equals(first));
  }

  /** Whether the row has no digit, and nothing but a dash or a unit in place of a read-out. */
  static boolean isUnits(Row row, Header header) {
    return UNIT.matcher(readOut(row, header)).matches()
        && !((header.has(Column.PROJECTOR) || header.isDetector())
            && LABEL.matcher(readOut(row, header)).matches())
        && String.join("", row.cells()).chars().noneMatch(Character::isDigit);
  }

  private static String readOut(Row row, Header header) {
    return row.cell(header.position(header.readOut()));
  }
}
