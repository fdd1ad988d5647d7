package org.chifit.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.linalg.SymmetricEigen;
import org.chifit.linalg.Vectors;

/**
 * C = ΦᵀΦ on the free Pauli expectations of a state, or the free transfer-matrix entries of a
 * process. With independent noise σ on each equation, least squares finds an eigenvector of
 * eigenvalue λ to σ/√λ. Values and sigmas of the data play no part.
 *
 * <p>It costs one factorisation of Φ's blocks, as a fit does. A large irregular design is not
 * factored, and has no eigenvalues or combinations. Its rank then costs O(n³) for n ≤ 4096
 * parameters, and is only bounded above that.
 */
public final class ErrorMatrix {
  private static final int MOST_TERMS = 16;
  private static final int MOST_QUBITS_BY_ELEMENTS = 5;

  /** A smaller coefficient of a unit vector is rounding. */
  private static final double ROUNDING = 1e-7;

  private final CoefficientMatrix phi;
  private final TraceCondition trace;
  private final GramFactors factors;
  private final OptionalInt exactRank;

  /** Whether Φ has a register, some of whose coordinates are no parameters. */
  private final boolean heralded;

  private ErrorMatrix(CoefficientMatrix phi, TraceCondition trace, boolean heralded) {
    this.heralded = heralded;
    this.phi = phi;
    this.trace = trace;
    factors = phi.factors(trace);
    int bound = phi.rank(trace);
    exactRank = factors.exact() ? OptionalInt.of(bound) : PivotedRank.of(phi, trace, bound);
  }

  /** The error matrix of these configurations, for a lossless gate or a state of trace 1. */
  public static ErrorMatrix of(Dataset design) {
    return of(design, TraceCondition.FIXED);
  }

  /** The same under any trace condition. The flux of projector counts is one more parameter. */
  public static ErrorMatrix of(Dataset design, TraceCondition trace) {
    return new ErrorMatrix(
        CoefficientMatrix.on(design, null), trace.seenThrough(design), design.register() != null);
  }

  /** The number of real parameters that the trace condition leaves free. */
  public int parameters() {
    return phi.parameters(trace);
  }

  /** How many of them the design sees; an upper bound unless {@link #rankIsExact}. */
  public int rank() {
    return exactRank.orElse(phi.rank(trace));
  }

  /** False for an irregular design of over 4096 parameters, or if memory is short. */
  public boolean rankIsExact() {
    return exactRank.isPresent();
  }

  /** False for a large irregular design. */
  public boolean isFactored() {
    return factors.exact();
  }

  /** Whether the design is known to determine every parameter. */
  public boolean isComplete() {
    return rankIsExact() && rank() == parameters();
  }

  /** The Paulis that no equation depends on: {@code YZ}, or {@code IX→YZ} for a process. */
  public List<String> unseen() {
    return phi.unseen(trace);
  }

  /** One eigenvalue for each parameter, ascending. */
  public Optional<double[]> eigenvalues() {
    if (!isFactored()) {
      return Optional.empty();
    }
    double[] values =
        Arrays.copyOf(factors.squares(), Math.max(parameters(), factors.squares().length));
    Arrays.sort(values);
    return Optional.of(Arrays.copyOfRange(values, values.length - parameters(), values.length));
  }

