package org.chifit.io.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;

/** The columns of a table that has one for each outcome, such as {@code 01} or {@code P01}. */
final class OutcomeColumns {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)#? ?(?:(p|prob|pop)|n|c|counts?)?[_ ]?[(\\[]?\\|?(\\d{1,12})[>⟩〉]?[)\\]]?(?: ?[(\\[]\\D{0,20}[)\\]])?");
  private static final Pattern NAME = Pattern.compile("p?\\d{1,12}");

  final List<Integer> positions = new ArrayList<>();
  final boolean areProbabilities;
  private final List<String> labels = new ArrayList<>();
  private final boolean decimal;

  /** Where there are both counts and probabilities, the counts are read. */
  OutcomeColumns(List<String> names) {
    areProbabilities = names.stream().noneMatch(name -> isName(name) && !name.startsWith("p"));
    for (int i = 0; i < names.size(); i++) {
      if (isName(names.get(i)) && names.get(i).startsWith("p") == areProbabilities) {
        positions.add(i);
        labels.add(names.get(i).substring(areProbabilities ? 1 : 0));
      }
    }
    decimal = labels.stream().anyMatch(label -> !label.matches("[01]+"));
  }

  /** {@code 01} for a heading of counts, {@code p01} for one of probabilities, and else empty. */
  static String name(String heading) {
    Matcher parts = HEADING.matcher(heading);
    return !parts.matches() ? "" : (parts.group(1) == null ? "" : "p") + parts.group(2);
  }

  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  boolean areIntegers() {
    return decimal;
  }

  /** The outcome of each column. There must be a column for every outcome, or just one. */
  int[] outcomes(String basis) {
    int size = 1 << basis.length();
    int[] outcomes = new int[labels.size()];
    BitSet seen = new BitSet();
    for (int k = 0; k < outcomes.length; k++) {
      outcomes[k] = (int) Math.min(size, Long.parseLong(labels.get(k), decimal ? 10 : 2));
      seen.set(outcomes[k]);
    }
    boolean lone = outcomes.length == 1 && !decimal && labels.get(0).length() == basis.length();
    if (!lone && (outcomes.length != size || seen.nextClearBit(0) != size)) {
      throw new BadInputException(
          "basis "
              + basis
              + " has the outcomes "
              + "0".repeat(basis.length())
              + " to "
              + "1".repeat(basis.length())
              + ", but the columns are for "
              + String.join(", ", labels.subList(0, Math.min(labels.size(), 16)))
              + "; give one column for each outcome of all the qubits together, or for just one");
    }
    return outcomes;
  }
}
