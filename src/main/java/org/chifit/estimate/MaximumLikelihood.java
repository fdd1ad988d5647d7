package org.chifit.estimate;

import java.util.Arrays;
import org.chifit.experiment.TraceCondition;
import org.chifit.experiment.phi.RowScales;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;

/**
 * Minimises −Σ count·ln p over physical χ.
 *
 * <p>Where the scale of χ is open that sum has no minimum, so the counts are taken as Poisson with
 * means μ, which adds Σ(μ − count). The addition is 0 at the optimum. A projector's p is μ over the
 * sum of all counts, so that the objective does not depend on the unit of time.
 *
 * <p>Very uneven trials make rows sharp, since a term's curvature is trials/p. Each p is then
 * multiplied by √trials, which evens out the curvatures and moves the objective by a constant.
 */
final class MaximumLikelihood implements Procedure {
  @Override
  public Solution run(FitRun job) {
    CountRows tallies = new CountRows(job);
    double least = Arrays.stream(tallies.trials).filter(n -> n > 0).min().orElse(1);
    double[] weights =
        Arrays.stream(tallies.trials).map(n -> Math.sqrt(Math.max(n / least, 1))).toArray();
    RowScales scales = new RowScales(weights);
    boolean even = scales.even();
    Problem rows = even ? tallies.unweighted() : tallies.weighted(weights);
    boolean poisson =
        rows.trace() == TraceCondition.FREE || rows.trace() == TraceCondition.PROPORTIONAL;
    double[] exposure = poisson ? tallies.trials : new double[tallies.counts.length];
    Objective likelihood =
        even
            ? new Objective.Likelihood(tallies.counts, exposure, tallies.offset)
            : new Objective.Likelihood(
                tallies.counts,
                scales.unweigh(exposure),
                rows.phi().withWeights(weights).weigh(tallies.offset));
    Solution solution =
        job.solve(rows.minimising(likelihood, Double.POSITIVE_INFINITY), job.estimator().start());
    double total = tallies.total();
    double shift = poisson ? -total : 0;
    for (int k = 0; !even && k < weights.length; k++) {
      shift += tallies.counts[k] * Math.log(weights[k]);
    }
    if (job.noise().hasUnknownFlux()) {
      for (int k = 0; k < exposure.length; k++) {
        shift -= tallies.counts[k] * Math.log(exposure[k] / total);
      }
    }
    return job.restated(solution, shift);
  }
}
