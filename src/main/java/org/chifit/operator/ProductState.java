package org.chifit.operator;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A tensor product of one-qubit states, equal to another whichever alphabet spelt it. A state from
 * a set of labels may also hold factors on several qubits, and then has no {@link #factors()}.
 */
public final class ProductState implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The state of no qubits, which is the input of state tomography. */
  public static final ProductState NONE = new ProductState(List.of());

  /** The Pauli expectations of a wider state that is no product would take over 500 kB. */
  private static final int MOST_JOINT_QUBITS = 8;

  private static final String KETS = "01+-rl";
  private static final String POLARISATIONS = "HVDARL";
  private static final String AXES = "ZXY";
  private static final List<Bloch> EIGENSTATES =
      List.of(
          new Bloch(0, 0, 1),
          new Bloch(0, 0, -1),
          new Bloch(1, 0, 0),
          new Bloch(-1, 0, 0),
          new Bloch(0, 1, 0),
          new Bloch(0, -1, 0));

  private final List<Bloch> factors;
  private final int hash;

  /**
   * Tr(Pρ) of the whole state if some qubits are correlated; {@code factors} are then marginals.
   */
  private final double @Nullable [] joint;

  /** How the user wrote it, if that was with names of their own. */
  private final @Nullable String name;

  private ProductState(List<Bloch> factors) {
    this(factors, null, null);
  }

  private ProductState(List<Bloch> factors, double @Nullable [] joint, @Nullable String name) {
    this.joint = joint;
    this.name = name;
    this.factors = List.copyOf(factors);
    // The doubles 0 and ±1 differ in their top bits only, so List.hashCode would collide often.
    long mixed = 1;
    for (Bloch factor : factors) {
      for (int pauli = 1; pauli < 4; pauli++) {
        mixed = (mixed + Double.doubleToLongBits(factor.expectation(pauli))) * 0x9e3779b97f4a7c15L;
        mixed ^= mixed >>> 29;
      }
    }
    this.hash = Long.hashCode(mixed) ^ Arrays.hashCode(joint);
  }

  /** The product of these factors, qubit 1 first. */
  public static ProductState of(List<Bloch> factors) {
    return new ProductState(factors);
  }

  /** A state of any width under a name of the user's. */
  @Internal
  public static ProductState named(String name, State state) {
    double[] x = state.channel().coordinates();
    List<Bloch> marginals = new ArrayList<>();
    for (int step = x.length / 4; step > 0; step /= 4) {
      marginals.add(new Bloch(x[step], x[2 * step], x[3 * step]));
    }
    requireJoinable(state.qubits());
    return new ProductState(marginals, state.qubits() > 1 ? x : null, name);
  }

  private static void requireJoinable(int qubits) {
    if (qubits > MOST_JOINT_QUBITS) {
      throw new BadInputException(
          "a state that is no product may have at most " + MOST_JOINT_QUBITS + " qubits");
    }
  }

  /** This state with the other to its right. */
  @Internal
  public ProductState tensor(ProductState other) {
    List<Bloch> all = new ArrayList<>(factors);
    all.addAll(other.factors);
    double[] both = null;
    if (!isProduct() || !other.isProduct()) {
      requireJoinable(all.size());
      both = Vectors.kron(expectations(), other.expectations());
    }
    return new ProductState(
        all,
        both,
        name == null && other.name == null ? null : (label() + " " + other.label()).strip());
  }

  /** Whether each qubit has a state of its own. */
  @Internal
  public boolean isProduct() {
    return joint == null;
  }

  /** Whether its label needs the user's names to be read. */
  @Internal
  public boolean isNamed() {
    return name != null;
  }

  /**
   * Reads a label. Each qubit is one of {@code 0 1 + - r l}, {@code Z+ Z- X+ X- Y+ Y-} or {@code H
   * V D A R L}, or a Bloch vector such as {@code (0.6 0 0.8)}. Spaces between qubits are ignored.
   */
  public static ProductState parse(String label) {
    String text = label.replace('−', '-');
    List<Bloch> factors = new ArrayList<>();
    try {
      int at = 0;
      while (at < text.length()) {
        at = text.charAt(at) == ' ' ? at + 1 : readFactor(text, at, factors);
      }
      if (factors.isEmpty()) {
        throw new BadInputException("the label is empty; write one state per qubit, such as Z+X-");
      }
    } catch (BadInputException e) {
      throw e.at("\"" + label + "\"");
    }
    return new ProductState(factors);
  }

  /** Adds the factor that starts at this position and returns the position after it. */
  private static int readFactor(String text, int at, List<Bloch> factors) {
    char letter = text.charAt(at);
    if (letter == '(') {
      int close = text.indexOf(')', at);
      if (close < 0) {
        throw new BadInputException("( is not closed; write a Bloch vector as (0.6 0 0.8)");
      }
      factors.add(vector(text.substring(at + 1, close)));
      return close + 1;
    }
    int axis = AXES.indexOf(letter);
    if (axis >= 0) {
      int sign = at + 1 < text.length() ? "+-".indexOf(text.charAt(at + 1)) : -1;
      if (sign < 0) {
        throw new BadInputException(letter + " must be followed by + or -");
      }
      factors.add(EIGENSTATES.get(2 * axis + sign));
      return at + 2;
    }
    int named = Math.max(KETS.indexOf(letter), POLARISATIONS.indexOf(letter));
    if (named < 0) {
      throw new BadInputException(
          Character.toString(text.codePointAt(at))
              + " is not one of 0 1 + - r l, Z+ Z- X+ X- Y+ Y- or H V D A R L");
    }
    factors.add(EIGENSTATES.get(named));
    return at + 1;
  }

  private static Bloch vector(String text) {
    StringTokenizer words = new StringTokenizer(text, " ,");
    if (words.countTokens() != 3) {
      throw new BadInputException("a Bloch vector has three components, as in (0.6 0 0.8)");
    }
    return new Bloch(
        component(words.nextToken()), component(words.nextToken()), component(words.nextToken()));
  }

  private static double component(String word) {
    try {
      return new BigDecimal(word).doubleValue();
    } catch (NumberFormatException e) {
      throw new BadInputException(word + " is not a number", e);
    }
  }

  /** The number of qubits. */
  public int qubits() {
    return factors.size();
  }

  /** The state of one qubit, counted from 0. */
  public Bloch factor(int qubit) {
    return factors().get(qubit);
  }

  /** The states of all qubits, qubit 1 first. */
  public List<Bloch> factors() {
    if (joint != null) {
      throw new BadInputException(
          "the state " + name + " is no product of one-qubit states, which this needs");
    }
    return factors;
  }

  /** The label in the form {@code Z+X-}, with a Bloch vector for any other factor. */
  public String label() {
    if (name != null) {
      return name;
    }
    StringBuilder label = new StringBuilder();
    for (Bloch factor : factors) {
      int named = EIGENSTATES.indexOf(factor);
      if (named >= 0) {
        label.append(AXES.charAt(named / 2)).append(named % 2 == 0 ? '+' : '-');
      } else {
        label.append('(').append(plain(factor.x())).append(' ').append(plain(factor.y()));
        label.append(' ').append(plain(factor.z())).append(')');
      }
    }
    return label.toString();
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toString();
  }

  /** Tr(Pρ) for every Pauli string, in the order of {@link Paulis}. */
  @Internal
  public double[] expectations() {
    Checks.widths(0, qubits());
    if (joint != null) {
      return joint.clone();
    }
    double[] values = {1};
    for (Bloch b : factors) {
      values = Vectors.kron(values, new double[] {1, b.x(), b.y(), b.z()});
    }
    return values;
  }

  /** The density matrix. */
  public ComplexMatrix density() {
    Checks.widths(0, qubits());
    if (joint != null) {
      return Paulis.fromExpectations(joint);
    }
    ComplexMatrix density = ComplexMatrix.identity(1);
    for (Bloch factor : factors) {
      density = density.kron(factor.density());
    }
    return density;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProductState that
        && hash == that.hash
        && factors.equals(that.factors)
        && Arrays.equals(joint, that.joint);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return label();
  }
}
