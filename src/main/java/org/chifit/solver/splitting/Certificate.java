package org.chifit.solver.splitting;

import java.util.Arrays;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Bounds;
import org.chifit.solver.Objective;
import org.chifit.solver.PhysicalSet;
import org.chifit.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that a splitting has given. The estimate is repaired, and the lower bound follows from
 * weak duality (Boyd and Vandenberghe, Convex Optimization, 2004, §5.5.1).
 */
final class Certificate extends Bounds {
  /**
   * How often the data's and the l1 norm's multipliers take turns, in a problem with a {@link
   * Metric}.
   */
  private static final int ROUNDS = 3;

  private final Splitting splitting;
  private final Workspace workspace;
  private final PhysicalSet physical;
  private final double radius;
  private final double ball;
  private final double[] anchor;
  private final double @Nullable [] anchorDeviation;

  /** The objective of the last estimate, which need not be the best. */
  private double latest;

  private double excess = Double.POSITIVE_INFINITY;

  /** Starts from a physical anchor whose residual is below the radius. */
  Certificate(
      Problem problem, Splitting splitting, Workspace workspace, double[] anchor, double radius) {
    super(problem, anchor);
    this.splitting = splitting;
    this.workspace = workspace;
    this.anchor = anchor;
    this.radius = radius;
    physical = new PhysicalSet(problem, workspace.frame, workspace.cone);
    DataTerm data = splitting.data;
    double floor = data == null ? 0 : data.floor();
    ball = Math.sqrt((radius - floor) * (radius + floor));
    anchorDeviation = data != null && Double.isFinite(radius) ? data.deviation(anchor) : null;
    upper = objectiveAt(anchor);
    if (problem.objective() instanceof Objective.Residual) {
      lower = floor;
    }
  }

  /**
   * Repairs the cone's copy, moves it towards the anchor until it is in the ball, and keeps it if
   * best.
   */
  void improveEstimate() {
    double[] x = splitting.cone.copy();
    workspace.frame.toPauli(x, x);
    x = workspace.repair.fromPositive(x);
    if (anchorDeviation != null && splitting.data != null) {
      double share = shareOfAnchor(splitting.data.deviation(x), anchorDeviation);
      Vectors.scale(1 - share, x);
      Vectors.add(share, anchor, x);
    }
    latest = objectiveAt(x);
    keep(x, latest);
  }

  /** The least θ for which ‖r + θ(inside − r)‖ is within the ball. Overwrites r. */
  private double shareOfAnchor(double[] r, double[] inside) {
    double length = Vectors.norm(r);
    if (length <= ball) {
      return 0;
    }
    double excess = (length - ball) * (length + ball);
    double fall = length * length - Vectors.dot(r, inside);
    Vectors.add(-1, inside, r);
    double root = Math.sqrt(Math.max(0, fall * fall - excess * Vectors.dot(r, r)));
    return fall > 0 ? Math.min(1, excess / (fall + root)) : 1;
  }

  private double objectiveAt(double[] x) {
    DataTerm data = splitting.data;
    if (data != null && problem.objective() instanceof Objective.Residual) {
      return Math.hypot(data.floor(), Vectors.norm(data.deviation(x)));
    }
    if (problem.objective() instanceof Objective.L1) {
      return Problem.l1Norm(workspace.frame.size(), workspace.frame.matrixOf(x));
    }
    return problem.objectiveAt(x);
  }

