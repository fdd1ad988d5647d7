package org.chifit.assess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;

/**
 * A state in a stabiliser basis, where the stabiliser state itself has one entry. Random Pauli
 * errors fill only the diagonal; a coherent error also fills the first row. Immutable.
 */
public final class StabiliserView {
  /** Below this, a weight is the solver's rounding and a share of it means nothing. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * One entry of the matrix.
   *
   * @param row the row's syndrome
   * @param col the column's
   */
  public record Entry(int row, int col, double re, double im) {
    /** √(re² + im²). */
    public double modulus() {
      return Math.sqrt(re * re + im * im);
    }
  }

  private final Stabilisers stabilisers;
  private final ComplexMatrix matrix;

  private StabiliserView(Stabilisers stabilisers, ComplexMatrix matrix) {
    this.stabilisers = stabilisers;
    this.matrix = matrix;
  }

  /** The state in the basis of these generators. O(8ⁿ). */
  public static StabiliserView of(State state, Stabilisers stabilisers) {
    if (state.qubits() != stabilisers.qubits()) {
      throw new BadInputException("the generators " + stabilisers + " do not act on " + state);
    }
    ComplexMatrix basis = stabilisers.basis();
    return new StabiliserView(stabilisers, basis.adjoint().times(state.matrix()).times(basis));
  }

  /** The generators. */
  public Stabilisers stabilisers() {
    return stabilisers;
  }

  /** ⟨s|ρ|t⟩ by syndrome. Entry (0, 0) is the fidelity to the stabiliser state. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** A syndrome as bits, one for each generator in turn. */
  public String bits(int syndrome) {
    return Integer.toBinaryString(syndrome | matrix.rows()).substring(1);
  }

  /** The probability of every syndrome, the largest first. */
  public List<Entry> diagonal() {
    return IntStream.range(0, matrix.rows())
        .mapToObj(s -> new Entry(s, s, matrix.re(s, s), 0))
        .sorted(Comparator.comparingDouble(Entry::re).reversed())
        .toList();
  }

  /** At most this many entries above the diagonal, the largest first. */
  public List<Entry> coherences(int count) {
    Comparator<Entry> bySize = Comparator.comparingDouble(Entry::modulus);
    PriorityQueue<Entry> kept = new PriorityQueue<>(bySize);
    for (int s = 0; s < matrix.rows(); s++) {
      for (int t = s + 1; t < matrix.rows(); t++) {
        kept.add(new Entry(s, t, matrix.re(s, t), matrix.im(s, t)));
        if (kept.size() > count) {
          kept.remove();
        }
      }
    }
    List<Entry> sorted = new ArrayList<>(kept);
    sorted.sort(bySize.reversed());
    return List.copyOf(sorted);
  }

  /**
   * Σ|ρ₀ₛ|² / (ρ₀₀ Σρₛₛ) over s ≠ 0: 1 for a pure state and 0 for random Pauli errors. Noise in an
   * estimate raises it. NaN if there is no error, or nothing but error.
   */
  public double coherentShare() {
    double coherent = 0;
    double error = 0;
    for (int s = 1; s < matrix.rows(); s++) {
      coherent += matrix.re(0, s) * matrix.re(0, s) + matrix.im(0, s) * matrix.im(0, s);
      error += matrix.re(s, s);
    }
    double fidelity = matrix.re(0, 0);
    return Math.min(error, fidelity) > NEGLIGIBLE ? coherent / (fidelity * error) : Double.NaN;
  }
}
