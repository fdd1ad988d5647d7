package org.chifit.io.data;

import java.util.ArrayList;
import java.util.Arrays;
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
  private boolean integers;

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

  /** Whether {@link #outcomes} has read the headings as integers. */
  boolean areIntegers() {
    return integers;
  }

  List<String> labels() {
    return labels;
  }

  /**
   * The outcome of each column, as {@link ReadOut#outcome} gives it. There must be a column for
   * every outcome, or just one.
   */
  int[] outcomes(ReadOut readOut) {
    int size = readOut.outcomes();
    int[] outcomes = labels.stream().mapToInt(readOut::outcome).toArray();
    if (readOut.isBinary()
        && readOut.digits() > 1
        && Arrays.stream(outcomes).anyMatch(o -> o == ReadOut.IMPOSSIBLE)) {
      Arrays.setAll(
          outcomes, k -> (int) Math.min(size, Long.parseLong(labels.get(k), decimal ? 10 : 2)));
      integers |= decimal;
    }
    BitSet seen = new BitSet();
    Arrays.stream(outcomes).filter(outcome -> outcome >= 0).forEach(seen::set);
    boolean lone = outcomes.length == 1 && readOut.outcome(labels.get(0)) >= 0;
    if (!lone
        && (Arrays.stream(outcomes).filter(outcome -> outcome >= 0).count() != size
            || seen.nextClearBit(0) != size)) {
      throw new BadInputException(
          readOut.range()
              + ", but the columns are for "
              + String.join(", ", labels.subList(0, Math.min(labels.size(), 16)))
              + "; give one column for each outcome of all the qubits together, or for just one");
    }
    return outcomes;
  }
}
