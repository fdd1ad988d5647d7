package org.chifit.estimate.sparse;

import org.chifit.estimate.EpsilonSource;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.FitRun;
import org.chifit.estimate.Procedure;
import org.chifit.estimate.Warnings;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.noise.SquaredResidual;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/** Chooses ε for a method that bounds the residual, and solves with it. */
final class EpsilonSearch {
  /** At the least residual itself the feasible set has no interior, and no multipliers exist. */
  static final double ABOVE_LEAST = 1.001;

  /** A method's problems on one job's data, one for each ε. */
  interface Family {
    /** Solves the problem with this ε. */
    Solution solve(double epsilon, @Nullable Solution start);
  }

  /** A method that bounds the residual. */
  interface Bounded extends Procedure {
    /** Prepares what the solves for all ε share. */
    Family family(FitRun job);

    @Override
    default boolean takesEpsilon() {
      return true;
    }
  }

  private EpsilonSearch() {}

  /** Solves with the ε that the job's estimator asks for, and records that ε in the job. */
  static Solution solve(FitRun job, Bounded method) {
    Estimator estimator = job.estimator();
    Family family = method.family(job);
    NoiseLaw noise = job.noise();
    if (estimator.epsilonRule() == EpsilonSource.GIVEN) {
      job.chose(estimator.givenEpsilon(), EpsilonSource.GIVEN);
    } else if (estimator.epsilonRule() == EpsilonSource.LEAST) {
      job.chose(ABOVE_LEAST * job.leastResidual(), EpsilonSource.LEAST);
    } else if (!noise.isKnown()) {
      job.chose(CrossValidation.epsilon(job, method), EpsilonSource.CROSS_VALIDATION);
    } else {
      return solveWithinNoise(job, family, noise);
    }
    return family.solve(job.epsilon(), estimator.start());
  }

  private static Solution solveWithinNoise(FitRun job, Family family, NoiseLaw law) {
    EpsilonSource stated = job.data().hasSigma() ? EpsilonSource.SIGMA : EpsilonSource.NOISE;
    SquaredResidual noise = law.squaredResidual();
    double quantile = noise.epsilon();
    job.chose(quantile, law instanceof Counting ? EpsilonSource.SHOT_NOISE : stated);
    Solution solution = family.solve(quantile, job.estimator().start());
    if (solution.status() != Status.INFEASIBLE) {
      return solution;
    }
    // The least residual lacks the noise in the directions that a fit can follow; add that back.
    double least = solution.residual();
    double absorbed = Math.min(1, (double) job.rank() / noise.freedom());
    double widened = Math.sqrt(least * least + absorbed * quantile * quantile);
    job.chose(Math.max(widened, ABOVE_LEAST * least), EpsilonSource.WIDENED);
    job.warn(
        Warnings.misfit(least, quantile)
            + " ε was widened to "
            + Warnings.number(job.epsilon())
            + ".");
    return family.solve(job.epsilon(), null);
  }

  /** The least residual plus this much noise in each equation, added in quadrature. */
  static double above(double least, double excess, int equations) {
    return Math.max(ABOVE_LEAST * least, Math.sqrt(least * least + equations * excess * excess));
  }
}
