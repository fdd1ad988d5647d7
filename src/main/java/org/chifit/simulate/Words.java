package org.chifit.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.chifit.BadInputException;
import org.chifit.Text;
import org.chifit.experiment.Dataset;

/** The words of one length over an alphabet, by position, with the last letter changing fastest. */
final class Words {
  private Words() {}

  static long count(List<?> letters, int length) {
    long count = 1;
    for (int k = 0; k < length; k++) {
      count = Math.multiplyExact(count, letters.size());
    }
    return count;
  }

  /** How many of these letters, which must be distinct and equally wide, cover the qubits. */
  static <T> int length(
      List<T> letters, ToIntFunction<T> width, Function<T, String> label, int qubits) {
    if (letters.isEmpty() || qubits < 1 || qubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "give at least one label, for 1 to " + Dataset.MAX_QUBITS + " qubits");
    }
    int each = width.applyAsInt(letters.get(0));
    Set<T> seen = new HashSet<>();
    for (T letter : letters) {
      String name = label.apply(letter);
      int own = width.applyAsInt(letter);
      if (own != each || own == 0 || qubits % own != 0) {
        throw new BadInputException(
            "\""
                + name
                + "\" covers "
                + Text.count(own, "qubit")
                + "; list labels of one width that divides "
                + qubits
                + ", with commas between them");
      }
      if (!seen.add(letter)) {
        throw new BadInputException(name + " is listed twice; remove one");
      }
    }
    if (Math.pow(letters.size(), (double) qubits / each) > 1e18) {
      throw new BadInputException("the labels have over 1e18 products; list fewer");
    }
    return qubits / each;
  }

  static <T> List<T> at(List<T> letters, int length, long index) {
    List<T> word = new ArrayList<>(length);
    for (long rest = index; word.size() < length; rest /= letters.size()) {
      word.add(letters.get((int) (rest % letters.size())));
    }
    Collections.reverse(word);
    return word;
  }
}
