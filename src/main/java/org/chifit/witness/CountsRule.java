package org.chifit.witness;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/** ±F ≥ wᵀf + offset − margin for frequencies f, with the margin of a {@link Score}. */
final class CountsRule extends IntervalRule {
  /** Trials this even keep Φ unweighted, and with it the factors that the fit has made. */
  private static final double EVEN = 1.5;

  private final Score[] scores = new Score[2];
  private final double[] offsets = new double[2];

  CountsRule(
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double[] trials,
      double confidence,
      ProgressListener listener) {
    super(confidence);
    int outcomes = phi.equations() / trials.length;
    double mean = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double each : trials) {
      mean += each / trials.length;
      least = Math.min(least, each);
      most = Math.max(most, each);
    }
    CoefficientMatrix rows = phi.unweighted();
    if (most > EVEN * least) {
      double[] rowWeights = new double[phi.equations()];
      for (int s = 0; s < trials.length; s++) {
        Arrays.fill(rowWeights, s * outcomes, (s + 1) * outcomes, Math.sqrt(trials[s] / mean));
      }
      rows = phi.withWeights(rowWeights);
    }
    Witnesses witnesses =
        new Witnesses(rows, target, trace, Score.radius(tail, mean, outcomes), listener);
    for (End end : End.values()) {
      Score score = new Score(witnesses.weights(end), trials, trace == TraceCondition.AT_MOST);
      scores[end.index()] = score;
      offsets[end.index()] = witnesses.offset(end, witnesses.slope(score.weights()));
    }
  }

  @Override
  Reading read(End end, double[] frequencies) {
    Score score = scores[end.index()];
    return new Reading(
        score.value(frequencies) + offsets[end.index()], score.margin(frequencies, tail));
  }
}
