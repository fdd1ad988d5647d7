package org.chifit.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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

  static <T> List<T> at(List<T> letters, int length, long index) {
    List<T> word = new ArrayList<>(length);
    for (long rest = index; word.size() < length; rest /= letters.size()) {
      word.add(letters.get((int) (rest % letters.size())));
    }
    Collections.reverse(word);
    return word;
  }
}
