package org.chifit.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;

/**
 * n independent commuting Pauli strings with signs, on n qubits, and the basis that they define.
 * Immutable.
 *
 * <p>A syndrome is an n-bit number whose high bit belongs to the first generator, and is 1 where
 * the generator has eigenvalue −1. Basis state s is E|ψ⟩, where ψ has syndrome 0 and E is {@link
 * #error}(s).
 */
public final class Stabilisers {
  /** An expectation this near ±1 is a stabiliser's, allowing for a ket typed to four decimals. */
  private static final double CERTAIN = 1 - 1e-6;

  private static final List<String> STEANE_CHECKS =
      List.of("IIIXXXX", "IXXIIXX", "XIXIXIX", "IIIZZZZ", "IZZIIZZ", "ZIZIZIZ");

  private record Generator(int pauli, boolean negative) {}

  private final List<Generator> generators;
  private final int[] errors;

  private Stabilisers(List<Generator> generators) {
    this.generators = List.copyOf(generators);
    errors = lightestErrors();
  }

  /**
   * These generators, such as {@code XX} and {@code -ZZ}.
   *
   * @throws BadInputException unless they commute, are independent and are as many as the qubits
   */
  public static Stabilisers of(List<String> labels) {
    int qubits = labels.isEmpty() ? 1 : letters(labels.get(0)).length();
    List<Generator> generators = parse(labels, qubits);
    if (generators.size() < qubits) {
      throw new BadInputException(
          "a basis of "
              + Checks.qubitCount(qubits)
              + " needs as many generators, not "
              + generators.size()
              + "; add the code's logical operators, or give a stabiliser state as the target");
    }
    return new Stabilisers(generators);
  }

  /**
   * Generators of a stabiliser state; empty for any other state. A Steane code word gets the code's
   * six checks and a logical operator; another state gets strings of least weight. O(n·4ⁿ).
   */
  public static Optional<Stabilisers> of(State state) {
    boolean steane =
        state.qubits() == 7 && STEANE_CHECKS.stream().allMatch(g -> state.expectation(g) > CERTAIN);
    List<String> first = new ArrayList<>(steane ? STEANE_CHECKS : List.of());
    if (steane && Math.abs(state.expectation("ZZZZZZZ")) > CERTAIN) {
      first.add(state.expectation("ZZZZZZZ") > 0 ? "ZZZZZZZ" : "-ZZZZZZZ");
    }
    return complete(parse(first, state.qubits()), state);
  }

  /**
   * These generators, followed by as many of the state's stabilisers as a basis still needs.
   *
   * @throws BadInputException if they are faulty, or the state has too few that commute with them
   */
  public static Stabilisers of(List<String> labels, State state) {
    return complete(parse(labels, state.qubits()), state).orElseGet(() -> of(labels));
  }

  private static String letters(String label) {
    return label.strip().toUpperCase(Locale.ROOT).replaceFirst("^[-+−]", "");
  }

  private static List<Generator> parse(List<String> labels, int qubits) {
    Checks.widths(0, qubits);
    List<Generator> generators = new ArrayList<>();
    for (String label : labels) {
      int pauli = Checks.pauliIndex(letters(label), qubits);
      int clash = syndrome(generators, pauli);
      if (clash != 0) {
        throw new BadInputException(
            "the generators "
                + labels.get(generators.size() - 1 - Integer.numberOfTrailingZeros(clash))
                + " and "
                + label
                + " do not commute, so no state has both; check their letters");
      }
      if (!isIndependent(generators, pauli)) {
        throw new BadInputException(
            "the generator "
                + label
                + " is the identity or a product of those before it; replace it");
      }
      generators.add(new Generator(pauli, label.strip().matches("[-−].*")));
    }
    return generators;
  }

  private static Optional<Stabilisers> complete(List<Generator> generators, State state) {
    double[] expectations = state.channel().sharedCoordinates();
    List<Integer> certain = new ArrayList<>();
    for (int pauli = expectations.length - 1; pauli > 0; pauli--) {
      if (Math.abs(expectations[pauli]) > CERTAIN) {
        certain.add(pauli);
      }
    }
    certain.sort(
        Comparator.<Integer>comparingInt(p -> Integer.bitCount(Paulis.flips(p) | Paulis.signs(p)))
            .thenComparingInt(Paulis::countY));
    for (int pauli : certain) {
      if (syndrome(generators, pauli) == 0 && isIndependent(generators, pauli)) {
        generators.add(new Generator(pauli, expectations[pauli] < 0));
      }
    }
    return generators.size() == state.qubits()
        ? Optional.of(new Stabilisers(generators))
        : Optional.empty();
  }

