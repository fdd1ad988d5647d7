package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the phases of one solve start and end, on every back end. With an ε-ball, least squares is
 * phase I: it finds a point inside the ball, or proves that there is none. Phase II minimises the
 * objective from that point (Boyd and Vandenberghe, Convex Optimization, 2004, §11.4).
 */
@Internal
public final class TwoPhase {
  private final Problem problem;
  private final double tolerance;
  private final StoppingRule stopping;

  /** Starts the clock. */
  public TwoPhase(Problem problem, Settings settings, ProgressListener listener) {
    this.problem = problem;
    tolerance = settings.tolerance();
    stopping = new StoppingRule(settings, listener);
  }

  /** A positive definite multiple of I that meets the trace condition with room to spare. */
  public static double[] centre(Problem problem) {
    double[] x = Vectors.unit(problem.phi().coordinates(), 0);
    if (problem.trace() == TraceCondition.AT_MOST) {
      x[0] = 0.9;
    } else if (problem.trace() != TraceCondition.FIXED) {
      Problem even = problem.phi().scales().even() ? problem : unweighted(problem);
      double flux = flux(even, even.phi().apply(x));
      x[0] = flux > 0 && Double.isFinite(flux) ? flux : 1;
    }
    return x;
  }

  private static Problem unweighted(Problem problem) {
    double[] values = problem.phi().scales().unweigh(problem.values());
    return Problem.leastSquares(
        problem.phi().unweighted(), values, problem.frame(), problem.trace());
  }

  /** A rough trace for data that no condition scales, given what a trace of 1 would predict. */
  private static double flux(Problem problem, double[] predicted) {
    if (problem.objective() instanceof Objective.Likelihood likelihood) {
      return Arrays.stream(likelihood.counts()).sum()
          / Vectors.dot(predicted, likelihood.exposure());
    }
    // Where the trace is unseen, one gradient step gives the size of x, and ‖x‖ ≤ √D·trace.
    double[] gradient = problem.phi().adjoint(problem.values());
    double[] image = problem.phi().apply(gradient);
    double square = Vectors.dot(gradient, gradient);
    double least =
        square / Vectors.dot(image, image) * Math.sqrt(square / Math.sqrt(gradient.length));
    double seen = Vectors.dot(predicted, problem.values()) / Vectors.dot(predicted, predicted);
    return seen > least ? seen : least;
  }

  /** The relative gap that counts as solved. */
  public double tolerance() {
    return tolerance;
  }

  /** The problem of phase I. */
  public Problem leastSquares() {
    return problem.minimising(new Objective.Residual(), Double.POSITIVE_INFINITY);
  }

  /**
   * By what factor these bounds miss the goal of their phase; at most 1 once it is met. Phase I
   * needs a point well inside the ball, or the least residual if that is outside.
   */
  public double shortfall(Bounds bounds) {
    return isLast(bounds) || excludesBall(bounds)
        ? bounds.relativeGap() / tolerance
        : (bounds.upper() - bounds.lower()) / ((problem.residualLimit() - bounds.lower()) / 2);
  }

  /** Counts one iteration, and returns the limit that is now reached, if any. */
  public @Nullable Status spend(Bounds bounds) {
    return stopping.spend(isLast(bounds) ? bounds.relativeGap() : Double.POSITIVE_INFINITY);
  }

  /** Why phase II cannot follow a phase I that ended in this way; null if it can. */
  public @Nullable Status obstacle(Bounds fit, Status status) {
    if (status != Status.OPTIMAL && status != Status.STALLED) {
      return status;
    }
    if (fit.upper() >= problem.residualLimit()) {
      return excludesBall(fit) ? Status.INFEASIBLE : Status.STALLED;
    }
    return stopping.limit();
  }

  /**
   * Phase II's ε. A ball with no interior, as at ε = 0, grows into the allowance for rounding. The
   * optimum is then sensitive to the radius, which therefore does not depend on where phase I
   * ended.
   */
  public double radius(Bounds fit) {
    double limit = problem.residualLimit();
    double epsilon = problem.epsilon();
    return fit.upper() + limit <= 2 * epsilon
        ? epsilon
        : (Math.max(fit.upper(), (epsilon + limit) / 2) + limit) / 2;
  }

  /** The answer, from the phase that ran last. */
  public Solution solution(Bounds bounds, Status status, Solution.@Nullable Iterate iterate) {
    double[] x = bounds.best();
    double lower = isLast(bounds) ? bounds.lower() : Double.NEGATIVE_INFINITY;
    double residual = problem.residualAt(x);
    Status end = status == Status.STALLED ? problem.statusAtRest(bounds.upper(), lower) : status;
    return new Solution(
        x,
        end == Status.OPTIMAL && !problem.resolves(residual) ? Status.STALLED : end,
        problem.objective() instanceof Objective.Residual ? residual : problem.objectiveAt(x),
        lower,
        residual,
        stopping.iterations(),
        iterate);
  }

  StoppingRule stopping() {
    return stopping;
  }

  private boolean isLast(Bounds bounds) {
    return bounds.problem().epsilon() == problem.epsilon();
  }

  private boolean excludesBall(Bounds fit) {
    return fit.lower() > Math.max(problem.epsilon(), problem.residualLimit() / 2);
  }
}
