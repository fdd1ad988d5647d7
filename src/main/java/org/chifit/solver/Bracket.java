package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;

/**
 * The bounds that a dense back end has found. Each offer is checked here, so none rests on the
 * iterates or multipliers being accurate.
 */
@Internal
public final class Bracket extends Bounds {
  private final DenseProblem data;
  private final PhysicalSet physical;
  private final Repair repair;
  private final double radius;
  private final double[] start;
  private final double startResidual;

  /** Starts from a physical estimate, for a radius that is at least ε. */
  Bracket(Problem problem, DenseProblem data, double[] start, double radius) {
    super(problem, start);
    this.data = data;
    this.radius = radius;
    this.start = start;
    Frame frame = problem.frame();
    physical = new PhysicalSet(problem, frame, new PositiveCone(frame.size()));
    repair = new Repair(frame, problem.trace());
    startResidual = problem.residualAt(start);
    upper = startResidual < radius ? problem.objectiveAt(start) : Double.POSITIVE_INFINITY;
    lower =
        problem.objective() instanceof Objective.Residual ? data.floor() : Double.NEGATIVE_INFINITY;
  }

  /** The problem's data, compressed. */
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

  /**
   * A new point inside every constraint: as near the centre as half the room in the ball allows.
   */
  public double[] interior() {
    double[] x = TwoPhase.centre(problem);
    if (Double.isFinite(radius)) {
      double near = Vectors.norm(data.misfit(start));
      double far = Vectors.norm(data.misfit(x));
      double share = far > (ball() + near) / 2 ? Math.max(0, ball() - near) / 2 / (far - near) : 1;
      Vectors.combine(share, x, 1 - share, start, x);
    }
    return x;
  }

  /** Makes x physical, moves it towards the start until it is in the ball, and keeps it if best. */
  public void offerEstimate(double[] x) {
    if (!Double.isFinite(Vectors.dot(x, x))) {
      return;
    }
    double[] candidate = repair.physical(x.clone());
    double residual = Double.isFinite(radius) ? problem.residualAt(candidate) : 0;
    // A ball that had to be grown is too thin to spare the rest of the allowance for rounding.
    double allowed = radius > problem.epsilon() ? (radius + problem.residualLimit()) / 2 : radius;
    if (residual > allowed && startResidual < radius) {
      double share = (residual - allowed) / (residual - startResidual);
      Arrays.setAll(candidate, i -> (1 - share) * candidate[i] + share * start[i]);
    } else if (residual > problem.residualLimit()) {
      best = Double.isFinite(upper) ? best : candidate;
      return;
    }
    keep(candidate, problem.objectiveAt(candidate));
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
    double length = Vectors.norm(w);
    double[] total = slope.clone();
    double bound = constant;
    if (leastSquares || Double.isFinite(radius)) {
      Vectors.add(-1, data.adjoint(w), total);
      bound += Vectors.dot(w, data.values()) - (leastSquares ? 0 : ball() * length);
    }
    bound += physical.minimum(total, cone, best, upper, radius);
    if (leastSquares) {
      bound = Math.hypot(data.floor(), Math.max(0, bound / length));
    }
    if (bound > lower && Double.isFinite(upper)) {
      lower = bound;
    }
  }
}
