package org.chifit.io.data;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;

/**
 * Reads counts, shots and times, which are large enough for the mark in {@code 1,234} to separate
 * thousands. The file's other numbers decide; where they cannot, the number is refused.
 */
final class Amounts {
  private final char separator;
  private final Set<Character> decimalMarks = new HashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Amounts(char separator) {
    this.separator = separator;
  }

  /** Takes any number of the file as evidence of its decimal mark. */
  void learnFrom(String cell) {
    decimalMarks.add(Numbers.provenMark(cell));
  }

  Set<String> notes() {
    return notes;
  }

  /** A finite number that is not negative. */
  double read(Column column, String cell) {
    String text = cell;
    if (Numbers.isAmbiguous(text)) {
      char mark = text.charAt(text.length() - 4);
      if (separatesThousands(mark, column, text)) {
        notes.add("\"" + mark + "\" in " + column.title() + " was read as a thousands separator.");
        text = text.replace(String.valueOf(mark), "");
      }
    }
    double amount = Numbers.real(column.title(), text);
    if (amount < 0) {
      throw new BadInputException(
          column.title()
              + " "
              + Messages.quote(text)
              + " is negative; give the raw figure, with no background taken off");
    }
    return amount;
  }

  private boolean separatesThousands(char mark, Column column, String text) {
    boolean decimal = decimalMarks.contains(mark);
    if (decimal != decimalMarks.contains(mark == '.' ? ',' : '.')) {
      return !decimal;
    }
    if (separator == ',' && (mark == '.' || column != Column.TIME)) {
      return mark == ',';
    }
    throw new BadInputException(
        column.title()
            + " "
            + Messages.quote(text)
            + " is ambiguous; write "
            + text.replace(String.valueOf(mark), "")
            + " without a thousands separator, or "
            + text
            + "0 if it is a fraction");
  }
}
