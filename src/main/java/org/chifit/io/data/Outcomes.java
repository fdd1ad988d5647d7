package org.chifit.io.data;

import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/**
 * Reads a column of outcomes: bits, bits whose leading zeros a spreadsheet stripped, or integers.
 * Among bits, the digit 2 is leakage. A read-out with more than two outcomes has larger digits.
 */
final class Outcomes {
  static final String INTEGERS =
      "outcomes were read as integers, whose highest bit is the leftmost qubit.";

  private static final Pattern INTEGER = Pattern.compile("0|[1-9]\\d{0,8}");
  private static final Pattern TERNARY = Pattern.compile("[012 ]+");
  private static final Pattern HEXADECIMAL = Pattern.compile("0x\\p{XDigit}{1,7}");
  private static final Pattern WHOLE = Pattern.compile("[.,]0{1,2}$");
  private static final String ASK =
      "give --outcome-base 2 for bits, or --outcome-base 10 for integers";

  /** 2 or 10 if the user said so, and else 0. */
  private final int base;

  private boolean sawDigit;
  private boolean sawBits;
  private boolean integers;
  private boolean sawUnread;
  private boolean sawZero;
  private boolean restored;
  private boolean sawLeak;

  /** Whether an integer had a digit above 2, which neither bits nor leakage explain. */
  private boolean sawLarge;

  private long firstShort;
  private long firstWithZero;

  /** The first line with an outcome such as 10, which was read as bits and could be ten. */
  private long firstDoubtful;

  Outcomes(int base) {
    this.base = base;
  }

  /** Takes an early row as evidence of the base. */
  void learnFrom(String cell, ReadOut readOut) {
    String text = bare(cell);
    if (readOut.isBinary() && readOut.digits() > 0) {
      boolean integer = INTEGER.matcher(text).matches();
      boolean leak = isLeak(text, readOut);
      sawDigit |= integer && !isBinary(text) && !leak;
      sawBits |= leak || (!integer && isBinary(text.replace(" ", "")));
    }
  }

  /** Whether the text has a 2 among bits, and cannot be one of the read-out's integers. */
  private static boolean isLeak(String text, ReadOut readOut) {
    return text.indexOf('2') >= 0
        && TERNARY.matcher(text).matches()
        && text.replace(" ", "").length() <= readOut.digits()
        && (text.length() == readOut.digits()
            || !INTEGER.matcher(text).matches()
            || Integer.parseInt(text) >= readOut.outcomes());
  }

  /** Without the marks of a ket, a tuple or a float. */
  private static String bare(String cell) {
    if (cell.startsWith("|") && (cell.endsWith(">") || cell.endsWith("⟩"))) {
      return cell.substring(1, cell.length() - 1);
    }
    if ((cell.startsWith("(") && cell.endsWith(")"))
        || (cell.startsWith("[") && cell.endsWith("]"))) {
      return cell.substring(1, cell.length() - 1).replace(',', ' ').strip();
    }
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0
        ? WHOLE.matcher(cell).replaceFirst("")
        : cell;
  }

  private static boolean isBinary(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != '0' && text.charAt(i) != '1') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** The outcome's place among those of the read-out, or {@link ReadOut#LEAKED}. */
  int read(String cell, ReadOut readOut, long line) {
    String text = bare(cell);
    int outcome =
        readOut.isBinary() ? binary(cell, text, readOut, line) : digits(cell, text, readOut);
    sawLeak |= outcome == ReadOut.LEAKED;
    sawZero |= text.indexOf('0') >= 0 || text.length() < readOut.digits();
    return outcome;
  }

