package org.chifit.experiment;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.phi.AncillaRows;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.experiment.phi.Layout;
import org.chifit.experiment.phi.LeastNorm;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.experiment.phi.RowScales;
import org.chifit.experiment.phi.Rows;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.jspecify.annotations.Nullable;

/**
 * Φ, the linear map from a process to the real equations of an experiment, in the order of {@link
 * Dataset#values()}. Immutable and safe to share between threads.
 *
 * <p>It acts on the Pauli coordinates of {@link Channel#coordinates()}, where the row of an input ρ
 * and an observable M is the sparse Kronecker product of Tr(PM)/d and Tr(Pρ). Only those factors
 * are stored.
 */
public final class CoefficientMatrix {
  /** The most entries of an explicit Φ: 1 GB. */
  private static final long EXPLICIT_LIMIT = 1L << 26;

  private final Rows layout;

  /** The register, whose coherences are no parameters; null if there is none. */
  private final @Nullable Povm register;

  private final double @Nullable [] weights;
  private final RowScales scales;
  private final @Nullable CoefficientMatrix unweighted;
  private final Map<TraceCondition, GramFactors> factorsByTrace =
      new EnumMap<>(TraceCondition.class);
  private @Nullable CoefficientMatrix wellRead;

  private CoefficientMatrix(
      Rows layout,
      @Nullable Povm register,
      double @Nullable [] weights,
      @Nullable CoefficientMatrix unweighted) {
    this.register = register;
    this.layout = layout;
    this.weights = weights;
    this.unweighted = unweighted;
    scales = new RowScales(weights);
  }

  /** Φ of these data, with the errors of their device. A row that has a sigma is divided by it. */
  public static CoefficientMatrix of(Dataset data) {
    CoefficientMatrix phi = on(data, data.device().orElse(null));
    if (!data.hasSigma()) {
      return phi;
    }
    double[] weights = new double[phi.equations()];
    int next = 0;
    for (Measurement measurement : data.measurements()) {
      for (int k = 0; k < measurement.equations(); k++) {
        weights[next++] = 1 / measurement.precision();
      }
    }
    return phi.withWeights(weights);
  }

  /**
   * Φ of these configurations, without weights or errors. The kinds may differ; the widths may not.
   */
  @Internal
  public static CoefficientMatrix of(List<? extends Measurement> measurements) {
    return of(measurements, null);
  }

  /** The same on a device of their widths, or on an ideal one. */
  @Internal
  public static CoefficientMatrix of(
      List<? extends Measurement> measurements, @Nullable Device device) {
    return of(measurements, device, List.of());
  }

  /** Φ of these data without weights, on this device or on an ideal one. */
  @Internal
  public static CoefficientMatrix on(Dataset data, @Nullable Device device) {
    data.requireOnePass();
    return of(data.measurements(), device, data.setup().gateOn());
  }

  private static CoefficientMatrix of(
      List<? extends Measurement> measurements, @Nullable Device device, List<Integer> gateOn) {
    Layout whole = new Layout(measurements, device);
    return new CoefficientMatrix(
        gateOn.isEmpty() ? whole : new AncillaRows(whole, gateOn),
        Measurements.registerOf(measurements.get(0)),
        null,
        null);
  }

  /** Φ of these data without weights, and below it a row for each measurement's Tr Λ(ρ). */
  @Internal
  public static CoefficientMatrix withTraces(Dataset data) {
    List<Measurement> all = new ArrayList<>(data.measurements());
    String identity = "I".repeat(all.get(0).outputQubits());
    for (Measurement measurement : data.measurements()) {
      all.add(new Expectation(measurement.input(), identity, 0));
    }
    return of(all, data.device().orElse(null), data.setup().gateOn());
  }

  /** The unweighted Φ with each row multiplied by its weight, which is finite. */
  @Internal
  public CoefficientMatrix withWeights(double[] perEquation) {
    requireLength(perEquation, equations());
    return new CoefficientMatrix(layout, register, perEquation.clone(), unweighted());
  }

