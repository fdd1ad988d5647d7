package org.chifit.solver.splitting;

import java.util.ArrayList;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * The course of one solve. With an ε-ball, least squares comes first: it finds a point inside the
 * ball, to which later estimates can be drawn back, or proves that there is none.
 */
final class Solve {
  private final Problem problem;
  private final Workspace workspace;
  private final double tolerance;
  private final List<Memory.Phase> phases = new ArrayList<>();
  private Status status = Status.OPTIMAL;

  Solve(Problem problem, StoppingRule stopping, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    workspace = new Workspace(problem, stopping);
  }

  Solution run() {
    Objective objective = problem.objective();
    double unlimited = Double.POSITIVE_INFINITY;
    if (objective instanceof Objective.Likelihood) {
      DataTerm data = new CopiedData(problem, unlimited);
      double[] projected = workspace.repair.projected(linearEstimate());
      double[] mixed = interior(projected);
      double[] start =
          problem.objectiveAt(projected) < problem.objectiveAt(mixed) ? projected : mixed;
      return finish(problem, data, start, start, unlimited);
    }
    boolean ball = Double.isFinite(problem.epsilon());
    if (!ball && !(objective instanceof Objective.Residual)) {
      return finish(problem, null, centre(), centre(), unlimited);
    }
    Problem leastSquares = problem.minimising(new Objective.Residual(), unlimited);
    ExactData exact =
        problem.phi().spectrum(problem.trace()).exact() ? new ExactData(problem) : null;
    DataTerm data = exact != null ? exact : new CopiedData(leastSquares, unlimited);
    double[] start = exact != null ? exact.linear() : centre();
    if (!ball) {
      return finish(problem, data, start, centre(), unlimited);
    }
    Certificate fit = iterate(leastSquares, data, start, centre(), unlimited, new Feasibility());
    double limit = problem.residualLimit();
    if (fit.upper() >= limit && (status == Status.OPTIMAL || status == Status.STALLED)) {
      status = excludesBall(fit) ? Status.INFEASIBLE : Status.STALLED;
    }
    Status reached = fit.upper() < limit ? workspace.stopping.limit() : status;
    if (reached != null) {
      status = reached;
      return solution(fit.best(), Double.NEGATIVE_INFINITY, null);
    }
    // A ball with no interior, as at ε = 0, grows into the allowance for rounding.
    double radius = Math.max(problem.epsilon(), (fit.upper() + limit) / 2);
    DataTerm inside =
        exact != null ? new ExactData(exact, radius) : new CopiedData(problem, radius);
    return finish(problem, inside, fit.best(), fit.best(), radius);
  }

  private Solution finish(
      Problem phase, @Nullable DataTerm data, double[] start, double[] anchor, double radius) {
    Certificate result = iterate(phase, data, start, anchor, radius, new Optimality());
    if (status == Status.STALLED) {
      status = phase.statusAtRest(result.upper(), result.lower());
    }
    return solution(result.best(), result.lower(), data);
  }

  private Certificate iterate(
      Problem phase,
      @Nullable DataTerm data,
      double[] start,
      double[] anchor,
      double radius,
      Run.Goal goal) {
    Splitting splitting = new Splitting(phase, data, workspace);
    Solution hint = problem.start();
    if (!Memory.restore(hint, phase, splitting)) {
      splitting.startFrom(start, anchor);
    }
    Certificate certificate = new Certificate(phase, splitting, workspace, anchor, radius);
    status = new Run(splitting, certificate, workspace.stopping).until(goal);
    phases.add(new Memory.Phase(phase, splitting));
    return certificate;
  }

  private Solution solution(double[] x, double lower, @Nullable DataTerm data) {
    boolean constrained = Double.isFinite(problem.epsilon());
    double[] multipliers =
        constrained && data != null
            ? data.equationMultipliers()
            : new double[problem.phi().equations()];
    double residual = problem.residualAt(x);
    double value =
        problem.objective() instanceof Objective.Residual ? residual : problem.objectiveAt(x);
    return new Solution(
        x,
        status,
        value,
        lower,
        residual,
        workspace.stopping.iterations(),
        new Memory(phases, multipliers));
  }

  private double[] linearEstimate() {
    CoefficientMatrix phi = problem.phi();
    return phi.spectrum(problem.trace()).exact()
        ? phi.leastSquares(problem.values(), problem.trace())
        : centre();
  }

  /** A physical point near x under which every outcome is possible. */
  private double[] interior(double[] x) {
    double[] mixed = Vectors.times(0.95, x);
    mixed[0] += 0.05 * centre()[0];
    return mixed;
  }

  /** The multiple of I that suits the trace condition, or else the data. */
  private double[] centre() {
    double[] x = new double[problem.phi().coordinates()];
    x[0] = 1;
    if (problem.trace() == TraceCondition.AT_MOST) {
      x[0] = 0.9;
    } else if (problem.trace() != TraceCondition.FIXED) {
      double[] h = problem.phi().apply(x);
      double flux = Vectors.dot(h, problem.values()) / Vectors.dot(h, h);
      x[0] = flux > 0 && Double.isFinite(flux) ? flux : 1;
    }
    return x;
  }

  private boolean excludesBall(Certificate fit) {
    return fit.lower() > Math.max(problem.epsilon(), problem.residualLimit() / 2);
  }

  private final class Optimality implements Run.Goal {
    @Override
    public double shortfall(Certificate certificate) {
      return certificate.relativeGap() / tolerance;
    }

    @Override
    public boolean isFinal() {
      return true;
    }
  }

  /** A point well inside the ball, or the least residual if that is outside. */
  private final class Feasibility implements Run.Goal {
    @Override
    public double shortfall(Certificate fit) {
      if (excludesBall(fit)) {
        return fit.relativeGap() / tolerance;
      }
      return (fit.upper() - fit.lower()) / ((problem.residualLimit() - fit.lower()) / 2);
    }

    @Override
    public boolean isFinal() {
      return false;
    }
  }
}
