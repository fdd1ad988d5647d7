package org.chifit.solver.splitting;

import java.util.ArrayList;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.TwoPhase;
import org.jspecify.annotations.Nullable;

/** Runs the {@link TwoPhase phases} of one solve by splitting, and chooses how the data enter. */
final class SplittingPhases {
  private final Problem problem;
  private final TwoPhase phases;
  private final Workspace workspace;
  private final double[] centre;
  private final List<WarmStart.Phase> ends = new ArrayList<>();
  private Status status = Status.OPTIMAL;

  SplittingPhases(Problem problem, Settings settings, ProgressListener listener) {
    this.problem = problem;
    phases = new TwoPhase(problem, settings, listener);
    workspace = new Workspace(problem);
    centre = TwoPhase.centre(problem);
  }

  Solution run() {
    Objective objective = problem.objective();
    double unlimited = Double.POSITIVE_INFINITY;
    if (objective instanceof Objective.Likelihood) {
      DataTerm data = new GraphFormData(problem, unlimited);
      double[] projected = workspace.repair.projected(linearEstimate());
      double[] mixed = interior(projected);
      double[] start =
          problem.objectiveAt(projected) < problem.objectiveAt(mixed) ? projected : mixed;
      return finish(data, start, start, unlimited);
    }
    boolean ball = Double.isFinite(problem.epsilon());
    if (!ball && !(objective instanceof Objective.Residual)) {
      return finish(null, centre, centre, unlimited);
    }
    Problem leastSquares = phases.leastSquares();
    SvdData exact = problem.phi().factors(problem.trace()).exact() ? new SvdData(problem) : null;
    DataTerm data = exact != null ? exact : new GraphFormData(leastSquares, unlimited);
    double[] start = exact != null ? exact.linear() : centre;
    if (!ball) {
      return finish(data, start, centre, unlimited);
    }
    Certificate fit = iterate(leastSquares, data, start, centre, unlimited);
    Status obstacle = phases.obstacle(fit, status);
    if (obstacle != null) {
      return phases.solution(fit, obstacle, warmStart(null));
    }
    double radius = phases.radius(fit);
    DataTerm inside =
        exact != null ? new SvdData(exact, radius) : new GraphFormData(problem, radius);
    return finish(inside, fit.best(), fit.best(), radius);
  }

  private Solution finish(@Nullable DataTerm data, double[] start, double[] anchor, double radius) {
    Certificate result = iterate(problem, data, start, anchor, radius);
    return phases.solution(result, status, warmStart(data));
  }

  private Certificate iterate(
      Problem phase, @Nullable DataTerm data, double[] start, double[] anchor, double radius) {
    WarmStart.Phase hint = WarmStart.like(problem.start(), phase);
    double[] rowWeights = null;
    if (data instanceof SvdData && Metric.suits(phase)) {
      rowWeights =
          hint != null ? hint.rowWeights() : Metric.rowWeights(phase, workspace.frame, start);
    }
    Metric metric =
        data == null || rowWeights == null ? null : new Metric(rowWeights, data, workspace);
    Splitting splitting = new Splitting(phase, data, metric, workspace);
    if (hint == null || !hint.restore(splitting.terms)) {
      splitting.startFrom(start, anchor);
    }
    Certificate certificate = new Certificate(phase, splitting, workspace, anchor, radius);
    status = new DouglasRachford(splitting, certificate, phases).run();
    ends.add(new WarmStart.Phase(phase, splitting));
    return certificate;
  }

  private WarmStart warmStart(@Nullable DataTerm data) {
    double[] multipliers =
        data != null && Double.isFinite(problem.epsilon())
            ? data.equationMultipliers()
            : new double[problem.phi().equations()];
    return new WarmStart(ends, multipliers);
  }

  private double[] linearEstimate() {
    CoefficientMatrix phi = problem.phi();
    return phi.factors(problem.trace()).exact()
        ? phi.leastSquares(problem.values(), problem.trace())
        : centre;
  }

  /** A physical point near x under which every outcome is possible. */
  private double[] interior(double[] x) {
    double[] mixed = Vectors.times(0.95, x);
    mixed[0] += 0.05 * centre[0];
    return mixed;
  }
}
