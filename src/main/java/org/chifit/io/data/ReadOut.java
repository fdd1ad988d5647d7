package org.chifit.io.data;

import java.util.Objects;
import org.chifit.experiment.Povm;
import org.jspecify.annotations.Nullable;

/**
 * How a row's qubits were read, apart from a herald.
 *
 * @param basis its label, in which I is a qubit that was not read unless there is a {@code povm}
 * @param inverted the bits that are read as 1 for the eigenvalue +1
 * @param povm its effects, if the label has names of the user's or the detector is unknown
 */
record ReadOut(String basis, int inverted, @Nullable Povm povm) {
  /** An unknown detector, whose outcomes are all in its {@link Register}. */
  static final ReadOut UNKNOWN = new ReadOut("", 0, Povm.NONE);

  /** In place of an outcome: a two-outcome read-out gave the digit 2. */
  static final int LEAKED = -1;

  /** In place of an outcome: the read-out has no such digits. */
  static final int IMPOSSIBLE = -2;

  ReadOut(String basis, int inverted) {
    this(basis, inverted, null);
  }

  /** The number of digits in an outcome. */
  int digits() {
    return povm == null ? basis.length() : povm.blocks().size();
  }

  /** The number of values that a digit takes, without leakage. */
  int radix(int digit) {
    return povm == null ? 2 : povm.blocks().get(digit).effects().length;
  }

  int outcomes() {
    return povm == null ? 1 << basis.length() : povm.outcomes();
  }

  boolean isBinary() {
    return povm == null || povm.blocks().stream().allMatch(block -> block.effects().length == 2);
  }

  boolean hasUnread() {
    return povm == null && basis.indexOf('I') >= 0;
  }

  /** The outcome with these digits, or {@link #LEAKED} or {@link #IMPOSSIBLE}. */
  int outcome(String text) {
    String[] words = text.split(digits() == 1 || text.indexOf(' ') >= 0 ? " +" : "(?<=.)(?=.)", -1);
    if (words.length != digits()) {
      return IMPOSSIBLE;
    }
    int outcome = 0;
    boolean leaked = false;
    for (int k = 0; k < words.length; k++) {
      int digit = words[k].matches("\\d{1,4}") ? Integer.parseInt(words[k]) : Integer.MAX_VALUE;
      if (digit == 2 && radix(k) == 2) {
        leaked = true;
      } else if (digit >= radix(k)) {
        return IMPOSSIBLE;
      }
      outcome = outcome * radix(k) + digit;
    }
    return leaked ? LEAKED : outcome;
  }

  /** The digits of an outcome or of {@link #LEAKED}, with spaces between if one may be above 9. */
  String text(int outcome) {
    String[] words = new String[digits()];
    boolean spaced = false;
    for (int k = words.length - 1, rest = outcome; k >= 0; rest /= radix(k--)) {
      words[k] = Integer.toString(outcome != LEAKED ? rest % radix(k) : radix(k) == 2 ? 2 : 0);
      spaced |= radix(k) > 10;
    }
    return String.join(spaced ? " " : "", words);
  }

  /** Says which outcomes there are. */
  String range() {
    return "basis " + basis + " has the outcomes " + text(0) + " to " + text(outcomes() - 1);
  }

  // Written out: the generated pair costs tens of milliseconds at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof ReadOut that
        && basis.equals(that.basis)
        && inverted == that.inverted
        && Objects.equals(povm, that.povm);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * basis.hashCode() + inverted) + Objects.hashCode(povm);
  }
}
