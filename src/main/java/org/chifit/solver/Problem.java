package org.chifit.solver;

import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Minimise an objective over Pauli coordinates x, subject to M(x) ⪰ 0, a trace condition and, where
 * ε is finite, ‖b − Φx‖₂ ≤ ε. M is the frame's matrix. The arrays are shared, and nobody changes
 * them.
 */
@Internal
public final class Problem {
  private final CoefficientMatrix phi;
  private final double[] values;
  private final Frame frame;
  private final TraceCondition trace;
  private final Objective objective;
  private final double epsilon;
  private final @Nullable Solution start;

  /** ‖b‖₂, but with sharp rows brought down to an ordinary weight. */
  private final double size;

  /** What the last two digits of the sharpest values make of a residual. */
  private final double lastDigits;

  /** A likelihood's counts, with no row above 100 times the fewest trials; 0 for even rows. */
  private final double evenCounts;

  private Problem(
      CoefficientMatrix phi,
      double[] values,
      Frame frame,
      TraceCondition trace,
      Objective objective,
      double epsilon,
      @Nullable Solution start) {
    if (values.length != phi.equations() || frame.size() * frame.size() != phi.coordinates()) {
      throw new IllegalArgumentException("the values or the frame do not match Φ");
    }
    this.phi = phi;
    this.values = values;
    this.frame = frame;
    this.trace = trace;
    this.objective = objective;
    this.epsilon = epsilon;
    this.start = start;
    size = phi.scales().size(values);
    lastDigits = phi.scales().rounding(0, values);
    double sum = 0;
    if (objective instanceof Objective.Likelihood likelihood && !phi.scales().even()) {
      double[] weights = phi.weights();
      for (int k = 0; k < weights.length; k++) {
        sum +=
            likelihood.counts()[k]
                * Math.min(1, 100 * Math.pow(phi.scales().least() / weights[k], 2));
      }
    }
    evenCounts = sum;
  }

  /** Least squares, for values b that carry Φ's weights (see {@link CoefficientMatrix#weigh}). */
  public static Problem leastSquares(
      CoefficientMatrix phi, double[] values, Frame frame, TraceCondition trace) {
    return new Problem(
        phi, values, frame, trace, new Objective.Residual(), Double.POSITIVE_INFINITY, null);
  }

  /** The same data with another objective; only l1 and linear ones take a finite ε. */
  public Problem minimising(Objective other, double radius) {
    boolean takesBall = other instanceof Objective.L1 || other instanceof Objective.Linear;
    if (!(radius >= 0) || (Double.isFinite(radius) && !takesBall)) {
      throw new IllegalArgumentException("this objective cannot have ε = " + radius);
    }
    return new Problem(phi, values, frame, trace, other, radius, null);
  }

  /** The same problem with a hint: the solution of a like problem in the same frame. */
  public Problem startingFrom(Solution earlier) {
    return new Problem(phi, values, frame, trace, objective, epsilon, earlier);
  }

  /** Φ, with its weights. */
  public CoefficientMatrix phi() {
    return phi;
  }

  /** b, with Φ's weights. */
  public double[] values() {
    return values;
  }

  /** A new workspace that maps x to the matrix M and back. */
  public Frame frame() {
    return frame.copy();
  }

  /** The trace condition. */
  public TraceCondition trace() {
    return trace;
  }

  /** What to minimise. */
  public Objective objective() {
    return objective;
  }

  /** The largest residual allowed; infinite if there is no such constraint. */
  public double epsilon() {
    return epsilon;
  }

  /** The hint, which a back end may ignore. */
  public @Nullable Solution start() {
    return start;
  }

  /** The residual that still counts as within ε: 1e-6 relative, or rounding for exact data. */
  public double residualLimit() {
    return Math.max(epsilon + Math.max(9e-7 * epsilon, lastDigits / 10), residualRounding());
  }

  /** The residual below which the data count as met exactly. */
  public double residualRounding() {
    return Math.max(1e-8 * size, lastDigits);
  }

  /** The size of the data: ‖b‖₂, but such that a few sharp rows do not rule it. */
  public double valuesNorm() {
    return phi.scales().temperedNorm(values);
  }

  /**
   * Whether doubles can tell a residual of this size from the rounding of the sharpest rows. They
   * cannot if those are some 1e11 times as sharp as the rest, and then no bound can be trusted.
   */
  public boolean resolves(double residual) {
    return phi.scales().even() || lastDigits <= 1e-3 * Math.max(residual, 1e-2 * valuesNorm());
  }

  /**
   * What a gap is relative to: the objective's size, but no less than a floor, since exact data
   * have a least residual of 0 and a linear objective may pass through 0. A likelihood's size is
   * that of its counts, so where trials are very uneven it is taken from {@link #evenCounts}.
   */
  public double gapScale(double value) {
    if (evenCounts > 0) {
      return Math.max(evenCounts, 1e-8 * Math.abs(value));
    }
    double floor =
        objective instanceof Objective.Residual
            ? Math.max(1e-3 * size, 1e-6 * Math.min(1, phi.scales().least()))
            : 1e-2;
    return Math.max(Math.abs(value), floor);
  }

  /**
   * The status of a solve that can get no further. Multipliers bound the square of a residual, and
   * only to rounding, so for nearly exact data the last gap may be some 1e-8 of the data's size.
   * Nor can a gap be closed beyond the last digits of the sharpest values.
   */
  public Status statusAtRest(double upper, double lower) {
    double floor = Math.max(lower, 0);
    boolean rounding =
        (upper - floor) * (upper + floor) <= 1e-14 * size * size || upper - floor <= lastDigits;
    return objective instanceof Objective.Residual && rounding ? Status.OPTIMAL : Status.STALLED;
  }

  /** ‖b − Φx‖₂. */
  public double residualAt(double[] x) {
    double[] r = phi.apply(x);
    Vectors.add(-1, values, r);
    return Vectors.norm(r);
  }

  /** The objective at x. */
  public double objectiveAt(double[] x) {
    if (objective instanceof Objective.Linear linear) {
      return Vectors.dot(linear.cost(), x);
    }
    if (objective instanceof Objective.Likelihood likelihood) {
      return likelihood.at(phi.apply(x));
    }
    if (objective instanceof Objective.L1) {
      return l1Norm(frame.size(), frame().matrixOf(x));
    }
    return residualAt(x);
  }

  /** Σ|Mₘₙ| of a packed Hermitian matrix. */
  public static double l1Norm(int n, double[] packed) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Math.abs(packed[i * n + i]);
      for (int j = 0; j < i; j++) {
        double a = packed[i * n + j];
        double b = packed[j * n + i];
        sum += Math.sqrt(2 * (a * a + b * b));
      }
    }
    return sum;
  }
}
