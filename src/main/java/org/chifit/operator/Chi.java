package org.chifit.operator;

import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/** The matrix χ of Λ(ρ) = Σ χ_mn E_m ρ E_n†, with its basis. Trace preservation gives Tr χ = 1. */
public final class Chi {
  private final OperatorBasis basis;
  private final ComplexMatrix matrix;

  Chi(OperatorBasis basis, ComplexMatrix matrix) {
    this.basis = basis;
    this.matrix = matrix;
  }

  /** The χ with this 4ⁿ × 4ⁿ matrix, which must be Hermitian. */
  public static Chi of(OperatorBasis basis, ComplexMatrix matrix) {
    int qubits = Checks.equalWidths(matrix, "the χ matrix");
    if (qubits == 0) {
      throw new BadInputException("the χ matrix is 1 × 1, but one qubit needs 4 × 4");
    }
    basis.requireWidth(qubits);
    return new Chi(basis, Checks.hermitianPart(matrix, "the χ matrix"));
  }

  /** The basis of the operators E. */
  public OperatorBasis basis() {
    return basis;
  }

  /** The matrix, with rows and columns in the order of {@link Paulis}. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** The number of qubits. */
  public int qubits() {
    return Integer.numberOfTrailingZeros(matrix.rows()) / 2;
  }

  /** The real part of the entry with these Pauli labels. */
  public double re(String row, String col) {
    return matrix.re(Checks.pauliIndex(row, qubits()), Checks.pauliIndex(col, qubits()));
  }

  /** The imaginary part of the entry with these Pauli labels. */
  public double im(String row, String col) {
    return matrix.im(Checks.pauliIndex(row, qubits()), Checks.pauliIndex(col, qubits()));
  }

  /** The map that this matrix describes. */
  public Channel channel() {
    return Channel.ofPacked(basis.frame(qubits(), qubits()), matrix.packed());
  }
}