  /** Gaussian elimination over bits, since a product of strings has the XOR of their indices. */
  private static boolean isIndependent(List<Generator> generators, int pauli) {
    List<Integer> reduced = new ArrayList<>();
    for (Generator generator : generators) {
      reduced.add(reduce(generator.pauli, reduced));
    }
    return reduce(pauli, reduced) != 0;
  }

  private static int reduce(int word, List<Integer> reduced) {
    int rest = word;
    for (int other : reduced) {
      rest = Math.min(rest, rest ^ other);
    }
    return rest;
  }

  private static int syndrome(List<Generator> generators, int pauli) {
    int bits = 0;
    for (Generator generator : generators) {
      bits = 2 * bits + (Paulis.productPhase(generator.pauli, pauli) & 1);
    }
    return bits;
  }

  /** A breadth-first search over the syndromes, in which a step is an error on one qubit. */
  private int[] lightestErrors() {
    int[] lightest = new int[1 << qubits()];
    Arrays.fill(lightest, 1, lightest.length, -1);
    int[] queue = new int[lightest.length];
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int letter : new int[] {3, 1, 2}) {
        for (int shift = 2 * qubits() - 2; shift >= 0; shift -= 2) {
          int error = lightest[queue[head]] ^ (letter << shift);
          int syndrome = syndrome(generators, error);
          if (lightest[syndrome] < 0) {
            lightest[syndrome] = error;
            queue[tail++] = syndrome;
          }
        }
      }
    }
    return lightest;
  }

  /** The number of qubits, and of generators. */
  public int qubits() {
    return generators.size();
  }

  /** The generators, with {@code -} before a negative one. */
  public List<String> generators() {
    return generators.stream()
        .map(g -> (g.negative ? "-" : "") + Paulis.label(g.pauli, qubits()))
        .toList();
  }

  /** The syndrome that a Pauli error such as {@code IXZ} causes. */
  public int syndrome(String error) {
    return syndrome(generators, Checks.pauliIndex(error, qubits()));
  }

  /** A Pauli error on the fewest qubits that causes this syndrome; others may be as light. */
  public String error(int syndrome) {
    return Paulis.label(errors[syndrome], qubits());
  }

  /** The unitary whose column s is the basis state of syndrome s. O(n·4ⁿ). */
  public ComplexMatrix basis() {
    int d = errors.length;
    double[] ket = ket();
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    for (int s = 0; s < d; s++) {
      double[] column = apply(errors[s], ket);
      for (int b = 0; b < d; b++) {
        re[b * d + s] = column[2 * b];
        im[b * d + s] = column[2 * b + 1];
      }
    }
    return ComplexMatrix.of(d, d, re, im);
  }

  /** Π(1 + g)|b⟩, normalised, for the first b that survives. Real and imaginary parts alternate. */
  private double[] ket() {
    for (int b = 0; ; b++) {
      double[] ket = new double[2 * errors.length];
      ket[2 * b] = 1;
      for (Generator generator : generators) {
        double[] image = apply(generator.pauli, ket);
        Arrays.setAll(ket, k -> ket[k] + (generator.negative ? -image[k] : image[k]));
      }
      double norm = Math.sqrt(Arrays.stream(ket).map(part -> part * part).sum());
      if (norm > 0) {
        return Arrays.stream(ket).map(part -> part / norm).toArray();
      }
    }
  }

  /** P|b⟩ = i^(number of Ys)·(−1)^(signs·b)|b ⊕ flips⟩. */
  private static double[] apply(int pauli, double[] ket) {
    int flips = Paulis.flips(pauli);
    int signs = Paulis.signs(pauli);
    double[] image = new double[ket.length];
    for (int b = 0; b < ket.length / 2; b++) {
      int turns = Paulis.countY(pauli) + 2 * Integer.bitCount(signs & b);
      double sign = (turns & 2) == 0 ? 1 : -1;
      boolean odd = (turns & 1) == 1;
      image[2 * (b ^ flips)] = sign * (odd ? -ket[2 * b + 1] : ket[2 * b]);
      image[2 * (b ^ flips) + 1] = sign * (odd ? ket[2 * b] : ket[2 * b + 1]);
    }
    return image;
  }

  @Override
  public String toString() {
    return String.join(",", generators());
  }
}
