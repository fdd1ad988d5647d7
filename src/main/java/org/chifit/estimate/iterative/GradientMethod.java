package org.chifit.estimate.iterative;

import java.util.Arrays;
import org.chifit.estimate.FitRun;
import org.chifit.estimate.Procedure;
import org.chifit.estimate.Warnings;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.LeastNorm;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.PhysicalSet;
import org.chifit.solver.Problem;
import org.chifit.solver.Repair;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;

/**
 * Minimises ‖b − Φχ‖₂ over positive χ by a gradient method, and certifies the result as the back
 * ends do: for a unit vector w, no physical χ has a residual below the least wᵀ(b − Φχ).
 */
public abstract class GradientMethod implements Procedure {
  /** A check costs about two steps. */
  private static final int CHECK_EVERY = 10;

  /** So many steps without a better estimate or bound mean that rounding has taken over. */
  private static final int PATIENCE = 1000;

  private static final int MOST_STIFFENINGS = 6;

  /** One method's iterates. */
  interface Path {
    void step();

    /** The present matrix, packed and positive. */
    double[] matrix();

    /** A(M) of the present matrix. */
    double[] image();

    /** The size of the gradient in the directions in which the matrix can move. */
    double slope();

    /** Hears that the targets of the trace rows have moved. */
    void retarget();

    /** Whether the rank is limited, so that the convex optimum may be out of reach. */
    default boolean limited() {
      return false;
    }
  }

  /** A path from near this packed Hermitian matrix. */
  abstract Path start(FitRun job, PenalisedResidual residuals, double[] guess);

  /** Free, as published, for a state's counts; other data may not see the trace at all. */
  @Override
  public TraceCondition defaultTrace(Dataset data) {
    return data.inputQubits() == 0 && data.kind().listsAllOutcomes()
        ? TraceCondition.FREE
        : TraceCondition.FIXED;
  }

  @Override
  public String solverName(FitRun job) {
    return "direct";
  }

  @Override
  public Solution run(FitRun job) {
    job.refuseTraceInequality();
    Problem problem = job.leastSquares();
    LeastNorm.Result least = LeastNorm.solve(problem.phi(), problem.values(), problem.trace());
    double[] linear = least.coordinates();
    Solution earlier = job.estimator().start();
    boolean warm = earlier != null && earlier.coordinates().length == linear.length;
    double[] guess = new double[linear.length];
    problem.frame().toMatrix(earlier != null && warm ? earlier.coordinates() : linear, guess);
    PenalisedResidual residuals = new PenalisedResidual(problem);
    boolean solved = least.converged() && problem.phi().rankIsExact(problem.trace());
    double floor = solved ? problem.residualAt(linear) : 0;
    Bounds bounds = new Bounds(problem, residuals, floor);
    Path path = start(job, residuals, guess);
    StoppingRule stopping = job.stoppingRule();
    Status status = follow(job, path, residuals, bounds, stopping);
    double lower = Math.min(bounds.lower, bounds.upper);
    return job.spent(Solution.at(problem, bounds.best, status, lower, stopping.iterations()));
  }

  private static Status follow(
      FitRun job, Path path, PenalisedResidual residuals, Bounds bounds, StoppingRule stopping) {
    Settings settings = job.estimator().solver().settings();
    int lastGain = 0;
    double lastForce = Double.POSITIVE_INFINITY;
    int stiffenings = 0;
    while (true) {
      path.step();
      Status limit = stopping.spend(bounds.relativeGap());
      if (limit == null && stopping.iterations() % CHECK_EVERY != 0) {
        continue;
      }
      lastGain = bounds.tighten(path) ? stopping.iterations() : lastGain;
      if (bounds.relativeGap() <= settings.tolerance()) {
        return Status.OPTIMAL;
      }
      double force = residuals.traceForce(path.image());
      double slope = path.slope();
      if (path.limited() && slope + force <= settings.tolerance() * bounds.slopeScale()) {
        job.warn(
            "At this rank the problem is not convex, and the estimate is a local minimum. A matrix"
                + " of any rank can lower the residual by at most the gap, "
                + Warnings.number(bounds.upper - bounds.lower)
                + ".");
        return Status.OPTIMAL;
      }
      if (limit != null || stopping.iterations() - lastGain > PATIENCE) {
        return limit != null ? limit : bounds.problem.statusAtRest(bounds.upper, bounds.lower);
      }
      if (force > slope) {
        residuals.pullTowardsTrace(path.image());
        // Without convexity, the multipliers converge only under a penalty that is large enough.
        if (path.limited() && force > 0.7 * lastForce && stiffenings++ < MOST_STIFFENINGS) {
          residuals.stiffen(path.image());
          lastForce = Double.POSITIVE_INFINITY;
        } else {
          lastForce = force;
        }
        path.retarget();
      }
    }
  }

  /** The best physical estimate and the best lower bound so far. */
  private static final class Bounds {
    private final Problem problem;
    private final PenalisedResidual residuals;
    private final Frame frame;
    private final Repair repair;
    private final PhysicalSet physical;
    double[] best = new double[0];
    double upper = Double.POSITIVE_INFINITY;
    double lower;

    Bounds(Problem problem, PenalisedResidual residuals, double floor) {
      this.problem = problem;
      this.residuals = residuals;
      frame = problem.frame();
      repair = new Repair(frame, problem.trace());
      physical = new PhysicalSet(problem, frame, new PositiveCone(frame.size()));
      lower = floor;
    }

    double relativeGap() {
      return Double.isFinite(upper) ? (upper - lower) / problem.gapScale(upper) : upper;
    }

    /** The gradient's size if the whole residual could be removed, and no row were sharp. */
    double slopeScale() {
      return problem.phi().scales().tempering()
          * Math.sqrt(residuals.typicalCurvature())
          * problem.gapScale(upper);
    }

    /** Returns whether either bound moved. */
    boolean tighten(Path path) {
      double before = upper - lower;
      double[] x = new double[problem.phi().coordinates()];
      frame.toPauli(path.matrix(), x);
      x = repair.fromPositive(x);
      double value = problem.residualAt(x);
      if (value < upper || best.length == 0) {
        upper = value;
        best = x;
      }
      double[] r = new double[residuals.rows()];
      residuals.residual(path.image(), r);
      double[] w = Arrays.copyOf(r, problem.phi().equations());
      double length = Vectors.norm(w);
      if (length > 0) {
        double[] positive = new double[x.length];
        residuals.slope(r, positive);
        double least =
            physical.minimum(
                problem.phi().adjoint(w), positive, best, upper, Double.POSITIVE_INFINITY);
        lower = Math.max(lower, (least - Vectors.dot(w, problem.values())) / length);
      }
      return upper - lower < before;
    }
  }
}
