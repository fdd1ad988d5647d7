package org.chifit.estimate;

import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.solver.Problem;

/**
 * Counted data as rows whose mean count is trials·(offset + Φx). For a projector, the trials are
 * its time. Where loss is allowed, each setting has one more row for the trials with no outcome, of
 * probability 1 − Tr Λ(ρ).
 */
final class CountRows {
  final double[] counts;
  final double[] trials;
  final double[] offset;
  private final Problem plain;
  private final CoefficientMatrix phi;

  /** Refuses data that are not counts. */
  CountRows(FitRun job) {
    Dataset data = job.data();
    if (!(NoiseLaw.of(data) instanceof Counting law)) {
      throw new BadInputException(
          "the method "
              + job.estimator().method().label()
              + " needs counts, but these data are "
              + (data.kind().isCounted()
                  ? "probabilities with no shots, or mitigated ones"
                  : data.kind().label())
              + "; use the method ls, which is the maximum likelihood for Gaussian noise");
    }
    plain = job.leastSquares();
    boolean lossy = plain.trace() == TraceCondition.AT_MOST;
    counts = law.counts(lossy);
    trials = new double[counts.length];
    double[] ofRows = law.trials();
    for (int cell = 0; cell < trials.length; cell++) {
      trials[cell] = ofRows[law.rowOfCell(cell)];
    }
    offset = new double[counts.length];
    Arrays.setAll(offset, cell -> cell < data.equations() ? law.backgroundRate(cell) : 1);
    phi = lossy ? CoefficientMatrix.withTraces(data) : plain.phi();
  }

  /** The sum of the counts. */
  double total() {
    double sum = 0;
    for (double count : counts) {
      sum += count;
    }
    return sum;
  }

  /** Least squares on the frequencies, in which every row has weight 1. */
  Problem unweighted() {
    if (phi.equations() == plain.phi().equations()) {
      return plain;
    }
    double[] ones = new double[counts.length];
    Arrays.fill(ones, 1);
    return weighted(ones);
  }

  /** Least squares on the frequencies, each row times its weight. */
  Problem weighted(double[] weights) {
    double[] signed = new double[counts.length];
    double[] values = new double[counts.length];
    for (int k = 0; k < counts.length; k++) {
      signed[k] = isLoss(k) ? -weights[k] : weights[k];
      values[k] = weights[k] * (counts[k] / trials[k] - offset[k]);
    }
    return Problem.leastSquares(phi.withWeights(signed), values, plain.frame(), plain.trace());
  }

  /** The mean counts under the estimate x. */
  double[] expected(double[] x) {
    double[] means = phi.apply(x);
    for (int k = 0; k < means.length; k++) {
      means[k] = trials[k] * Math.max(0, offset[k] + (isLoss(k) ? -means[k] : means[k]));
    }
    return means;
  }

  private boolean isLoss(int cell) {
    return cell >= plain.phi().equations();
  }
}