  /**
   * The 4ⁿ eigenvalues, ascending, as Long, Yan and Sun define them: the unknowns are the ρᵢᵢ and
   * the real and imaginary parts above the diagonal, and a fixed trace is one more equation.
   * Present for a state of up to five qubits. Costs O(64ⁿ).
   */
  public Optional<double[]> elementEigenvalues() {
    if (heralded || phi.inputQubits() > 0 || phi.outputQubits() > MOST_QUBITS_BY_ELEMENTS) {
      return Optional.empty();
    }
    // A Pauli is diagonal or has no diagonal, so the elements' norm is a weighted one of the
    // Paulis.
    int n = phi.coordinates();
    int dimension = 1 << phi.outputQubits();
    double[] scales = new double[n];
    Arrays.setAll(scales, k -> Math.sqrt(dimension * (phi.label(k).matches("[IZ]+") ? 1 : 2)));
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      double[] unit = new double[n];
      unit[i] = scales[i];
      double[] column = phi.adjoint(phi.apply(unit));
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = scales[j] * column[j];
      }
    }
    matrix[0] += trace == TraceCondition.FIXED ? dimension : 0;
    double[] values = SymmetricEigen.of(n, matrix).values().clone();
    Arrays.fill(values, 0, Math.max(0, parameters() - rank()), 0);
    return Optional.of(values);
  }

  /** Up to this many combinations of the largest eigenvalues, the best first. */
  public List<Combination> best(int count) {
    return extremes(count, k -> factors.squares()[k]);
  }

  /** Up to this many combinations of the least positive eigenvalues, the worst first. */
  public List<Combination> worst(int count) {
    return extremes(count, k -> -factors.squares()[k]);
  }

  private List<Combination> extremes(int count, IntToDoubleFunction merit) {
    if (!isFactored()) {
      return List.of();
    }
    double[] squares = factors.squares();
    List<Combination> found = new ArrayList<>();
    for (int index :
        largest(squares.length, count, k -> squares[k] > 0 ? merit.applyAsDouble(k) : Double.NaN)) {
      double[] vector = new double[phi.coordinates()];
      factors.transform().addSynthesis(Vectors.unit(squares.length, index), vector);
      found.add(named(squares[index], vector));
    }
    return List.copyOf(found);
  }

  /**
   * Up to this many orthogonal combinations that are unseen although each of their terms is in some
   * equation. With {@link #unseen}, all of them span what the design misses.
   */
  public List<Combination> unseenCombinations(int count) {
    int wanted = isFactored() ? Math.min(count, parameters() - rank() - unseen().size()) : 0;
    if (wanted <= 0 || heralded) {
      return List.of();
    }
    // Any vector without a pattern shows, once projected, which coordinates are in doubt. What is
    // left of one such coordinate is a combination with few terms.
    double[] probe = new double[phi.coordinates()];
    int inputPaulis = 1 << (2 * phi.inputQubits());
    boolean[] seen = phi.seen();
    Arrays.setAll(
        probe, k -> seen[k] && !trace.fixes(k, inputPaulis) ? 2 + Math.sin((double) k * k) : 0);
    List<double[]> vectors = new ArrayList<>();
    while (vectors.size() < wanted) {
      removeKnown(probe, vectors);
      double[] vector =
          Vectors.unit(probe.length, largest(probe.length, 1, k -> Math.abs(probe[k]))[0]);
      removeKnown(vector, vectors);
      double norm = Vectors.norm(vector);
      Arrays.setAll(vector, k -> vector[k] / norm);
      vectors.add(vector);
    }
    return vectors.stream().map(vector -> named(0, vector)).toList();
  }

  /** Removes what the design sees, and the parts along these unit vectors. */
  private void removeKnown(double[] vector, List<double[]> others) {
    double[] squares = factors.squares();
    double[] parts = new double[squares.length];
    GramFactors.Transform transform = factors.transform();
    transform.analyse(vector, parts);
    Arrays.setAll(parts, k -> squares[k] > 0 ? -parts[k] : 0);
    transform.addSynthesis(parts, vector);
    for (double[] other : others) {
      Vectors.add(-Vectors.dot(other, vector), other, vector);
    }
  }

  private Combination named(double eigenvalue, double[] vector) {
    // Rounded, so that equal coefficients come in the order of their labels.
    IntToDoubleFunction size =
        k ->
            Math.abs(vector[k]) > ROUNDING ? Math.rint(Math.abs(vector[k]) / ROUNDING) : Double.NaN;
    int[] shown = largest(vector.length, MOST_TERMS, size);
    Map<String, Double> terms = new LinkedHashMap<>();
    for (int k : shown) {
      terms.put(phi.label(k), vector[k] * Math.signum(vector[shown[0]]));
    }
    long all = Arrays.stream(vector).filter(value -> Math.abs(value) > ROUNDING).count();
    return new Combination(eigenvalue, terms, (int) all - shown.length);
  }

  /** Up to count indices by falling merit, the lower of equals first; none whose merit is NaN. */
  private static int[] largest(int length, int count, IntToDoubleFunction merit) {
    int[] chosen = new int[Math.max(0, Math.min(count, length)) + 1];
    int size = 0;
    for (int k = 0; k < length; k++) {
      double value = merit.applyAsDouble(k);
      if (!Double.isNaN(value)) {
        int at = size;
        for (; at > 0 && merit.applyAsDouble(chosen[at - 1]) < value; at--) {
          chosen[at] = chosen[at - 1];
        }
        chosen[at] = k;
        size = Math.min(size + 1, chosen.length - 1);
      }
    }
    return Arrays.copyOf(chosen, size);
  }
}
