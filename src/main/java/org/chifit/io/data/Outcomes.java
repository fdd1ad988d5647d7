package org.chifit.io.data;

import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/** Reads a column of outcomes, and restores leading zeros where a spreadsheet stripped them all. */
final class Outcomes {
  private long firstShort;
  private long firstWithZero;

  /** The outcome as a binary number. */
  int read(String cell, String basis, long line) {
    String bits = cell.replace(" ", "");
    if (bits.startsWith("|") && (bits.endsWith(">") || bits.endsWith("⟩"))) {
      bits = bits.substring(1, bits.length() - 1);
    } else if (bits.indexOf('.') >= 0 || bits.indexOf(',') >= 0) {
      bits = bits.replaceFirst("[.,]0{1,2}$", "");
    }
    int outcome = 0;
    boolean binary = !bits.isEmpty();
    for (int i = 0; i < bits.length(); i++) {
      binary &= bits.charAt(i) == '0' || bits.charAt(i) == '1';
      outcome = 2 * outcome + (bits.charAt(i) - '0');
    }
    if (!binary) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " is not a string of bits; write 0 (for +1) or 1 (for -1) per qubit");
    }
    boolean isShort = bits.length() < basis.length();
    if (firstShort == 0 && isShort) {
      firstShort = line;
    }
    if (firstWithZero == 0 && bits.length() > 1 && bits.charAt(0) == '0') {
      firstWithZero = line;
    }
    // A file that kept one leading zero lost none, so there a short outcome is a mistake.
    if (bits.length() > basis.length() || (isShort && firstWithZero > 0)) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(cell)
              + " has width "
              + bits.length()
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
    return outcome;
  }

  boolean restoredZeros() {
    return firstShort > 0;
  }
}
