package org.chifit.passes;

import java.util.Arrays;
import java.util.Objects;
import org.chifit.linalg.Cholesky;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the loss plus a Gaussian prior by a series of convex problems, each with the model
 * linearised about the estimate (Gauss and Newton, with Levenberg's damping).
 *
 * <p>A change of frame costs nothing, but is a curved path, and the passes magnify what a straight
 * step misses. So a step that disappoints is first corrected, by solving again with the means that
 * it really gives.
 */
final class Descent {
  private static final int MOST_ROUNDS = 60;
  private static final int ATTEMPTS = 3;
  private static final int FREE_ATTEMPTS = 10;
  private static final double FIRST_DAMPING = 100;

  /**
   * Far below what the data know of any direction that they see, so it hides no gain that matters.
   */
  private static final double MILD_DAMPING = 1e4;

  private static final double MOST_DAMPING = 1e16;

  /** A change of the objective that the convex problems' own tolerance may cause. */
  private static final double SLACK = 0.02;

  /** An eigenvalue above this is positive beyond doubt. */
  private static final double ROUNDING = 1e-14;

  private final double[] centre;
  private final double[] prior;
  private final StoppingRule rule;
  private final @Nullable ConeProgram program;

  private Prediction estimate;

  /** The estimate before the last step, and the information there. */
  private Prediction linearised;

  private double[] information = {};
  private double damping;

  /** Whether the estimate meets the constraints, if there are any. */
  private boolean feasible;

  /** A descent from this estimate, under a prior with this centre and curvature. */
  Descent(Prediction start, double[] centre, double[] prior, boolean physical, StoppingRule rule) {
    this.centre = centre;
    this.prior = prior;
    this.rule = rule;
    estimate = start;
    linearised = start;
    program = physical ? new ConeProgram(start.unknowns.cones, rule) : null;
    feasible =
        !physical
            || start.unknowns.cones.stream()
                .allMatch(cone -> cone.at(start.z).eigenvalues()[0] > ROUNDING);
  }

  /** The estimate, which meets the constraints even if the descent was cut short. */
  Prediction estimate() {
    return feasible
        ? estimate
        : estimate.at(ConeProgram.inside(estimate.unknowns.cones, estimate.z));
  }

  /** Whether a step has reached the physical set, if that was asked for. */
  boolean isFeasible() {
    return feasible;
  }

  /** The estimate's scatter, if the gate's entries have a prior of this width. */
  Uncertainty uncertainty(double gateRange) {
    return new Uncertainty(estimate, linearised, information, gateRange);
  }

  /** Descends until a step promises less than this gain in log-likelihood. */
  Status run(double enough) {
    for (int round = 0; round < MOST_ROUNDS && rule.spend(Double.NaN) == null; round++) {
      linearised = estimate;
      Prediction.Slopes slopes = estimate.new Slopes();
      double[] weights = estimate.data.curvatures(estimate.means);
      information = slopes.information(weights, () -> rule.limit() != null);
      boolean comparable = feasible;
      double gain = Double.NaN;
      while (Double.isNaN(gain)
          && rule.limit() == null
          && damping <= (feasible ? MOST_DAMPING : MILD_DAMPING)) {
        gain = step(slopes);
        damping = Double.isNaN(gain) ? Math.max(FIRST_DAMPING, 10 * damping) : damping;
      }

      if (Double.isNaN(gain)) {
        break;
      }
      // Where the model misses by more than the noise, so small a gain means even less.
      double misfit = Math.max(1, 2 * estimate.data.loss(estimate.means) / weights.length);
      if (comparable && gain < enough * misfit && damping <= MILD_DAMPING) {
        return Status.OPTIMAL;
      }
      damping = damping > FIRST_DAMPING ? damping / 10 : 0;
    }
    return Objects.requireNonNullElse(rule.limit(), Status.STALLED);
  }

  /** Moves the estimate and returns the gain that was promised; or leaves it and returns NaN. */
  private double step(Prediction.Slopes slopes) {
    Quadratic h =
        new Quadratic(information, Arrays.stream(prior).map(own -> own + damping).toArray());
    Cholesky factor = program == null ? h.factor() : null;
    Prediction from = estimate;
    double before = objective(from);
    double promised = Double.NaN;
    double needed = Double.NaN;
    Prediction trial = from;
    boolean moved = false;
    // A correction without constraints is cheap, so those go on while they help.
    for (int attempt = 0;
        program == null ? attempt < FREE_ATTEMPTS : attempt < ATTEMPTS && !moved;
        attempt++) {
      double[] at = trial.z;
      double[] g = slopes.adjoint(from.data.slopes(trial.means), at.length);
      for (int k = 0; k < g.length; k++) {
        g[k] += prior[k] * (at[k] - centre[k]) + damping * (at[k] - from.z[k]);
      }
      double[] next =
          program != null
              ? program.solve(h, at, g)
              : factor != null ? Vectors.plus(at, -1, factor.solve(g)) : null;
      if (next == null) {
        break;
      }
      if (attempt == 0) {
        double[] step = Vectors.plus(next, -1, at);
        promised = -Vectors.dot(step, Vectors.plus(g, 0.5, h.times(step)));
        needed = promised - 0.75 * Math.abs(promised) - (program == null ? 1e-9 * before : SLACK);
      }
      trial = from.at(next);
      double gained = before - objective(trial);
      if (gained > needed) {
        estimate = trial;
        needed = gained;
        moved = true;
      } else if (moved || !Double.isFinite(gained)) {
        break;
      }
    }
    feasible |= moved;
    return moved ? promised : Double.NaN;
  }

  private double objective(Prediction at) {
    double sum = at.data.loss(at.means);
    for (int k = 0; k < prior.length; k++) {
      sum += prior[k] * Math.pow(at.z[k] - centre[k], 2) / 2;
    }
    return sum;
  }
}
