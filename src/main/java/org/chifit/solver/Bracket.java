package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;

/**
 * The best feasible estimate and the best lower bound that a dense back end has found for one
 * problem. Both are checked here, so neither rests on the iterates or multipliers being accurate.
 */
@Internal
public final class Bracket {
  private final Problem problem;
  private final DenseProblem data;
  private final Frame frame;
  private final Repair repair;
  private final double radius;
  private final double[] start;
  private final double startResidual;
  private double[] best;
  private double upper;
  private double lower;

  /** Starts from a physical estimate, for a radius that is at least ε. */
  Bracket(Problem problem, DenseProblem data, double[] start, double radius) {
    this.problem = problem;
    this.data = data;
    this.radius = radius;
    this.start = start;
    frame = problem.frame();
    repair = new Repair(frame, problem.trace());
    startResidual = problem.residualAt(start);
    best = start;
    upper = startResidual < radius ? problem.objectiveAt(start) : Double.POSITIVE_INFINITY;
    lower =
        problem.objective() instanceof Objective.Residual ? data.floor() : Double.NEGATIVE_INFINITY;
  }

  /** What is being solved. */
  public Problem problem() {
    return problem;
  }

  /** Its data, compressed. */
  public DenseProblem data() {
    return data;
  }

  /** The largest ‖b − Φx‖ allowed; infinite if there is no ball. */
  public double radius() {
    return radius;
  }

  /** The largest ‖β − Ax‖ allowed; infinite if there is no ball. */
  public double ball() {
    return data.compressed(radius);
  }

  /** The best feasible estimate so far, or the latest estimate while none is feasible. */
  public double[] best() {
    return best;
  }

  /** Its objective; infinite while no estimate is feasible. */
  public double upper() {
    return upper;
  }

  /** The best lower bound so far; −∞ if there is none. */
  public double lower() {
    return Math.min(lower, upper);
  }

  /** The gap in the units of {@link Settings#tolerance()}. */
  public double relativeGap() {
    return Double.isFinite(upper)
        ? (upper - lower()) / problem.gapScale(upper)
        : Double.POSITIVE_INFINITY;
  }

  /** Makes x physical, moves it towards the start until it is in the ball, and keeps it if best. */
  public void offerEstimate(double[] x) {
    if (!Double.isFinite(dot(x, x))) {
      return;
    }
    double[] candidate = repair.physical(x.clone());
    double residual = Double.isFinite(radius) ? problem.residualAt(candidate) : 0;
    if (residual > radius && startResidual < radius) {
      double share = (residual - radius) / (residual - startResidual);
      Arrays.setAll(candidate, i -> (1 - share) * candidate[i] + share * start[i]);
    } else if (residual > problem.residualLimit()) {
      best = Double.isFinite(upper) ? best : candidate;
      return;
    }
    double value = problem.objectiveAt(candidate);
    if (value < upper) {
      upper = value;
      best = candidate;
    }
  }

  /**
   * Raises the lower bound by weak duality, if these multipliers allow.
   *
   * @param constant see {@code slope}
   * @param slope with the constant, an affine function that is nowhere above the objective on the
   *     physical set; zero for least squares
   * @param w any multipliers of β − Ax, ignored unless there is a ball or the residual is minimised
   * @param cone any multiplier of M ⪰ 0, in Pauli coordinates
   */
  public void offerBound(double constant, double[] slope, double[] w, double[] cone) {
    boolean leastSquares = problem.objective() instanceof Objective.Residual;
    double length = Math.sqrt(dot(w, w));
    double[] total = slope.clone();
    double bound = constant;
    if (leastSquares || Double.isFinite(radius)) {
      Dense.axpy(-1, data.adjoint(w), 0, total, 0, total.length);
      bound += dot(w, data.values()) - (leastSquares ? 0 : ball() * length);
    }
    bound += physicalMinimum(total, cone);
    if (leastSquares) {
      bound = Math.hypot(data.floor(), Math.max(0, bound / length));
    }
    if (bound > lower) {
      lower = bound;
    }
  }

  /**
   * A lower bound on ⟨g, x⟩ over the physical set. It writes g = y + (a positive matrix), where y
   * lies in the coordinates of Λ†(I), which the trace condition bounds. Overwrites g.
   */
  private double physicalMinimum(double[] g, double[] cone) {
    TraceCondition trace = problem.trace();
    double[] y = new double[1 << (2 * problem.phi().inputQubits())];
    for (int i = 1; i < y.length && trace != TraceCondition.FREE; i++) {
      y[i] = g[i] - cone[i];
      g[i] = cone[i];
    }
    if (!Double.isFinite(dot(g, g))) {
      return Double.NEGATIVE_INFINITY;
    }
    y[0] = leastPerTrace(g);
    return switch (trace) {
      case FIXED -> y[0];
      case AT_MOST ->
          Arrays.stream(Paulis.fromExpectations(y).eigenvalues()).filter(v -> v < 0).sum();
      case FREE, PROPORTIONAL ->
          y[0] >= -1e-14 * Math.sqrt(dot(g, g)) ? 0 : y[0] * largestOptimalTrace();
    };
  }

  /** The least ⟨g, x⟩ over positive matrices of trace 1. */
  private double leastPerTrace(double[] g) {
    double[] packed = new double[g.length];
    frame.toMatrix(g, packed);
    double[] spectrum = ComplexMatrix.ofPacked(frame.size(), packed).eigenvalues();
    return frame.size() * Arrays.stream(spectrum).min().orElseThrow();
  }

  /** A bound on an optimum's trace where no condition gives one; infinite if none is known. */
  private double largestOptimalTrace() {
    CoefficientMatrix phi = problem.phi();
    Objective objective = problem.objective();
    if (objective instanceof Objective.L1) {
      return upper;
    }
    if (objective instanceof Objective.Likelihood likelihood) {
      // Scaling x cannot improve an optimum, so there the expected counts sum to the seen ones.
      return Arrays.stream(likelihood.offset()).allMatch(offset -> offset == 0)
          ? traceWhere(phi.adjoint(likelihood.exposure()), Arrays.stream(likelihood.counts()).sum())
          : Double.POSITIVE_INFINITY;
    }
    double[] mixed = new double[start.length];
    mixed[0] = 1;
    double[] h = phi.apply(mixed);
    double residual = objective instanceof Objective.Residual ? upper : radius;
    double byData =
        traceWhere(phi.adjoint(h), dot(h, problem.values()) + Math.sqrt(dot(h, h)) * residual);
    return objective instanceof Objective.Linear linear
        ? Math.min(byData, traceWhere(linear.cost(), upper))
        : byData;
  }

  /** A bound on the trace of a positive x with ⟨g, x⟩ ≤ limit. */
  private double traceWhere(double[] g, double limit) {
    double least = leastPerTrace(g);
    return least > 1e-12 * Math.sqrt(dot(g, g)) ? limit / least : Double.POSITIVE_INFINITY;
  }

  private static double dot(double[] a, double[] b) {
    return Dense.dot(a, 0, b, 0, a.length);
  }
}
