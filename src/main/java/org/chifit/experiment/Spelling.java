package org.chifit.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;

/**
 * A measurement's equations as sums of words. A word is a product of one-qubit observables, each
 * under the name by which the apparatus knows it, so that a fit can let them differ from the
 * intended ones.
 *
 * @param setting the pulses before the read-out
 * @param words for each qubit a Pauli, for a peak followed by its rotation; or {@code I}
 * @param factors of each word in each equation
 * @param kind what the equations are
 */
@Internal
public record Spelling(
    String setting, List<List<String>> words, List<List<Double>> factors, Kind kind) {
  /** The name of a qubit that a word leaves out. */
  public static final String UNREAD = "I";

  /** What equations stand for, which decides what is physical. */
  public enum Kind {
    /** The probabilities of all outcomes. */
    OUTCOMES,
    /** The mean of an outcome of ±1. */
    PARITY,
    /** An ensemble's signal, whose size the receiver's gain sets. */
    SIGNAL
  }

  /** The spelling of a Pauli basis, a Pauli string or a peak; others are refused. */
  public static Spelling of(Measurement row) {
    if (row instanceof Counts counts) {
      return basis(counts.pauliBasis());
    }
    if (row instanceof Expectation value) {
      String pauli = value.observable();
      return new Spelling(pauli, List.of(word(pauli, -1, "")), List.of(List.of(1.0)), Kind.PARITY);
    }
    if (row instanceof Peak peak) {
      return peak(peak);
    }
    throw new BadInputException(
        "this needs counts in Pauli bases, expectations or peaks, and not projectors");
  }

  private static Spelling basis(String letters) {
    int d = 1 << letters.length();
    return new Spelling(
        letters,
        IntStream.range(0, d).mapToObj(mask -> word(letters, mask, "")).toList(),
        IntStream.range(0, d)
            .mapToObj(
                outcome ->
                    IntStream.range(0, d).mapToObj(mask -> sign(mask & outcome) / d).toList())
            .toList(),
        Kind.OUTCOMES);
  }

  /**
   * After the rotation, |col⟩⟨row| is (X ∓ iY)/2 on the spin that flips and (I ± Z)/2 on the
   * others.
   */
  private static Spelling peak(Peak peak) {
    int qubits = peak.outputQubits();
    int d = 1 << qubits;
    int row = peak.row() - 1;
    int flips = row ^ (peak.col() - 1);
    int spin = qubits - 1 - Integer.numberOfTrailingZeros(flips);
    List<List<String>> words = new ArrayList<>();
    List<Double> re = new ArrayList<>();
    List<Double> im = new ArrayList<>();
    for (int mask = 0; mask < d; mask++) {
      boolean imaginary = (mask & flips) != 0;
      String letters = "Z".repeat(spin) + (imaginary ? "Y" : "X") + "Z".repeat(qubits - 1 - spin);
      words.add(word(letters, mask | flips, peak.rotation()));
      re.add(imaginary ? 0 : sign(mask & row) / d);
      im.add(imaginary ? -sign(mask & row) / d : 0);
    }
    return new Spelling(peak.rotation(), words, List.of(re, im), Kind.SIGNAL);
  }

  private static double sign(int bits) {
    return 1 - 2 * (Integer.bitCount(bits) & 1);
  }

  private static List<String> word(String letters, int mask, String rotation) {
    List<String> word = new ArrayList<>();
    for (int q = 0; q < letters.length(); q++) {
      boolean read = ((mask >> (letters.length() - 1 - q)) & 1) == 1;
      word.add(
          !read
              ? UNREAD
              : letters.charAt(q) + (rotation.isEmpty() ? "" : " after " + rotation.charAt(q)));
    }
    return word;
  }

  /** The coefficients of I, X, Y and Z in the observable that this name is meant to be. */
  public static double[] intended(String name) {
    ComplexMatrix pauli = Paulis.matrix(name.substring(0, 1));
    if (name.length() > 1) {
      ComplexMatrix pulse = Paulis.matrix(name.substring(name.length() - 1)).evolution(Math.PI / 4);
      pauli = pulse.adjoint().times(pauli).times(pulse);
    }
    return Arrays.stream(Paulis.expectations(pauli)).map(twice -> Math.rint(twice / 2)).toArray();
  }
}