  private int digits(String cell, String text, ReadOut readOut) {
    if (base == 10 && readOut.digits() > 1 && INTEGER.matcher(text).matches()) {
      return integer(cell, Integer.parseInt(text), readOut);
    }
    int lost = INTEGER.matcher(text).matches() ? Math.max(0, readOut.digits() - text.length()) : 0;
    int outcome = readOut.outcome("0".repeat(lost) + text);
    if (outcome == ReadOut.IMPOSSIBLE) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + ": "
              + readOut.range()
              + "; give one digit for each read-out, counted from 0");
    }
    restored |= lost > 0;
    return outcome;
  }

  private int binary(String cell, String text, ReadOut readOut, long line) {
    String bits = text.replace(" ", "");
    sawBits |= !integers && isLeak(text, readOut);
    if (text.startsWith("0x") && HEXADECIMAL.matcher(text).matches()) {
      return integer(cell, Integer.decode(text), readOut);
    }
    boolean binary = isBinary(bits);
    if (base == 10 || (base == 0 && !sawBits && (sawDigit || !binary))) {
      if (text.length() < 10
          && !text.isEmpty()
          && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
        if (firstDoubtful > 0) {
          throw new BadInputException(
              "outcome "
                  + Messages.quote(cell)
                  + " is an integer, but the one in line "
                  + firstDoubtful
                  + " looked like bits; "
                  + ASK);
        }
        sawDigit = true;
        return integer(cell, Integer.parseInt(text), readOut);
      }
      binary = false;
    }
    boolean leak =
        base != 10
            && bits.indexOf('2') >= 0
            && TERNARY.matcher(bits).matches()
            && (firstWithZero == 0 || bits.length() == readOut.digits());
    if (!binary && !leak) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " is not a string of bits; write 0 (for +1) or 1 (for -1) per qubit");
    }
    return bits(cell, bits, readOut, line);
  }

  private int integer(String cell, int outcome, ReadOut readOut) {
    if (readOut.hasUnread()) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " does not show whether the unread qubits of basis "
              + readOut.basis()
              + " have a bit; write it as bits");
    }
    if (outcome >= readOut.outcomes()) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " is not a string of bits like the others, nor an integer from 0 to "
              + (readOut.outcomes() - 1)
              + "; write all outcomes in one of these ways");
    }
    integers = true;
    sawLarge |= cell.indexOf('x') >= 0 || !TERNARY.matcher(Integer.toString(outcome)).matches();
    return outcome;
  }

  private int bits(String cell, String given, ReadOut readOut, long line) {
    boolean unread = readOut.hasUnread();
    String bits = unread ? withUnread(given, readOut.basis()) : given;
    boolean isShort = bits.length() < readOut.digits();
    if (firstShort == 0 && isShort) {
      firstShort = line;
    }
    if (firstWithZero == 0 && given.length() > 1 && given.charAt(0) == '0') {
      firstWithZero = line;
    }
    // A file that kept one leading zero lost none, so there a short outcome is a mistake.
    if (bits.length() > readOut.digits() || (isShort && firstWithZero > 0)) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " has width "
              + given.length()
              + ", but basis "
              + readOut.basis()
              + " has width "
              + readOut.digits()
              + "; give one bit per qubit");
    }
    if (firstShort > 0 && firstWithZero > 0) {
      throw new BadInputException(
          "this outcome has its leading zeros, but the one in line "
              + firstShort
              + " is narrower than its basis; give one bit per qubit on every row");
    }
    sawUnread |= unread;
    if (firstShort > 0 && sawUnread) {
      throw new BadInputException(
          "the outcome in line "
              + firstShort
              + " has lost its leading zeros, so the bits of unread qubits cannot be told; import the original with this column as text");
    }
    if (base == 0 && !sawBits && bits.length() > 1) {
      sawBits = given.charAt(0) == '0' || Long.parseLong(bits) >= readOut.outcomes();
      firstDoubtful = sawBits ? 0 : firstDoubtful == 0 ? line : firstDoubtful;
    }
    return bits.indexOf('2') >= 0 ? ReadOut.LEAKED : Integer.parseInt(bits, 2);
  }

  /** Gives unread qubits a bit, if just the others have one. */
  private static String withUnread(String bits, String basis) {
    if (bits.length() != basis.replace("I", "").length()) {
      return bits;
    }
    StringBuilder all = new StringBuilder(bits);
    for (int q = basis.indexOf('I'); q >= 0; q = basis.indexOf('I', q + 1)) {
      all.insert(q, '0');
    }
    return all.toString();
  }

  /**
   * Says how the outcomes were read.
   *
   * @param plain whether the table has chifit's own columns, in which bits are the rule
   */
  void finish(Remarks remarks, boolean plain) {
    if (firstDoubtful > 0 && !plain) {
      throw new BadInputException(
          "outcomes such as the one in line " + firstDoubtful + " may be bits or integers; " + ASK);
    }
    if (firstDoubtful > 0) {
      remarks.warn("outcomes such as 10 were read as bits, but may be integers; " + ASK + ".");
    }
    if (sawLeak && !sawZero) {
      throw new BadInputException(
          "no outcome has the digit 0; count outcomes from 0, since the digit 2 means leakage");
    }
    if (integers && base == 0 && !sawLarge) {
      remarks.warn(
          "no outcome has a digit above 2, so 2 may be leakage in bits that lost their leading zeros; "
              + ASK
              + ".");
    }
    if (integers) {
      remarks.note(INTEGERS);
    } else if (firstShort > 0 || restored) {
      remarks.note("outcomes shorter than their basis got their leading zeros back.");
    }
  }
}
