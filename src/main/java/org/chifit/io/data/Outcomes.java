package org.chifit.io.data;

import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/**
 * Reads a column of outcomes: bits, bits whose leading zeros a spreadsheet stripped, or integers.
 */
final class Outcomes {
  static final String INTEGERS =
      "outcomes were read as integers, whose highest bit is the leftmost qubit.";

  private static final Pattern INTEGER = Pattern.compile("0|[1-9]\\d{0,8}");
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
  private long firstShort;
  private long firstWithZero;

  /** The first line with an outcome such as 10, which was read as bits and could be ten. */
  private long firstDoubtful;

  Outcomes(int base) {
    this.base = base;
  }

  /** Takes an early row as evidence of the base. */
  void learnFrom(String cell) {
    String text = bare(cell);
    boolean integer = INTEGER.matcher(text).matches();
    sawDigit |= integer && !isBinary(text);
    sawBits |= !integer && isBinary(text.replace(" ", ""));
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

  /** The outcome as a binary number with a bit for each letter of the basis. */
  int read(String cell, String basis, long line) {
    String text = bare(cell);
    String bits = text.replace(" ", "");
    if (text.startsWith("0x") && HEXADECIMAL.matcher(text).matches()) {
      return integer(cell, Integer.decode(text), basis);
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
        return integer(cell, Integer.parseInt(text), basis);
      }
      binary = false;
    }
    if (!binary) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " is not a string of bits; write 0 (for +1) or 1 (for -1) per qubit");
    }
    return bits(cell, bits, basis, line);
  }

  private int integer(String cell, int outcome, String basis) {
    if (basis.indexOf('I') >= 0) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " does not show whether the unread qubits of basis "
              + basis
              + " have a bit; write it as bits");
    }
    if (outcome >= 1 << basis.length()) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " is not a string of bits like the others, nor an integer from 0 to "
              + ((1 << basis.length()) - 1)
              + "; write all outcomes in one of these ways");
    }
    integers = true;
    return outcome;
  }

  private int bits(String cell, String given, String basis, long line) {
    boolean unread = basis.indexOf('I') >= 0;
    String bits = unread ? withUnread(given, basis) : given;
    boolean isShort = bits.length() < basis.length();
    if (firstShort == 0 && isShort) {
      firstShort = line;
    }
    if (firstWithZero == 0 && given.length() > 1 && given.charAt(0) == '0') {
      firstWithZero = line;
    }
    // A file that kept one leading zero lost none, so there a short outcome is a mistake.
    if (bits.length() > basis.length() || (isShort && firstWithZero > 0)) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " has width "
              + given.length()
              + ", but basis "
              + basis
              + " has width "
              + basis.length()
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
      sawBits = given.charAt(0) == '0' || Long.parseLong(bits) >= 1 << basis.length();
      firstDoubtful = sawBits ? 0 : firstDoubtful == 0 ? line : firstDoubtful;
    }
    return Integer.parseInt(bits, 2);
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
    if (integers) {
      remarks.note(INTEGERS);
    } else if (firstShort > 0) {
      remarks.note("outcomes shorter than their basis got their leading zeros back.");
    }
  }
}
