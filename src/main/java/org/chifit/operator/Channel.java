package org.chifit.operator;

import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * A linear map Λ that keeps matrices Hermitian, from some number of qubits to another. With no
 * input qubits it is a state. It need not be physical: see {@link #leastEigenvalue} and {@link
 * #traceDefect}.
 *
 * <p>It is stored as Pauli coordinates x[o·4^in + i] = Tr(P_o Λ(P_i))/d_in. Where the widths
 * differ, χ in the formulas below stands for J/d_in, which otherwise has the same eigenvalues and
 * inner products. D = d_in·d_out is the side of either.
 */
public final class Channel implements Target {
  private static final long serialVersionUID = 1L;

  private final int in;
  private final int out;
  private final double[] x;

  /** Keeps the array itself. */
  Channel(int in, int out, double[] x) {
    this.in = in;
    this.out = out;
    this.x = x;
  }

  /** The map with these 4^(in + out) Pauli coordinates, which are copied. */
  public static Channel ofCoordinates(int in, int out, double[] x) {
    int count = coordinateCount(in, out);
    if (x.length != count) {
      throw new BadInputException(
          describe(in, out) + " has " + count + " Pauli coordinates, not " + x.length);
    }
    for (int k = 0; k < count; k++) {
      if (!Double.isFinite(x[k])) {
        throw new BadInputException(
            "Pauli coordinate " + k + " is " + x[k] + ", but must be finite");
      }
    }
    return new Channel(in, out, x.clone());
  }

  /** The channel that does nothing. */
  public static Channel identity(int qubits) {
    double[] x = new double[coordinateCount(qubits, qubits)];
    for (int k = 0; k < x.length; k += (1 << (2 * qubits)) + 1) {
      x[k] = 1;
    }
    return new Channel(qubits, qubits, x);
  }

  /** The map whose matrix in this frame is given; the array is overwritten and kept. */
  static Channel ofPacked(Frame frame, double[] packed) {
    frame.toPauli(packed, packed);
    return new Channel(frame.inputQubits(), frame.outputQubits(), packed);
  }

  private static int coordinateCount(int in, int out) {
    Checks.widths(in, out);
    return 1 << (2 * (in + out));
  }

  @Override
  public int inputQubits() {
    return in;
  }

  @Override
  public int outputQubits() {
    return out;
  }

  @Override
  public Channel channel() {
    return this;
  }

  /** A copy of the Pauli coordinates. */
  public double[] coordinates() {
    return x.clone();
  }

  /** The coordinates themselves, to be read only. */
  double[] sharedCoordinates() {
    return x;
  }

  int size() {
    return 1 << (in + out);
  }

  /** χ in the Pauli basis. */
  public Chi chi() {
    return chi(OperatorBasis.pauli());
  }

  /** χ in a basis, for a map with as many output as input qubits. O(D² log D) for most bases. */
  public Chi chi(OperatorBasis basis) {
    if (in != out || in == 0) {
      throw new BadInputException(
          this + " has no χ matrix; use its " + (in == 0 ? "density" : "Choi") + " matrix");
    }
    return new Chi(basis, matrixIn(basis.frame(in, out)));
  }

  /** The Choi matrix. O(D² log D). */
  public Choi choi() {
    return new Choi(in, out, normalisedChoi().scale(1 << in));
  }

  ComplexMatrix normalisedChoi() {
    return matrixIn(Frame.choi(in, out));
  }

  private ComplexMatrix matrixIn(Frame frame) {
    double[] packed = new double[x.length];
    frame.toMatrix(x, packed);
    return ComplexMatrix.ofPacked(size(), packed);
  }

  /** The Pauli transfer matrix. */
  public TransferMatrix transferMatrix() {
    return new TransferMatrix(this);
  }

  /**
   * The fewest Kraus operators, orthogonal and the largest first. A map that is not completely
   * positive has none and is refused. O(D³).
   */
  public Kraus kraus() {
    return Kraus.decompose(this);
  }

  /** The state that a map with no input qubits prepares. */
  public State state() {
    if (in != 0) {
      throw new BadInputException(this + " is not a state; apply it to one");
    }
    return new State(this);
  }

  /** Λ(ρ), not normalised: its trace is the probability that a lossy map gives an output. */
  public State apply(State input) {
    return input.channel().andThen(this).state();
  }

  /** This map and then the next. */
  public Channel andThen(Target next) {
    if (next.inputQubits() != out) {
      throw new BadInputException(
          describe(next.inputQubits(), next.outputQubits())
              + " cannot act on "
              + Checks.qubitCount(out));
    }
    Channel second = next.channel();
    double[] product = new double[coordinateCount(in, second.out)];
    int rows = 1 << (2 * second.out);
    if (in == 0) {
      Dense.times(rows, x.length, second.x, x, product);
    } else {
      Dense.multiply(rows, 1 << (2 * out), 1 << (2 * in), second.x, x, product);
    }
    return new Channel(in, second.out, product);
  }

  /** This map on the first qubits and the other on the rest. */
  public Channel tensor(Target other) {
    double[] product =
        new double[coordinateCount(in + other.inputQubits(), out + other.outputQubits())];
    Channel right = other.channel();
    int cols = 1 << (2 * in);
    int rightCols = 1 << (2 * right.in);
    int at = 0;
    for (int row = 0; row < x.length; row += cols) {
      for (int rightRow = 0; rightRow < right.x.length; rightRow += rightCols) {
        for (int col = 0; col < cols; col++, at += rightCols) {
          Dense.axpy(x[row + col], right.x, rightRow, product, at, rightCols);
        }
      }
    }
    return new Channel(in + right.in, out + right.out, product);
  }

  /**
   * The process fidelity Tr(χ χ_target) if either is pure, and else the squared Uhlmann fidelity
   * (Tr √(√χ_target χ √χ_target))², which costs O(D³). Neither is normalised first, so loss lowers
   * it. A value within 1e-9 of [0, 1] is moved inside; an unphysical map may give one further out.
   */
  public double fidelity(Target target) {
    return Measures.fidelity(this, comparable(target));
  }

  /** The mean of ⟨ψ|U†Λ(ψ)U|ψ⟩ over pure states: (d·F + Tr χ)/(d + 1) for process fidelity F. */
  public double averageGateFidelity(Unitary target) {
    double d = 1 << in;
    return Measures.clampRounding((d * fidelity(target) + trace()) / (d + 1));
  }

  /**
   * |Tr(χ χ_target)| / (‖χ‖‖χ_target‖) in the Frobenius norm, or 0 if either is zero. It barely
   * sees decoherence, so show it beside {@link #fidelity}.
   */
  public double overlap(Target target) {
    Channel other = comparable(target);
    double norms =
        Math.sqrt(Measures.innerProduct(this, this) * Measures.innerProduct(other, other));
    return norms == 0
        ? 0
        : Measures.clampRounding(Math.abs(Measures.innerProduct(this, other)) / norms);
  }

  /** ‖χ − χ_other‖ in the Frobenius norm, the same in every basis. */
  public double distance(Target other) {
    double[] y = comparable(other).x;
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += (x[k] - y[k]) * (x[k] - y[k]);
    }
    return Math.sqrt(sum / size());
  }

  private Channel comparable(Target target) {
    if (target.inputQubits() != in || target.outputQubits() != out) {
      throw new BadInputException(
          "the target is "
              + describe(target.inputQubits(), target.outputQubits())
              + ", but is compared with "
              + this);
    }
    return target.channel();
  }

  /** Tr χ², which is 1 for a gate or a pure state. */
  public double purity() {
    return Measures.clampRounding(Measures.innerProduct(this, this));
  }

  /** Tr χ: the probability of an output, averaged over inputs. */
  public double trace() {
    return x[0];
  }

  /** The least eigenvalue of χ, which is negative unless the map is completely positive. O(D³). */
  public double leastEigenvalue() {
    return normalisedChoi().eigenvalues()[0];
  }

  /** The operator S = Σ χ_mn E_n†E_m on the input, for which Tr Λ(ρ) = Tr(Sρ). */
  public ComplexMatrix survival() {
    return Paulis.fromExpectations(Arrays.copyOf(x, 1 << (2 * in))).scale(1 << in);
  }

  /** ‖{@link #survival} − I‖ in the spectral norm: the largest |Tr Λ(ρ) − 1| over all states. */
  public double traceDefect() {
    return Measures.spectralNorm(survival().minus(ComplexMatrix.identity(1 << in)));
  }

  /** The trace-preserving map at the least {@link #distance}, which need not be positive. */
  public Channel nearestTracePreserving() {
    double[] nearest = x.clone();
    Arrays.fill(nearest, 0, 1 << (2 * in), 0);
    nearest[0] = 1;
    return new Channel(in, out, nearest);
  }

  /** Exact equality of the widths and coordinates; {@link #distance} allows for rounding. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Channel that && in == that.in && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(x) + in;
  }

  @Override
  public String toString() {
    return describe(in, out);
  }

  /** Such as "a process on 2 qubits". */
  @Internal
  public static String describe(int in, int out) {
    String kind =
        in == 0 ? "a state of " : in == out ? "a process on " : "a map from " + in + " to ";
    return kind + Checks.qubitCount(out);
  }
}
