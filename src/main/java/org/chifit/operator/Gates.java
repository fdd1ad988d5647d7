package org.chifit.operator;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;

/** The named gates. Angles are in radians, and the control is qubit 1. */
public final class Gates {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The identity on one qubit. */
  public static final Unitary I = identity(1);

  /** Pauli X. */
  public static final Unitary X = new Unitary(Paulis.matrix("X"));

  /** Pauli Y. */
  public static final Unitary Y = new Unitary(Paulis.matrix("Y"));

  /** Pauli Z. */
  public static final Unitary Z = new Unitary(Paulis.matrix("Z"));

  /** Hadamard, (X + Z)/√2. */
  public static final Unitary H = new Unitary(X.matrix().plus(Z.matrix()).scale(ROOT_HALF));

  /** The phase gate diag(1, i). */
  public static final Unitary S = phase(0, 1);

  /** The gate diag(1, exp(iπ/4)). */
  public static final Unitary T = phase(ROOT_HALF, ROOT_HALF);

  /** The square root of X with determinant 1, exp(−iπX/4). */
  public static final Unitary SX = rotation("X", ROOT_HALF, ROOT_HALF);

  /** X on qubit 2 if qubit 1 is 1. */
  public static final Unitary CNOT = X.controlled();

  /** The gate diag(1, 1, 1, −1). */
  public static final Unitary CZ = Z.controlled();

  /** Exchanges two qubits. */
  public static final Unitary SWAP = exchange(1, 0);

  /** Exchanges |01⟩ and |10⟩ with a factor i. */
  public static final Unitary ISWAP = exchange(0, 1);

  /** X on qubits 2 and 3 if qubit 1 is 1: CNOT₁₃·CNOT₁₂. */
  public static final Unitary CNN = X.tensor(X).controlled();

  /** X on qubit 3 if qubits 1 and 2 are 1. */
  public static final Unitary TOFFOLI = CNOT.controlled();

  private Gates() {}

  /** The names that {@link #find} knows, for help texts. */
  public static List<String> names() {
    return List.of(
        "i",
        "x",
        "y",
        "z",
        "h",
        "s",
        "t",
        "sx",
        "rx(θ)",
        "ry(θ)",
        "rz(θ)",
        "cnot",
        "cz",
        "swap",
        "iswap",
        "crx(θ)",
        "rzz(θ)",
        "ms(θ,φ)",
        "collective(θ,φ)",
        "cnn",
        "toffoli");
  }

  /**
   * The gate with a name such as {@code cnot} or {@code rzz(pi/2)}, in either case; empty if there
   * is none. A known name with wrong angles is refused.
   *
   * @param qubits the width of {@code i}, {@code ms} and {@code collective}, or 0 for their least.
   *     Every other gate has its own width, which the caller compares with the data.
   */
  public static Optional<Unitary> find(String name, int qubits) {
    String text = name.strip().toLowerCase(Locale.ROOT);
    int open = text.indexOf('(');
    if (open >= 0 && !text.endsWith(")")) {
      return Optional.empty();
    }
    String head = open < 0 ? text : text.substring(0, open).strip();
    String inside = open < 0 ? "" : text.substring(open + 1, text.length() - 1);
    try {
      return switch (head) {
        case "rx" -> Optional.of(rx(angles(head, inside, 1)[0]));
        case "ry" -> Optional.of(ry(angles(head, inside, 1)[0]));
        case "rz" -> Optional.of(rz(angles(head, inside, 1)[0]));
        case "crx" -> Optional.of(crx(angles(head, inside, 1)[0]));
        case "rzz" -> Optional.of(rzz(angles(head, inside, 1)[0]));
        case "ms", "collective" -> {
          double[] both = angles(head, inside, 2);
          yield Optional.of(
              head.equals("ms")
                  ? ms(qubits == 0 ? 2 : qubits, both[0], both[1])
                  : collective(qubits == 0 ? 1 : qubits, both[0], both[1]));
        }
        default -> fixed(text, qubits);
      };
    } catch (BadInputException e) {
      throw e.at("gate \"" + name + "\"");
    }
  }

  private static Optional<Unitary> fixed(String name, int qubits) {
    return Optional.ofNullable(
        switch (name) {
          case "i" -> identity(qubits == 0 ? 1 : qubits);
          case "x" -> X;
          case "y" -> Y;
          case "z" -> Z;
          case "h" -> H;
          case "s" -> S;
          case "t" -> T;
          case "sx" -> SX;
          case "cnot" -> CNOT;
          case "cz" -> CZ;
          case "swap" -> SWAP;
          case "iswap" -> ISWAP;
          case "cnn" -> CNN;
          case "toffoli" -> TOFFOLI;
          default -> null;
        });
  }

