package org.chifit.operator;

import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A density matrix ρ. The factories here take physical states only, but one that comes from {@link
 * Channel#state()} is as that channel is, and may have negative eigenvalues or another trace.
 */
public final class State implements Target {
  private static final long serialVersionUID = 1L;

  private final Channel channel;
  private transient volatile @Nullable ComplexMatrix matrix;

  State(Channel channel) {
    this.channel = channel;
  }

  /** The state |ψ⟩⟨ψ| of a one-column ket, whose squared norm must be within 0.001 of 1. */
  public static State ofKet(ComplexMatrix ket) {
    if (ket.cols() != 1) {
      throw new BadInputException("the ket is " + ket.shape() + ", but must be one column");
    }
    Checks.widths(0, Checks.qubits(ket.rows(), "the ket"));
    Checks.finite(ket, "the ket");
    double weight = ket.dot(ket);
    if (!(Math.abs(weight - 1) <= Checks.TYPING_TOLERANCE)) {
      throw new BadInputException(
          "the ket has norm "
              + Checks.number(Math.sqrt(weight))
              + ", not 1; normalise it and give at least four decimals");
    }
    return unchecked(ket.scale(1 / weight).times(ket.adjoint()));
  }

  /**
   * The state with this Hermitian matrix. A trace or a negative eigenvalue that is off by at most
   * 0.001, as after typing four decimals, is corrected; a larger defect is refused.
   */
  public static State ofDensity(ComplexMatrix density) {
    Checks.widths(0, Checks.hermitian(density, "the density matrix"));
    if (!(Math.abs(density.trace() - 1) <= Checks.TYPING_TOLERANCE)) {
      throw new BadInputException(
          "the density matrix has trace " + Checks.number(density.trace()) + ", not 1");
    }
    double least = density.eigenvalues()[0];
    if (least < -Checks.TYPING_TOLERANCE) {
      throw new BadInputException(
          "the density matrix is not positive: its least eigenvalue is " + Checks.number(least));
    }
    ComplexMatrix positive =
        least < -1e-13 ? density.mapEigenvalues(value -> Math.max(value, 0)) : density;
    return unchecked(positive.scale(1 / positive.trace()));
  }

  /** The state of a product label. */
  public static State of(ProductState product) {
    return new State(new Channel(0, product.qubits(), product.expectations()));
  }

  private static State unchecked(ComplexMatrix density) {
    return new State(
        new Channel(
            0, Integer.numberOfTrailingZeros(density.rows()), Paulis.expectations(density)));
  }

  /** The density matrix. */
  public ComplexMatrix matrix() {
    ComplexMatrix known = matrix;
    if (known == null) {
      known = Paulis.fromExpectations(channel.sharedCoordinates());
      matrix = known;
    }
    return known;
  }

  /** The number of qubits. */
  public int qubits() {
    return channel.outputQubits();
  }

  /** Tr(Pρ) for a Pauli label such as {@code XY}. */
  public double expectation(String pauli) {
    return channel.sharedCoordinates()[Checks.pauliIndex(pauli, qubits())];
  }

  /** Tr ρ². */
  public double purity() {
    return channel.purity();
  }

  /** ⟨ψ|ρ|ψ⟩ for a pure target and the squared Uhlmann fidelity for a mixed one. */
  public double fidelity(Target target) {
    return channel.fidelity(target);
  }

  /** |Tr(ρσ)| / (‖ρ‖‖σ‖) in the Frobenius norm, which barely sees decoherence. */
  public double overlap(Target target) {
    return channel.overlap(target);
  }

  @Override
  public int inputQubits() {
    return 0;
  }

  @Override
  public int outputQubits() {
    return qubits();
  }

  /** The channel with no input that prepares this state; its coordinates are Tr(Pρ). */
  @Override
  public Channel channel() {
    return channel;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State that && channel.equals(that.channel);
  }

  @Override
  public int hashCode() {
    return channel.hashCode();
  }

  @Override
  public String toString() {
    return channel.toString();
  }
}
