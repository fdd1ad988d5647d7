package org.chifit.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.simulate.ReadoutSet;

/**
 * Completeness as a set cover. One spin's whole spectrum measures 2ⁿ Pauli strings each on its own,
 * so read-outs are complete exactly if every string but the identity is in one of them.
 *
 * <p>Permuting X, Y and Z on any spin, or the spins, permutes the read-outs and can take any of
 * them to the first. So some smallest cover holds the first, which has no pulse.
 */
final class Cover {
  /** The Pauli, by its number, that the rotations I, X and Y turn onto the z axis. */
  private static final int[] LONGITUDINAL = {3, 2, 1};

  /** For each read-out, the strings that it sees, numbered from 0 without the identity. */
  final int[][] sees;

  /** For each string, the read-outs that see it. */
  final int[][] seenBy;

  private final int spins;
  private final boolean perSpin;

  /** The problem for these NMR read-outs. */
  Cover(ReadoutSet candidates) {
    spins = candidates.qubits();
    perSpin = candidates.label(0).contains(":");
    sees = new int[(int) candidates.size()][];
    Arrays.setAll(sees, k -> strings(candidates.label(k)));
    seenBy = new int[(1 << (2 * spins)) - 1][];
    int[] counts = new int[seenBy.length];
    Arrays.stream(sees).flatMapToInt(Arrays::stream).forEach(string -> counts[string]++);
    Arrays.setAll(seenBy, string -> new int[counts[string]]);
    for (int k = sees.length - 1; k >= 0; k--) {
      for (int string : sees[k]) {
        seenBy[string][--counts[string]] = k;
      }
    }
  }

  private int[] strings(String label) {
    IntStream read =
        perSpin
            ? IntStream.of(Integer.parseInt(label.substring(spins + 1)) - 1)
            : IntStream.range(0, spins);
    return read.flatMap(spin -> IntStream.range(0, 1 << spins).map(c -> string(label, spin, c)))
        .toArray();
  }

  /** The spin that is read gives one of its transverse Paulis, any other I or its longitudinal. */
  private int string(String rotation, int read, int choices) {
    int index = 0;
    for (int spin = 0; spin < spins; spin++) {
      int longitudinal = LONGITUDINAL["IXY".indexOf(rotation.charAt(spin))];
      int choice = (choices >> spin) & 1;
      index = 4 * index + (spin == read ? (longitudinal + choice) % 3 + 1 : choice * longitudinal);
    }
    return index - 1;
  }

  /** Of the 3ⁿ strings without an I, each spectrum holds two. */
  int countingBound() {
    int each = perSpin ? 2 : 2 * spins;
    return ((int) Math.round(Math.pow(3, spins)) + each - 1) / each;
  }

  /** Whether these read-outs see every string. */
  boolean isCoveredBy(int[] chosen) {
    BitSet seen = new BitSet();
    Arrays.stream(chosen).flatMap(k -> Arrays.stream(sees[k])).forEach(seen::set);
    return seen.cardinality() == seenBy.length;
  }

  /** Every cover of the least size, each ascending, in lexical order. Exponential in that size. */
  List<int[]> allSmallest() {
    List<int[]> found = new ArrayList<>();
    for (int size = countingBound(); found.isEmpty(); size++) {
      extend(new int[size], 0, new boolean[sees.length], new int[seenBy.length], found);
    }
    found.sort(Arrays::compare);
    return found;
  }

  /** Branches on who sees the first unseen string; barring earlier branches avoids repeats. */
  private void extend(int[] chosen, int size, boolean[] barred, int[] times, List<int[]> found) {
    int unseen = 0;
    while (unseen < times.length && times[unseen] > 0) {
      unseen++;
    }
    if (unseen == times.length) {
      found.add(Arrays.stream(chosen, 0, size).sorted().toArray());
    } else if (size < chosen.length) {
      boolean[] stillBarred = barred.clone();
      for (int k : seenBy[unseen]) {
        if (!stillBarred[k]) {
          stillBarred[k] = true;
          chosen[size] = k;
          int[] more = times.clone();
          for (int string : sees[k]) {
            more[string]++;
          }
          extend(chosen, size + 1, stillBarred, more, found);
        }
      }
    }
  }
}
