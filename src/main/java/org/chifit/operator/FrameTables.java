package org.chifit.operator;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The two signed permutations on either side of a frame's Walsh–Hadamard transform. An entry is an
 * index, with the top bit set where the value changes sign. The arrays are never written again.
 *
 * @param entryOfSlot for each slot of the transform's input, the entry of the packed matrix that
 *     fills it
 * @param slotOfCoordinate for each Pauli coordinate, the slot of the transform's output that holds
 *     it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FrameTables(int[] entryOfSlot, int[] slotOfCoordinate) {
  static final int INDEX = Integer.MAX_VALUE;

  /** Tables above this many qubits, in and out together, take over 8 MB and are not kept. */
  private static final int MOST_CACHED_QUBITS = 10;

  private static final Map<Integer, FrameTables> CACHE = new ConcurrentHashMap<>();

  /** The tables for χ in the Pauli basis. */
  static FrameTables chi(int qubits) {
    FrameTables known = CACHE.get(-qubits - 1);
    return known != null ? known : keep(-qubits - 1, 2 * qubits, buildChi(qubits));
  }

  /** The tables for the Choi matrix divided by the input dimension. */
  static FrameTables choi(int in, int out) {
    FrameTables known = CACHE.get(16 * in + out);
    return known != null ? known : keep(16 * in + out, in + out, buildChoi(in, out));
  }

  private static FrameTables keep(int key, int qubits, FrameTables tables) {
    if (qubits <= MOST_CACHED_QUBITS) {
      CACHE.putIfAbsent(key, tables);
    }
    return tables;
  }

  /**
   * With k = o ⊕ i and P_a·P_b = ω(a, b)·P_(a ⊕ b), R_oi = ω(o, i) Σ_m ±ω(m, m ⊕ k)·χ_(m, m ⊕ k).
   * The sign says whether P_m and P_i commute, so the sum is a Walsh–Hadamard transform of column
   * k. Of each term only the real or only the imaginary part survives, so their sum can be
   * transformed.
   */
  private static FrameTables buildChi(int qubits) {
    int size = 1 << (2 * qubits);
    int[] entries = new int[size * size];
    int[] slots = new int[size * size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        int phase = Paulis.productPhase(a, b);
        // Multiplying by i turns Re + Im into Re − Im, which is packed across the diagonal.
        int entry = phase % 2 == 0 ? a * size + b : b * size + a;
        entries[a * size + (a ^ b)] = signed(entry, phase >= 2);
        int frequency = ((b & 0x55555555) << 1) | ((b >> 1) & 0x55555555);
        slots[a * size + b] = signed(frequency * size + (a ^ b), phase == 1 || phase == 2);
      }
    }
    return new FrameTables(entries, slots);
  }

  /** The coordinate (o, i) is the expectation of P_iᵀ ⊗ P_o, and Yᵀ = −Y. */
  private static FrameTables buildChoi(int in, int out) {
    int size = 1 << (in + out);
    int inputs = 1 << (2 * in);
    int[] entries = new int[size * size];
    int[] slots = new int[size * size];
    for (int row = 0; row < size; row++) {
      for (int flips = 0; flips < size; flips++) {
        entries[row * size + flips] = row * size + (row ^ flips);
      }
    }
    for (int coordinate = 0; coordinate < slots.length; coordinate++) {
      int input = coordinate & (inputs - 1);
      int pauli = (input << (2 * out)) | (coordinate >> (2 * in));
      boolean negative = (Paulis.walshSign(pauli) < 0) != (Paulis.countY(input) % 2 == 1);
      slots[coordinate] = signed(Paulis.signs(pauli) * size + Paulis.flips(pauli), negative);
    }
    return new FrameTables(entries, slots);
  }

  /** The entry with its sign changed if asked. */
  static int signed(int entry, boolean negate) {
    return negate ? entry ^ Integer.MIN_VALUE : entry;
  }
}
