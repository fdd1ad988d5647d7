package org.chifit.witness;

import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Multinomial;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/** ±F ≥ wᵀf + offset − margin for frequencies f, with the margin of a {@link Score}. */
final class MultinomialRule extends IntervalRule {

  private final Score[] scores = new Score[2];
  private final double[] offsets = new double[2];

  MultinomialRule(
      Multinomial law,
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double confidence,
      ProgressListener listener) {
    super(confidence);
    double[] trials = law.trials();
    int outcomes = phi.equations() / trials.length;
    double mean = 0;
    for (double each : trials) {
      mean += each / trials.length;
    }
    CoefficientMatrix rows = law.weighedByTrials(phi.unweighted(), mean);
    Witnesses witnesses =
        new Witnesses(rows, target, trace, Score.radius(tail, mean, outcomes), listener);
    for (End end : End.values()) {
      Score score = new Score(witnesses.weights(end), trials, trace == TraceCondition.AT_MOST);
      scores[end.index()] = score;
      offsets[end.index()] = witnesses.offset(end, witnesses.slope(score.weights()));
    }
  }

  @Override
  List<Reading> read(End end, double[] frequencies) {
    Score score = scores[end.index()];
    double value = score.value(frequencies) + offsets[end.index()];
    return List.of(new Reading(value, score.margin(frequencies, tail), score.weights()));
  }
}