  /** Φ without its weights. */
  @Internal
  public CoefficientMatrix unweighted() {
    return unweighted == null ? this : unweighted;
  }

  /** The weight of each row, as a new array. */
  @Internal
  public double[] weights() {
    double[] ones = new double[equations()];
    Arrays.fill(ones, 1);
    return weigh(ones);
  }

  /** How far those weights are apart. */
  @Internal
  public RowScales scales() {
    return scales;
  }

  /** The values times the rows' weights, as a new array. */
  @Internal
  public double[] weigh(double[] values) {
    requireLength(values, equations());
    double[] weighted = values.clone();
    for (int k = 0; weights != null && k < weighted.length; k++) {
      weighted[k] *= weights[k];
    }
    return weighted;
  }

  /** The number of rows. */
  public int equations() {
    return layout.equations();
  }

  /** The number of columns, 4 to the power of all qubits. */
  public int coordinates() {
    return layout.inputPaulis * layout.outputPaulis;
  }

  /** The width of the inputs; 0 in state tomography. */
  public int inputQubits() {
    return layout.inputQubits;
  }

  /** The width of the read-outs. */
  public int outputQubits() {
    return layout.outputQubits;
  }

  /** What this channel would give without noise, each row divided by its sigma if it has one. */
  public double[] predict(Channel channel) {
    if (channel.inputQubits() != inputQubits() || channel.outputQubits() != outputQubits()) {
      throw new BadInputException(channel + " does not have the widths of these measurements");
    }
    return apply(channel.coordinates());
  }

  /** Φx. */
  @Internal
  public double[] apply(double[] x) {
    requireLength(x, coordinates());
    double[] y = new double[equations()];
    multiplier().apply(x, y);
    return y;
  }

  /** Φᵀy. */
  @Internal
  public double[] adjoint(double[] y) {
    requireLength(y, equations());
    double[] x = new double[coordinates()];
    multiplier().adjoint(y, x);
    return x;
  }

  /** A workspace for many products. */
  @Internal
  public Multiplier multiplier() {
    return layout.multiplier(weights);
  }

  /** The products (Φxᵢ)ᵀΦxⱼ, where xᵢ keeps only the coordinates of x with input Pauli i. */
  @Internal
  public double[] columnGram(double[] x) {
    requireLength(x, coordinates());
    return layout.columnGram(weights, x);
  }

  /** One row, in Pauli coordinates. */
  @Internal
  public double[] row(int equation) {
    double[] row = new double[coordinates()];
    layout.addRow(
        Objects.checkIndex(equation, equations()), weights == null ? 1 : weights[equation], row);
    return row;
  }

  /**
   * Φ as a matrix that multiplies χ (or ρ), flattened row by row: column m·D + n holds Tr(M Eₘ ρ
   * Eₙ†).
   *
   * @throws BadInputException if it would take more than 1 GB
   */
  public ComplexMatrix explicit(OperatorBasis basis) {
    long entries = (long) equations() * coordinates();
    if (entries > EXPLICIT_LIMIT) {
      throw new BadInputException(
          "the explicit Φ would take "
              + (entries >> 16)
              + " MB, above the limit of 1024 MB; take a subset of the data, or use predict");
    }
    Frame frame = basis.frame(inputQubits(), outputQubits());
    int size = frame.size();
    double[] re = new double[(int) entries];
    double[] im = new double[(int) entries];
    for (int k = 0; k < equations(); k++) {
      double[] packed = row(k);
      frame.toMatrix(packed, packed);
      for (int m = 0; m < size; m++) {
        for (int n = 0; n < size; n++) {
          int at = (k * size + m) * size + n;
          re[at] = 0.5 * size * (packed[n * size + m] + packed[m * size + n]);
          im[at] = 0.5 * size * (packed[n * size + m] - packed[m * size + n]);
        }
      }
    }
    return ComplexMatrix.of(equations(), coordinates(), re, im);
  }

