package org.chifit.operator;

import java.util.Arrays;
import org.chifit.linalg.Dense;

/**
 * Multiplication from the left by a gate's transfer matrix, which is orthogonal and often sparse.
 */
final class GateRotation {
  /** Smaller entries are the rounding of exact zeros. */
  private static final double ZERO = 2e-15;

  /** A blocked product beats one pass per entry once more than one entry in this many is set. */
  private static final int SPARSE_RATIO = 4;

  private final int size;
  private final double[] matrix;
  private final double[] transposed;
  private final int[] nonzeros;
  private final boolean sparse;

  GateRotation(Unitary gate) {
    size = 1 << (2 * gate.qubits());
    double[] entries = gate.channel().sharedCoordinates();
    int[] found = new int[entries.length / SPARSE_RATIO];
    int count = 0;
    for (int k = 0; k < entries.length && count <= found.length; k++) {
      if (Math.abs(entries[k]) > ZERO && count++ < found.length) {
        found[count - 1] = k;
      }
    }
    matrix = entries;
    sparse = count <= found.length;
    nonzeros = Arrays.copyOf(found, sparse ? count : 0);
    transposed = new double[sparse ? 0 : entries.length];
    for (int k = 0; k < transposed.length; k++) {
      transposed[k] = entries[(k % size) * size + k / size];
    }
  }

  /** Whether the gate is Clifford, so that its transfer matrix is a signed permutation. */
  boolean isPermutation() {
    return nonzeros.length == size;
  }

  /** The tables followed by this rotation, which must be a permutation. */
  FrameTables foldInto(FrameTables tables) {
    int[] slots = new int[size * size];
    for (int k : nonzeros) {
      int to = (k / size) * size;
      int from = (k % size) * size;
      for (int i = 0; i < size; i++) {
        slots[to + i] = FrameTables.signed(tables.slotOfCoordinate()[from + i], matrix[k] < 0);
      }
    }
    return new FrameTables(tables.entryOfSlot(), slots);
  }

  /** Writes R·from, or Rᵀ·from for the inverse, to another array. */
  void apply(boolean inverse, double[] from, double[] to) {
    if (!sparse) {
      Dense.multiply(size, size, size, inverse ? transposed : matrix, from, to);
      return;
    }
    Arrays.fill(to, 0, size * size, 0);
    for (int k : nonzeros) {
      int row = k & -size;
      int col = (k - row) * size;
      Dense.axpy(matrix[k], from, inverse ? row : col, to, inverse ? col : row, size);
    }
  }
}
