package org.chifit.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chifit.operator.ProductState;

/** Parts labels, states and basis indices into those of the kept qubits and of the others. */
final class Split {
  private final int[] kept;
  private final int[] others;
  private final int width;

  /** Keeps these qubits, counted from 0, in this order. */
  Split(int[] kept, int width) {
    this.kept = kept;
    this.width = width;
    others =
        IntStream.range(0, width).filter(q -> Arrays.stream(kept).noneMatch(k -> k == q)).toArray();
  }

  /** The kept qubits, in order. */
  int[] kept() {
    return kept.clone();
  }

  /** The number of other qubits. */
  int dropped() {
    return others.length;
  }

  String kept(String label) {
    return letters(label, kept);
  }

  int kept(int index) {
    return bits(index, kept);
  }

  ProductState kept(ProductState state) {
    return factors(state, kept);
  }

  String others(String label) {
    return letters(label, others);
  }

  int others(int index) {
    return bits(index, others);
  }

  ProductState others(ProductState state) {
    return factors(state, others);
  }

  private static String letters(String label, int[] qubits) {
    StringBuilder letters = new StringBuilder();
    for (int qubit : qubits) {
      letters.append(label.charAt(qubit));
    }
    return letters.toString();
  }

  private int bits(int index, int[] qubits) {
    int bits = 0;
    for (int qubit : qubits) {
      bits = 2 * bits + ((index >> (width - 1 - qubit)) & 1);
    }
    return bits;
  }

  private static ProductState factors(ProductState state, int[] qubits) {
    return ProductState.of(Arrays.stream(qubits).mapToObj(state::factor).toList());
  }
}
