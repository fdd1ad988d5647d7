package org.chifit.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/**
 * How a tool writes the matrices of a map; docs/how-to/interop.md has the table. Beyond the
 * conversion in {@link Channel}, each method costs one pass over the entries.
 */
public enum Convention {
  /** The matrices of {@link Chi}, {@link Choi}, {@link TransferMatrix} and {@link Kraus}. */
  CHIFIT,

  /** Qubit 1 is Qiskit's qubit 0, the last tensor factor, and χ is d times chifit's. */
  QISKIT,

  /** As {@code to_chi} has it, the Pauli basis holds −Y, and χ is d² times chifit's. */
  QUTIP,

  /** The Choi matrix is output ⊗ input, divided by d_in. pyGSTi's default "Choi matrix" is χ. */
  PYGSTI;

  /** The name in lower case. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The convention with this label, in either case. */
  public static Convention parse(String label) {
    for (Convention convention : values()) {
      if (convention.name().equalsIgnoreCase(label)) {
        return convention;
      }
    }
    throw new BadInputException(
        "unknown convention \"" + label + "\"; choose chifit, qiskit, qutip or pygsti");
  }

  /** χ. In the Pauli-error basis of U it is the tool's χ of the error, ρ ↦ U†Λ(ρ)U. */
  public ComplexMatrix chi(Channel channel, OperatorBasis basis) {
    ComplexMatrix chi = inPauliOrder(channel.chi(basis).matrix());
    double d = 1 << channel.inputQubits();
    return chi.scale(this == QISKIT ? d : this == QUTIP ? d * d : 1);
  }

  /** The Choi matrix, which for a state is its density matrix. */
  public ComplexMatrix choi(Channel channel) {
    ComplexMatrix choi = channel.choi().matrix();
    int inputs = 1 << channel.inputQubits();
    int outputs = 1 << channel.outputQubits();
    return switch (this) {
      case CHIFIT, QUTIP -> choi;
      case QISKIT -> {
        IntUnaryOperator from =
            k -> reversed(k / outputs, inputs, 2) * outputs + reversed(k % outputs, outputs, 2);
        yield permuted(choi, from, from);
      }
      case PYGSTI -> {
        IntUnaryOperator from = k -> k % inputs * outputs + k / inputs;
        yield permuted(choi, from, from).scale(1.0 / inputs);
      }
    };
  }

  /**
   * The Pauli transfer matrix, which is real.
   *
   * @throws BadInputException for another tool and unequal widths, which none of them defines
   */
  public ComplexMatrix transferMatrix(Channel channel) {
    if (this != CHIFIT && channel.inputQubits() != channel.outputQubits()) {
      throw new BadInputException(
          channel
              + " has no transfer matrix in the convention "
              + label()
              + "; use its "
              + (channel.inputQubits() == 0 ? "density" : "Choi")
              + " matrix");
    }
    return inPauliOrder(channel.transferMatrix().matrix());
  }

  /** The operators of {@link Channel#kraus}. */
  public List<ComplexMatrix> kraus(Channel channel) {
    return channel.kraus().operators().stream()
        .map(operator -> this == QISKIT ? withQubitsReversed(operator, 2) : operator)
        .toList();
  }

  private ComplexMatrix inPauliOrder(ComplexMatrix matrix) {
    return switch (this) {
      case CHIFIT, PYGSTI -> matrix;
      case QISKIT -> withQubitsReversed(matrix, 4);
      case QUTIP -> withYNegated(matrix);
    };
  }

  /** {@code base} is the number of rows that one qubit takes. */
  private static ComplexMatrix withQubitsReversed(ComplexMatrix matrix, int base) {
    return permuted(
        matrix, i -> reversed(i, matrix.rows(), base), j -> reversed(j, matrix.cols(), base));
  }

  /** The index below {@code size} with its digits in the opposite order. */
  private static int reversed(int index, int size, int base) {
    int result = 0;
    for (int place = 1; place < size; place *= base) {
      result = result * base + index / place % base;
    }
    return result;
  }

  private static ComplexMatrix permuted(
      ComplexMatrix matrix, IntUnaryOperator rowFrom, IntUnaryOperator colFrom) {
    int cols = matrix.cols();
    int[] sources = new int[cols];
    Arrays.setAll(sources, colFrom);
    double[] re = new double[matrix.rows() * cols];
    double[] im = new double[re.length];
    for (int i = 0; i < matrix.rows(); i++) {
      int row = rowFrom.applyAsInt(i);
      for (int j = 0; j < cols; j++) {
        re[i * cols + j] = matrix.re(row, sources[j]);
        im[i * cols + j] = matrix.im(row, sources[j]);
      }
    }
    return ComplexMatrix.of(matrix.rows(), cols, re, im);
  }

  /** For a square matrix, whose entry number k has the row's and the column's labels as digits. */
  private static ComplexMatrix withYNegated(ComplexMatrix matrix) {
    double[] re = matrix.realParts();
    double[] im = matrix.imaginaryParts();
    for (int k = 0; k < re.length; k++) {
      if (Paulis.countY(k) % 2 == 1) {
        re[k] = -re[k];
        im[k] = -im[k];
      }
    }
    return ComplexMatrix.of(matrix.rows(), matrix.cols(), re, im);
  }
}
