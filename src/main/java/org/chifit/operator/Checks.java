package org.chifit.operator;

import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/** The refusals that the factories of this package share. */
final class Checks {
  /** The most qubits, inputs and outputs together: 4¹² coordinates take 134 MB. */
  static final int MOST_QUBITS = 12;

  /** Asymmetry, relative to the largest entry, that printing to seven digits can explain. */
  static final double HERMITIAN_TOLERANCE = 1e-6;

  /** The defect in a norm or a trace that typing entries to four decimals can explain. */
  static final double TYPING_TOLERANCE = 1e-3;

  private Checks() {}

  /** Refuses counts of qubits that no channel can have. */
  static void widths(int in, int out) {
    if (in < 0 || out < 0) {
      throw new BadInputException("a number of qubits cannot be negative");
    }
    if ((long) in + out > MOST_QUBITS) {
      throw new BadInputException(
          (in == 0 ? "a state of " + out : "a map from " + in + " to " + out)
              + " qubits is too large: inputs and outputs together may number at most "
              + MOST_QUBITS);
    }
  }

  /** The n with 2ⁿ = dimension. */
  static int qubits(int dimension, String what) {
    if (Integer.bitCount(dimension) != 1) {
      throw new BadInputException(
          what + " has dimension " + dimension + ", which is not a power of 2");
    }
    return Integer.numberOfTrailingZeros(dimension);
  }

  /** The n of a finite 2ⁿ × 2ⁿ matrix. */
  static int square(ComplexMatrix matrix, String what) {
    if (matrix.rows() != matrix.cols()) {
      throw new BadInputException(what + " is " + matrix.shape() + ", but must be square");
    }
    finite(matrix, what);
    return qubits(matrix.rows(), what);
  }

  static void finite(ComplexMatrix matrix, String what) {
    if (!Double.isFinite(matrix.largestModulus())) {
      throw new BadInputException(what + " has an entry that is not finite or is far too large");
    }
  }

  /** The n of a Hermitian 2ⁿ × 2ⁿ matrix. */
  static int hermitian(ComplexMatrix matrix, String what) {
    int qubits = square(matrix, what);
    double worst = 0;
    int row = 0;
    int col = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = i; j < matrix.rows(); j++) {
        double re = matrix.re(i, j) - matrix.re(j, i);
        double im = matrix.im(i, j) + matrix.im(j, i);
        if (re * re + im * im > worst) {
          worst = re * re + im * im;
          row = i + 1;
          col = j + 1;
        }
      }
    }
    if (Math.sqrt(worst) > HERMITIAN_TOLERANCE * matrix.largestModulus()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s is not Hermitian: row %d, column %d differs from the conjugate of row %d, column %d by %s",
              what,
              row,
              col,
              col,
              row,
              number(Math.sqrt(worst))));
    }
    return qubits;
  }

  /** A Hermitian matrix without the asymmetry that rounding left. */
  static ComplexMatrix hermitianPart(ComplexMatrix matrix, String what) {
    hermitian(matrix, what);
    return matrix.plus(matrix.adjoint()).scale(0.5);
  }

  /** The n of a 4ⁿ × 4ⁿ matrix. */
  static int equalWidths(ComplexMatrix matrix, String what) {
    int both = square(matrix, what);
    if (both % 2 != 0) {
      throw new BadInputException(
          what + " is " + matrix.shape() + ", but its side must be a power of 4");
    }
    widths(both / 2, both / 2);
    return both / 2;
  }

  /** The index of a Pauli label that must have this width. */
  static int pauliIndex(String label, int qubits) {
    if (label.length() != qubits) {
      throw new BadInputException(
          "\"" + label + "\" is not a Pauli string of " + qubitCount(qubits));
    }
    return Paulis.index(label);
  }

  /** Four significant digits without trailing zeros. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.4g", value)
        .replaceFirst("(\\.\\d*[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
  }

  /** A count with its noun. */
  static String qubitCount(int qubits) {
    return qubits + (qubits == 1 ? " qubit" : " qubits");
  }
}
