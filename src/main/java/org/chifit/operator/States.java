package org.chifit.operator;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/** The named states. */
public final class States {
  /** The X stabilisers IIIXXXX, IXXIIXX and XIXIXIX of the Steane code. */
  private static final int[] STEANE_FLIPS = {0b0001111, 0b0110011, 0b1010101};

  private States() {}

  /** The names that {@link #find} knows besides product labels, for help texts. */
  public static List<String> names() {
    return List.of("bell", "ghz", "w", "steane-0", "steane-1");
  }

  /**
   * The state with one of the {@link #names} or a {@linkplain ProductState#parse product label};
   * empty if there is none. A label with a faulty Bloch vector is refused.
   *
   * @param qubits the width of {@code ghz} and {@code w}, or 0 for three. Every other state has its
   *     own width, which the caller compares with the data.
   */
  public static Optional<State> find(String name, int qubits) {
    String text = name.strip();
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "bell" -> Optional.of(bell());
      case "ghz" -> Optional.of(ghz(qubits == 0 ? 3 : qubits));
      case "w" -> Optional.of(w(qubits == 0 ? 3 : qubits));
      case "steane-0" -> Optional.of(steane(0));
      case "steane-1" -> Optional.of(steane(1));
      default -> product(text).map(State::of);
    };
  }

  private static Optional<ProductState> product(String label) {
    try {
      return Optional.of(ProductState.parse(label));
    } catch (BadInputException e) {
      if (label.startsWith("(") && label.endsWith(")")) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** (|00⟩ + |11⟩)/√2. */
  public static State bell() {
    return ghz(2);
  }

  /** (|0…0⟩ + |1…1⟩)/√2. */
  public static State ghz(int qubits) {
    requireWidth(qubits);
    return superposition(qubits, 0, (1 << qubits) - 1);
  }

  /** The equal superposition of the basis states with a single 1. */
  public static State w(int qubits) {
    requireWidth(qubits);
    int[] terms = new int[qubits];
    for (int q = 0; q < qubits; q++) {
      terms[q] = 1 << q;
    }
    return superposition(qubits, terms);
  }

  /** The logical 0 or 1 of the Steane code with X stabilisers IIIXXXX, IXXIIXX and XIXIXIX. */
  public static State steane(int logical) {
    if (logical != 0 && logical != 1) {
      throw new BadInputException("a logical qubit is 0 or 1, not " + logical);
    }
    int[] words = new int[8];
    words[0] = logical * 0b1111111;
    for (int k = 1; k < words.length; k++) {
      words[k] = words[k & (k - 1)] ^ STEANE_FLIPS[Integer.numberOfTrailingZeros(k)];
    }
    return superposition(7, words);
  }

  private static State superposition(int qubits, int... terms) {
    double[] amplitudes = new double[1 << qubits];
    for (int term : terms) {
      amplitudes[term] = Math.sqrt(1.0 / terms.length);
    }
    return State.ofKet(ComplexMatrix.ofReal(amplitudes.length, 1, amplitudes));
  }

  private static void requireWidth(int qubits) {
    Checks.widths(0, qubits);
    if (qubits == 0) {
      throw new BadInputException("a named state needs at least one qubit");
    }
  }
}