  /** The number of real parameters that the trace condition leaves free. */
  public int parameters(TraceCondition trace) {
    int fixed = 0;
    for (int i = 0; i < layout.inputPaulis; i++) {
      fixed += trace.fixes(i, layout.inputPaulis) ? 1 : 0;
    }
    int all =
        register == null
            ? coordinates()
            : (coordinates() >> (2 * register.registerQubits())) * register.register().size();
    return all - fixed;
  }

  /** How many of the free parameters the data see; an upper bound unless {@link #rankIsExact}. */
  public int rank(TraceCondition trace) {
    return rankFactors(trace).rank();
  }

  /** False for a large irregular design, whose blocks are not factored. */
  public boolean rankIsExact(TraceCondition trace) {
    return rankFactors(trace).exact();
  }

  /**
   * Weights scale the rows, and misreading mixes each setting's outcomes invertibly. Both spoil the
   * blocks, but not the rank.
   */
  private GramFactors rankFactors(TraceCondition trace) {
    GramFactors own = factors(trace);
    if ((own.exact() && scales.even()) || scales.dropsRows()) {
      return own;
    }
    if (unweighted != null) {
      return unweighted.rankFactors(trace);
    }
    synchronized (factorsByTrace) {
      if (wellRead == null) {
        Rows plain = layout.wellRead();
        wellRead = plain == layout ? this : new CoefficientMatrix(plain, register, null, null);
      }
      return wellRead.factors(trace);
    }
  }

  /**
   * The free Pauli directions on which no equation depends: {@code YZ} for a state, and {@code
   * IX→YZ} from input to output for a process. Combinations of the others may be unseen too.
   */
  public List<String> unseen(TraceCondition trace) {
    boolean[] seen = seen();
    int[] unseen = new int[seen.length];
    int count = 0;
    for (int k = 0; k < seen.length; k++) {
      if (!seen[k] && !trace.fixes(k, layout.inputPaulis)) {
        unseen[count++] = k;
      }
    }
    int[] found = Arrays.copyOf(unseen, count);
    // There may be a million, of which a summary names a few.
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return label(found[index]);
      }

      @Override
      public int size() {
        return found.length;
      }
    };
  }

  /** Whether some equation depends on each coordinate, or it is a coherence of the register. */
  @Internal
  public boolean[] seen() {
    boolean[] seen = layout.seen();
    int digits = register == null ? 0 : 0x555555 & ((1 << (2 * register.registerQubits())) - 1);
    for (int k = 0; digits != 0 && k < seen.length; k++) {
      // X and Y are the Paulis whose two bits differ.
      int output = k / layout.inputPaulis;
      seen[k] |= ((output ^ (output >> 1)) & digits) != 0;
    }
    return seen;
  }

  /** The name of a coordinate, as in {@link #unseen}. */
  @Internal
  public String label(int coordinate) {
    String output = Paulis.label(coordinate / layout.inputPaulis, outputQubits());
    return inputQubits() == 0
        ? output
        : Paulis.label(coordinate % layout.inputPaulis, inputQubits()) + "→" + output;
  }

  /** The x of least norm that minimises ‖b − Φx‖₂ under the equalities of the trace condition. */
  @Internal
  public double[] leastSquares(double[] values, TraceCondition trace) {
    requireLength(values, equations());
    return LeastNorm.solve(this, values, trace).coordinates();
  }

  /** The factors of ΦᵀΦ on the free coordinates; computed once. */
  @Internal
  public GramFactors factors(TraceCondition trace) {
    TraceCondition equalities = trace == TraceCondition.AT_MOST ? TraceCondition.FREE : trace;
    synchronized (factorsByTrace) {
      GramFactors factors = factorsByTrace.get(equalities);
      if (factors == null) {
        factors = layout.factors(weights, equalities);
        factorsByTrace.put(equalities, factors);
      }
      return factors;
    }
  }

  private static void requireLength(double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException("expected " + length + " numbers, not " + vector.length);
    }
  }
}
