package org.chifit.assess;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.State;

/**
 * How mixed and how entangled a state is, and how far from another. Immutable. Entropy and
 * concurrence are those of the positive part of ρ scaled to trace 1, which for a physical state is
 * ρ itself.
 */
public final class StateBudget {
  /** A root would turn a zero that rounding left below this into an error of 1e-8. */
  private static final double ROUNDING = 1e-15;

  private final State state;
  private final double[] eigenvalues;
  private final double weight;

  private StateBudget(State state) {
    this.state = state;
    this.eigenvalues = state.matrix().eigenvalues();
    this.weight = Arrays.stream(eigenvalues).filter(value -> value > 0).sum();
    if (!(weight > 0)) {
      throw new BadInputException("the matrix has no positive eigenvalue, so it is not a state");
    }
  }

  /** The budget of this state. O(d³). */
  public static StateBudget of(State state) {
    return new StateBudget(state);
  }

  /** Tr ρ². */
  public double purity() {
    return state.purity();
  }

  /** The von Neumann entropy −Tr ρ log₂ρ, in bits. */
  public double entropy() {
    double sum = 0;
    for (double value : eigenvalues) {
      sum -= value > 0 ? value / weight * Math.log(value / weight) : 0;
    }
    return sum / Math.log(2);
  }

  /** The largest eigenvalue: the highest fidelity to a pure state that any unitary could give. */
  public double largestEigenvalue() {
    return eigenvalues[eigenvalues.length - 1];
  }

  /** ½‖ρ − σ‖₁, from 0 to 1 for physical states. O(d³). */
  public double traceDistance(State other) {
    // Refuses a state of another width.
    state.channel().distance(other);
    double[] values = state.matrix().minus(other.matrix()).eigenvalues();
    return Arrays.stream(values).map(Math::abs).sum() / 2;
  }

  /**
   * For two qubits, max(0, λ₁ − λ₂ − λ₃ − λ₄) over the descending roots λ of the eigenvalues of
   * ρ·YY·ρ*·YY: 0 for a separable state and 1 for a Bell state. Empty for other widths.
   */
  public OptionalDouble concurrence() {
    if (state.qubits() != 2) {
      return OptionalDouble.empty();
    }
    ComplexMatrix root = state.matrix().mapEigenvalues(value -> root(value / weight));
    ComplexMatrix half = root.times(Paulis.matrix("YY")).times(root.conjugate());
    double[] roots =
        Arrays.stream(half.times(half.adjoint()).eigenvalues()).map(StateBudget::root).toArray();
    return OptionalDouble.of(Math.max(0, Math.min(1, roots[3] - roots[2] - roots[1] - roots[0])));
  }

  private static double root(double value) {
    return value > ROUNDING ? Math.sqrt(value) : 0;
  }
}
