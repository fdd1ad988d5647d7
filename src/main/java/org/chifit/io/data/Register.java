package org.chifit.io.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Povm;
import org.chifit.io.file.Cells;
import org.chifit.io.file.Messages;

/** The values of a herald, or the outcomes of an unknown detector. They are text. */
final class Register {
  private static final int LONGEST = 40;
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");
  private static final Pattern FLOAT =
      Pattern.compile("-?\\d{1,9}(\\.0{1,20}|(\\.\\d{1,20})?[eE]\\+0\\d)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final List<String> values = new ArrayList<>();

  /** The place of a cell's value among those met so far. */
  int place(Column column, String typed) {
    // A spreadsheet or pandas may turn 1 into 1.0, which must not become a value of its own.
    String cell =
        FLOAT.matcher(typed).matches()
            ? new BigDecimal(typed).stripTrailingZeros().toPlainString()
            : typed;
    if (!values.contains(cell)) {
      if (cell.isEmpty()
          || cell.length() > LONGEST
          || Cells.isSpreadsheetError(cell)
          || cell.chars().anyMatch(Character::isISOControl)) {
        throw new BadInputException(
            column.title()
                + (cell.isEmpty() ? " is empty" : " " + Messages.quote(cell) + " is no value")
                + "; give a word or number of up to "
                + LONGEST
                + " characters on every row");
      }
      values.add(cell);
      // Too many values are refused here, where the line is known.
      Povm.NONE.withRegister(values);
    }
    return values.indexOf(cell);
  }

  /** The values by their {@link #place}. */
  List<String> asMet() {
    return values;
  }

  /** Numbers by size, and then words, with a2 before a10. */
  List<String> sorted() {
    return values.stream().sorted(Register::compare).toList();
  }

  private static int compare(String a, String b) {
    boolean number = NUMBER.matcher(a).matches();
    if (number != NUMBER.matcher(b).matches()) {
      return number ? -1 : 1;
    }
    int order =
        number ? new BigDecimal(a).compareTo(new BigDecimal(b)) : padded(a).compareTo(padded(b));
    return order != 0 ? order : a.compareTo(b);
  }

  private static String padded(String word) {
    return DIGITS
        .matcher(word)
        .replaceAll(run -> "0".repeat(LONGEST - run.group().length()) + run.group());
  }
}