  private static double[] angles(String head, String inside, int count) {
    String[] words = inside.split(",", -1);
    if (inside.isBlank() || words.length != count) {
      throw new BadInputException(
          count == 1
              ? "it takes one angle, as in " + head + "(pi/2)"
              : "it takes two angles, as in " + head + "(pi/2,0)");
    }
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = Angles.parse(words[k]);
    }
    return values;
  }

  /** The identity on this many qubits. */
  public static Unitary identity(int qubits) {
    return new Unitary(ComplexMatrix.identity(dimension(qubits)));
  }

  /** The rotation exp(−iθX/2). */
  public static Unitary rx(double theta) {
    return rotation("X", theta);
  }

  /** The rotation exp(−iθY/2). */
  public static Unitary ry(double theta) {
    return rotation("Y", theta);
  }

  /** The rotation exp(−iθZ/2). */
  public static Unitary rz(double theta) {
    return rotation("Z", theta);
  }

  /** The rotation exp(−iθZZ/2); θ = π/2 is the J-coupling evolution for a time 1/(2J). */
  public static Unitary rzz(double theta) {
    return rotation("ZZ", theta);
  }

  /** Controlled {@link #rx}; θ = π gives controlled −iX, which is not CNOT. */
  public static Unitary crx(double theta) {
    return rx(theta).controlled();
  }

  /** The rotation exp(−iθP/2) about a Pauli string. */
  public static Unitary rotation(String pauli, double theta) {
    requireFinite(theta);
    return rotation(pauli, Math.cos(theta / 2), Math.sin(theta / 2));
  }

  private static Unitary rotation(String pauli, double cos, double sin) {
    return new Unitary(
        identity(pauli.length()).matrix().scale(cos).plus(Paulis.matrix(pauli).scale(0, -sin)));
  }

  /** The Mølmer–Sørensen gate exp(−iθS²/4), where S sums X cos φ + Y sin φ over the qubits. */
  public static Unitary ms(int qubits, double theta, double phi) {
    return spinEvolution(qubits, 0, theta / 4, phi);
  }

  /** The same rotation of every qubit, exp(−iθS/2), with S as in {@link #ms}. */
  public static Unitary collective(int qubits, double theta, double phi) {
    return spinEvolution(qubits, theta / 2, 0, phi);
  }

  /**
   * Builds exp(−i(aS + bS²)). At φ = 0 Hadamards make S diagonal, so an entry depends only on which
   * bits differ; φ then adds a phase for each bit that is raised.
   */
  private static Unitary spinEvolution(int qubits, double a, double b, double phi) {
    requireFinite(a + b);
    requireFinite(phi);
    int d = dimension(qubits);
    double[] byFlipsRe = new double[d];
    double[] byFlipsIm = new double[d];
    for (int z = 0; z < d; z++) {
      int spin = qubits - 2 * Integer.bitCount(z);
      byFlipsRe[z] = Math.cos(a * spin + b * spin * spin) / d;
      byFlipsIm[z] = -Math.sin(a * spin + b * spin * spin) / d;
    }
    Dense.walsh(byFlipsRe, 0, d);
    Dense.walsh(byFlipsIm, 0, d);
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    for (int row = 0; row < d; row++) {
      for (int col = 0; col < d; col++) {
        double angle = phi * (Integer.bitCount(row) - Integer.bitCount(col));
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        re[row * d + col] = cos * byFlipsRe[row ^ col] - sin * byFlipsIm[row ^ col];
        im[row * d + col] = cos * byFlipsIm[row ^ col] + sin * byFlipsRe[row ^ col];
      }
    }
    return new Unitary(ComplexMatrix.of(d, d, re, im));
  }

  private static Unitary phase(double re, double im) {
    return new Unitary(
        ComplexMatrix.of(2, 2, new double[] {1, 0, 0, re}, new double[] {0, 0, 0, im}));
  }

  private static Unitary exchange(double re, double im) {
    ComplexMatrix equalBits = ComplexMatrix.identity(4).plus(Paulis.matrix("ZZ"));
    ComplexMatrix hop = Paulis.matrix("XX").plus(Paulis.matrix("YY"));
    return new Unitary(equalBits.plus(hop.scale(re, im)).scale(0.5));
  }

  private static int dimension(int qubits) {
    if (qubits < 1 || qubits > Checks.MOST_QUBITS) {
      throw new BadInputException(
          "a gate acts on 1 to " + Checks.MOST_QUBITS + " qubits, not " + qubits);
    }
    return 1 << qubits;
  }

  private static void requireFinite(double angle) {
    if (!Double.isFinite(angle)) {
      throw new BadInputException("an angle must be finite, not " + angle);
    }
  }
}
