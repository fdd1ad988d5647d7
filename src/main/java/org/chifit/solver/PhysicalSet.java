package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;

/**
 * Bounds linear functions from below over the part of the physical set where a problem's optimum
 * lies. Each bound costs one least eigenvalue. A workspace for one thread.
 */
@Internal
public final class PhysicalSet {
  /** Where neither condition nor data limit the trace, bounds hold up to this multiple of x's. */
  private static final double TRACE_ALLOWANCE = 1000;

  private final Problem problem;
  private final Frame frame;
  private final PositiveCone cone;
  private final double[] packed;
  private final int inputPaulis;
  private double seenPerTrace = Double.NaN;
  private double costPerTrace = Double.NaN;
  private double seenLimit;
  private double seenPerResidual;

  /** Borrows the two workspaces during each call. */
  public PhysicalSet(Problem problem, Frame frame, PositiveCone cone) {
    this.problem = problem;
    this.frame = frame;
    this.cone = cone;
    packed = new double[problem.phi().coordinates()];
    inputPaulis = 1 << (2 * frame.inputQubits());
  }

  /**
   * A lower bound on ⟨g, x⟩. It writes g = y + (a positive matrix), where y lies in the coordinates
   * of Λ†(I), which the trace condition bounds. Overwrites g.
   *
   * @param multiplier a guess at that positive matrix, in Pauli coordinates
   * @param feasible any feasible point
   * @param upper its objective
   * @param radius the largest residual allowed
   */
  public double minimum(
      double[] g, double[] multiplier, double[] feasible, double upper, double radius) {
    TraceCondition trace = problem.trace();
    double[] y = new double[inputPaulis];
    for (int i = 1; i < y.length && trace != TraceCondition.FREE; i++) {
      y[i] = g[i] - multiplier[i];
      g[i] = multiplier[i];
    }
    if (!Double.isFinite(Vectors.dot(g, g))) {
      return Double.NEGATIVE_INFINITY;
    }
    y[0] = leastPerTrace(g);
    if (trace == TraceCondition.FIXED) {
      return y[0];
    }
    if (trace == TraceCondition.AT_MOST) {
      double sum = 0;
      for (double eigenvalue : Paulis.fromExpectations(y).eigenvalues()) {
        sum += Math.min(eigenvalue, 0);
      }
      return sum;
    }
    if (y[0] >= 0) {
      return 0;
    }
    double largest = largestOptimalTrace(upper, radius);
    return y[0]
        * (Double.isFinite(largest) ? largest : TRACE_ALLOWANCE * Math.max(feasible[0], 1e-3));
  }

  /** The least ⟨g, x⟩ over positive matrices of trace 1. */
  private double leastPerTrace(double[] g) {
    frame.toMatrix(g, packed);
    return frame.size() * cone.leastEigenvalue(packed);
  }

  /** A bound on an optimum's trace where no condition gives one; infinite if none is known. */
  private double largestOptimalTrace(double upper, double radius) {
    Objective objective = problem.objective();
    if (objective instanceof Objective.L1) {
      return upper;
    }
    if (Double.isNaN(seenPerTrace)) {
      measureTrace();
    }
    double residual = objective instanceof Objective.Residual ? upper : radius;
    double limit = seenPerResidual == 0 ? seenLimit : seenLimit + seenPerResidual * residual;
    return Math.min(
        seenPerTrace > 0 ? limit / seenPerTrace : Double.POSITIVE_INFINITY,
        costPerTrace > 0 ? upper / costPerTrace : Double.POSITIVE_INFINITY);
  }

  /** Finds a combination h of the equations that grows with the trace and that the data limit. */
  private void measureTrace() {
    CoefficientMatrix phi = problem.phi();
    double[] h;
    if (problem.objective() instanceof Objective.Likelihood likelihood) {
      // Scaling x cannot improve an optimum, so there the expected counts sum to the seen ones, or
      // to
      // fewer beside a background.
      h = likelihood.exposure();
      seenLimit = Arrays.stream(likelihood.counts()).sum();
    } else {
      double[] mixed = new double[phi.coordinates()];
      mixed[0] = 1;
      // Any h gives a bound. For uneven rows, take the one that the unweighted rows would give.
      h =
          phi.scales().even()
              ? phi.apply(mixed)
              : phi.scales().unweigh(phi.unweighted().apply(mixed));
      seenLimit = Vectors.dot(h, problem.values());
      seenPerResidual = Vectors.norm(h);
    }
    seenPerTrace = clearlyPositive(phi.adjoint(h));
    if (problem.objective() instanceof Objective.Linear linear) {
      costPerTrace = clearlyPositive(linear.cost());
    }
  }

  private double clearlyPositive(double[] g) {
    double least = leastPerTrace(g);
    return least > 1e-12 * Vectors.norm(g) ? least : 0;
  }
}
