package org.chifit.operator;

import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/**
 * The real matrix R_oi = Tr(P_o Λ(P_i))/d_in. Trace preservation makes its first row 1, 0, 0, ….
 */
public final class TransferMatrix {
  private final Channel channel;

  TransferMatrix(Channel channel) {
    this.channel = channel;
  }

  /** The transfer matrix with these 4^out × 4^in entries, which must be real. */
  public static TransferMatrix of(ComplexMatrix matrix) {
    String what = "the transfer matrix";
    int rowBits = Checks.qubits(matrix.rows(), what);
    int colBits = Checks.qubits(matrix.cols(), what);
    if (rowBits % 2 != 0 || colBits % 2 != 0) {
      throw new BadInputException(
          what + " is " + matrix.shape() + ", but its sides must be powers of 4");
    }
    Checks.finite(matrix, what);
    double imaginary = matrix.minus(matrix.conjugate()).largestModulus() / 2;
    if (imaginary > Checks.HERMITIAN_TOLERANCE * matrix.largestModulus()) {
      throw new BadInputException(
          what + " must be real, but has an imaginary part of " + Checks.number(imaginary));
    }
    return new TransferMatrix(Channel.ofCoordinates(colBits / 2, rowBits / 2, matrix.realParts()));
  }

  /** The number of rows, 4^out. */
  public int rows() {
    return 1 << (2 * channel.outputQubits());
  }

  /** The number of columns, 4^in. */
  public int cols() {
    return 1 << (2 * channel.inputQubits());
  }

  /** The entry for an output and an input Pauli, in the order of {@link Paulis}. */
  public double get(int output, int input) {
    return channel
        .sharedCoordinates()[
        Objects.checkIndex(output, rows()) * cols() + Objects.checkIndex(input, cols())];
  }

  /** The entry for an output and an input Pauli label. */
  public double get(String output, String input) {
    return get(
        Checks.pauliIndex(output, channel.outputQubits()),
        Checks.pauliIndex(input, channel.inputQubits()));
  }

  /** The entries as a matrix with no imaginary part. */
  public ComplexMatrix matrix() {
    return ComplexMatrix.ofReal(rows(), cols(), channel.sharedCoordinates());
  }

  /** The map that this matrix describes. */
  public Channel channel() {
    return channel;
  }
}
