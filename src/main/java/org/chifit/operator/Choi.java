package org.chifit.operator;

import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/** The Choi matrix J = Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|), input first. Trace preservation gives Tr J = d_in. */
public final class Choi {
  private final int in;
  private final int out;
  private final ComplexMatrix matrix;

  Choi(int in, int out, ComplexMatrix matrix) {
    this.in = in;
    this.out = out;
    this.matrix = matrix;
  }

  /** The Choi matrix of a map with as many output as input qubits; it must be Hermitian. */
  public static Choi of(ComplexMatrix matrix) {
    int qubits = Checks.equalWidths(matrix, "the Choi matrix");
    return of(qubits, qubits, matrix);
  }

  /** The Choi matrix of a map between these numbers of qubits; it must be Hermitian. */
  public static Choi of(int in, int out, ComplexMatrix matrix) {
    Checks.widths(in, out);
    if (matrix.rows() != 1 << (in + out)) {
      throw new BadInputException(
          "the Choi matrix is "
              + matrix.shape()
              + ", but a map from "
              + in
              + " to "
              + Checks.qubitCount(out)
              + " needs "
              + (1 << (in + out))
              + " rows");
    }
    return new Choi(in, out, Checks.hermitianPart(matrix, "the Choi matrix"));
  }

  /** The matrix, whose row i·d_out + o belongs to input i and output o. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** The number of input qubits. */
  public int inputQubits() {
    return in;
  }

  /** The number of output qubits. */
  public int outputQubits() {
    return out;
  }

  /** The map that this matrix describes. */
  public Channel channel() {
    return Channel.ofPacked(Frame.choi(in, out), matrix.scale(1.0 / (1 << in)).packed());
  }
}