  /**
   * At the optimum the terms' slopes sum to a positive matrix, the cone's multiplier. Whatever they
   * miss it by costs the bound in first order, so the other multipliers take up what they can.
   */
  void improveBound() {
    double[] positive = coneSlope();
    double[] wanted =
        splitting.cap == null ? positive : Vectors.plus(positive, 1, slopeOf(splitting.cap, -1));
    double[] signs = splitting.sparse == null ? null : splitting.sparse.multiplier(1);
    double[] slope = signs == null ? new double[anchor.length] : workspace.frame.slopeOf(signs);
    if (splitting.cost != null) {
      Vectors.add(1, splitting.cost, slope);
    }
    DataTerm data = splitting.data;
    double constant = 0;
    double length = 0;
    double[] ofData = new double[slope.length];
    for (int round = 0; round < (splitting.metric == null ? 1 : ROUNDS); round++) {
      if (data != null) {
        Vectors.add(-1, ofData, slope);
        Arrays.fill(ofData, 0);
        double[] w = data.multipliersFor(Vectors.plus(wanted, -1, slope));
        length = Vectors.norm(w);
        constant = data.addMinorant(w, ofData) - (Double.isFinite(ball) ? ball * length : 0);
        Vectors.add(1, ofData, slope);
      }
      if (signs != null) {
        absorb(signs, positive, slope);
      }
    }
    double lagrangian = constant + Vectors.dot(slope, best) - Vectors.dot(positive, best);
    double bound = constant + physical.minimum(slope, positive, best, upper, radius);
    if (data != null && problem.objective() instanceof Objective.Residual) {
      bound = Math.hypot(data.floor(), Math.max(0, bound / length));
    }
    excess = splitting.metric == null ? excess : latest - lagrangian;
    if (bound > lower) {
      lower = bound;
    }
  }

  /**
   * By about how much the last estimate's l1 norm is above the optimum, as a relative gap; infinite
   * without a {@link Metric}. The Lagrangian stands in for the optimum, which it misses in second
   * order.
   */
  double relativeExcess() {
    return excess / problem.gapScale(upper);
  }

  /**
   * Moves the slope towards the wanted one, as far as the l1 norm's multiplier may: to modulus 1.
   */
  private void absorb(double[] g, double[] wanted, double[] slope) {
    Frame frame = workspace.frame;
    int n = frame.size();

    double[] change = wanted.clone();
    Vectors.add(-1, slope, change);
    if (problem.trace() != TraceCondition.FREE) {
      Arrays.fill(change, 0, 1 << (2 * frame.inputQubits()), 0);
    }
    frame.toMatrix(change, change);
    for (int i = 0; i < n; i++) {
      change[i * n + i] = 0;
      for (int j = 0; j < i; j++) {
        double a = g[i * n + j] + n * change[i * n + j];
        double b = g[j * n + i] + n * change[j * n + i];
        double keep = Math.min(1, Math.sqrt(2 / (a * a + b * b)));
        change[i * n + j] = keep * a - g[i * n + j];
        change[j * n + i] = keep * b - g[j * n + i];
        g[i * n + j] = keep * a;
        g[j * n + i] = keep * b;
      }
    }
    frame.toPauli(change, change);
    Vectors.add(1.0 / n, change, slope);
  }

  /**
   * The cone's multiplier S. Where all rows are sharp it is a tiny difference of state and copy,
   * whose rounding would cost the bound in first order. The positive part of S, enlarged to the
   * copy's size, less the copy, is S again without that rounding.
   */
  private double[] coneSlope() {
    ProximalTerm cone = splitting.cone;
    if (!problem.phi().scales().sharp()) {
      return slopeOf(cone, -1);
    }
    double[] slope = Vectors.plus(cone.z, -1, cone.s);
    double share = Vectors.norm(slope) / Vectors.norm(cone.z);
    if (!(share > 0 && share < 1e-3)) {
      return slopeOf(cone, -1);
    }
    workspace.cone.project(Vectors.plus(slope, -share, cone.z), slope);
    workspace.frame.toPauli(slope, slope);
    return Vectors.times(cone.penalty / workspace.frame.size(), slope);
  }

  /** A matrix copy's multiplier as a slope in Pauli coordinates. */
  private double[] slopeOf(ProximalTerm term, double sign) {
    return workspace.frame.slopeOf(term.multiplier(sign));
  }
}
