package org.chifit.operator;

import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;

/**
 * Pauli strings in the order II, IX, IY, IZ, XI, …: an index has one base-4 digit per qubit, with
 * I, X, Y, Z = 0, 1, 2, 3 and qubit 1 the most significant.
 */
public final class Paulis {
  private static final String LETTERS = "IXYZ";
  private static final int LONGEST_LABEL = 15;

  private Paulis() {}

  /** The position of a label such as {@code XZ}. */
  public static int index(String label) {
    if (label.length() > LONGEST_LABEL) {
      throw new BadInputException("\"" + label + "\" has more than " + LONGEST_LABEL + " qubits");
    }
    int index = 0;
    for (int q = 0; q < label.length(); q++) {
      int digit = LETTERS.indexOf(label.charAt(q));
      if (digit < 0) {
        throw new BadInputException(
            "\""
                + label
                + "\": "
                + Character.toString(label.codePointAt(q))
                + " is not I, X, Y or Z");
      }
      index = 4 * index + digit;
    }
    return index;
  }

  /** The label at a position. */
  public static String label(int index, int qubits) {
    if (qubits < 0 || qubits > LONGEST_LABEL || index < 0 || index >= 1 << (2 * qubits)) {
      throw new BadInputException(
          "no Pauli string of " + Checks.qubitCount(qubits) + " has index " + index);
    }
    char[] letters = new char[qubits];
    for (int q = 0; q < qubits; q++) {
      letters[q] = LETTERS.charAt((index >> (2 * (qubits - 1 - q))) & 3);
    }
    return new String(letters);
  }

  /** The matrix of a label. */
  public static ComplexMatrix matrix(String label) {
    int index = index(label);
    Checks.widths(0, label.length());
    int d = 1 << label.length();
    int flips = flips(index);
    int signs = signs(index);
    int ys = Integer.bitCount(flips & signs);
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    double[] part = ys % 2 == 0 ? re : im;
    for (int b = 0; b < d; b++) {
      part[(b ^ flips) * d + b] = (ys / 2 + Integer.bitCount(b & signs)) % 2 == 0 ? 1 : -1;
    }
    return ComplexMatrix.of(d, d, re, im);
  }

  /** Re Tr(P·A) for every Pauli string P, which determine a Hermitian A. O(n·4ⁿ). */
  public static double[] expectations(ComplexMatrix matrix) {
    Checks.square(matrix, "the matrix");
    int d = matrix.rows();
    double[] work = new double[d * d];
    double[] values = matrix.packed();
    shear(d, values, work);
    Dense.walshRows(work, d, d);
    for (int index = 0; index < values.length; index++) {
      values[index] = walshSign(index) * work[signs(index) * d + flips(index)];
    }
    return values;
  }

  /** The matrix Σ values[P]·P/d, which has these expectations. O(n·4ⁿ). */
  public static ComplexMatrix fromExpectations(double[] values) {
    int d = 1 << (Integer.numberOfTrailingZeros(values.length) / 2);
    if (d * d != values.length) {
      throw new BadInputException(
          values.length + " Pauli expectations were given, which is not a power of 4");
    }
    double[] work = new double[d * d];
    for (int index = 0; index < values.length; index++) {
      work[signs(index) * d + flips(index)] = walshSign(index) * values[index] / d;
    }
    Dense.walshRows(work, d, d);
    double[] packed = new double[d * d];
    shear(d, work, packed);
    return ComplexMatrix.ofPacked(d, packed);
  }

  /** Moves entry (b, b ⊕ x) to (b, x), so that Paulis with the same flips share a column. */
  private static void shear(int d, double[] from, double[] to) {
    for (int b = 0; b < d; b++) {
      for (int x = 0; x < d; x++) {
        to[b * d + x] = from[b * d + (b ^ x)];
      }
    }
  }

  /**
   * The sign s in Tr(P·A) = s Σ_b (−1)^(signs·b) packed[b, b ⊕ flips]. Only the real parts survive
   * that sum if P has an even number of Ys, and only the imaginary parts otherwise.
   */
  static int walshSign(int index) {
    return ((countY(index) + 1) & 2) == 0 ? 1 : -1;
  }

  /** The e from 0 to 3 in P_a·P_b = iᵉ·P_(a ⊕ b); it is odd where the two anticommute. */
  static int productPhase(int a, int b) {
    int swaps = Integer.bitCount((a >> 1) & (b ^ (b >> 1)) & 0x55555555);
    return (countY(a) + countY(b) - countY(a ^ b) + 2 * swaps) & 3;
  }

  /** How many factors are Y. */
  static int countY(int index) {
    return Integer.bitCount((index >> 1) & ~index & 0x55555555);
  }

  /** One bit per qubit, set where the factor is X or Y. */
  static int flips(int index) {
    return evenBits(index ^ (index >> 1));
  }

  /** One bit per qubit, set where the factor is Y or Z. */
  static int signs(int index) {
    return evenBits(index >> 1);
  }

  private static int evenBits(int word) {
    int bits = word & 0x55555555;
    bits = (bits | (bits >> 1)) & 0x33333333;
    bits = (bits | (bits >> 2)) & 0x0f0f0f0f;
    bits = (bits | (bits >> 4)) & 0x00ff00ff;
    return (bits | (bits >> 8)) & 0xffff;
  }
}
