package org.chifit.operator;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** A gate: a unitary matrix on one or more qubits. {@link Gates} has the named ones. */
public final class Unitary implements Target {
  private static final long serialVersionUID = 1L;

  private final ComplexMatrix matrix;
  private transient volatile @Nullable Channel channel;

  /** Takes a matrix that is unitary by construction. */
  Unitary(ComplexMatrix matrix) {
    this.matrix = matrix;
  }

  /**
   * The gate with this matrix. If U†U is within 0.001 of I in the spectral norm, as for a matrix
   * typed to four decimals, the nearest unitary U(U†U)^(−1/2) is taken; otherwise it is refused.
   */
  public static Unitary of(ComplexMatrix matrix) {
    if (Checks.square(matrix, "the gate's matrix") == 0) {
      throw new BadInputException("the gate's matrix is 1 × 1, but one qubit needs 2 × 2");
    }
    ComplexMatrix excess =
        matrix.adjoint().times(matrix).minus(ComplexMatrix.identity(matrix.rows()));
    if (excess.largestModulus() <= 1e-15) {
      return new Unitary(matrix);
    }
    Checks.finite(excess, "the gate's matrix");
    double defect = Measures.spectralNorm(excess);
    if (!(defect <= Checks.TYPING_TOLERANCE)) {
      throw new BadInputException(
          "the matrix is not unitary: U†U differs from the identity by "
              + Checks.number(defect)
              + "; check its entries and give at least four decimals");
    }
    return new Unitary(
        matrix.plus(matrix.times(excess.mapEigenvalues(e -> 1 / Math.sqrt(1 + e) - 1))));
  }

  /** The 2ⁿ × 2ⁿ matrix. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** The number of qubits. */
  public int qubits() {
    return Integer.numberOfTrailingZeros(matrix.rows());
  }

  @Override
  public int inputQubits() {
    return qubits();
  }

  @Override
  public int outputQubits() {
    return qubits();
  }

  /** The channel ρ ↦ UρU†, computed once. */
  @Override
  public Channel channel() {
    Channel known = channel;
    if (known == null) {
      known = Kraus.of(List.of(matrix)).channel();
      channel = known;
    }
    return known;
  }

  /** The inverse gate U†. */
  public Unitary adjoint() {
    return new Unitary(matrix.adjoint());
  }

  /** This gate and then the next: the matrix next·this. */
  public Unitary andThen(Unitary next) {
    return new Unitary(next.matrix.times(matrix));
  }

  /** This gate on the first qubits and the other on the rest. */
  public Unitary tensor(Unitary other) {
    Checks.widths(0, qubits() + other.qubits());
    return new Unitary(matrix.kron(other.matrix));
  }

  /** This gate controlled by a new first qubit: |0⟩⟨0| ⊗ I + |1⟩⟨1| ⊗ U. */
  public Unitary controlled() {
    Checks.widths(0, qubits() + 1);
    ComplexMatrix idle =
        ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0).kron(ComplexMatrix.identity(matrix.rows()));
    return new Unitary(idle.plus(ComplexMatrix.ofReal(2, 2, 0, 0, 0, 1).kron(matrix)));
  }

  /** Exact equality of the matrices, global phase included. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Unitary that && matrix.equals(that.matrix);
  }

  @Override
  public int hashCode() {
    return matrix.hashCode();
  }

  @Override
  public String toString() {
    return "a gate on " + Checks.qubitCount(qubits());
  }
}
