package org.chifit.estimate;

import org.chifit.experiment.TraceCondition;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * Minimises −Σ count·ln p over physical χ.
 *
 * <p>Where the scale of χ is open that sum has no minimum, so the counts are taken as Poisson with
 * means μ, which adds Σ(μ − count). The addition is 0 at the optimum. A projector's p is μ over the
 * sum of all counts, so that the objective does not depend on the unit of time.
 */
final class MaximumLikelihood implements Procedure {
  @Override
  public Solution run(FitRun job) {
    CountRows tallies = new CountRows(job);
    Problem rows = tallies.unweighted();
    boolean poisson =
        rows.trace() == TraceCondition.FREE || rows.trace() == TraceCondition.PROPORTIONAL;
    double[] exposure = poisson ? tallies.trials : new double[tallies.counts.length];
    Objective likelihood = new Objective.Likelihood(tallies.counts, exposure, tallies.offset);
    Solution solution =
        job.solve(rows.minimising(likelihood, Double.POSITIVE_INFINITY), job.estimator().start());
    double total = tallies.total();
    double shift = poisson ? -total : 0;
    if (job.noise().hasUnknownFlux()) {
      for (int k = 0; k < exposure.length; k++) {
        shift -= tallies.counts[k] * Math.log(exposure[k] / total);
      }
    }
    return job.restated(solution, shift);
  }
}
