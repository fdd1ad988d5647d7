package org.chifit.witness;

import java.util.ArrayList;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Multinomial;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * ±F ≥ wᵀf + offset − margin for frequencies f, with the margin of a {@link Score}. The lower end
 * shares its chance of a miss with the {@link GoodGateBounds}, if the design lets them help.
 */
final class MultinomialRule extends IntervalRule {
  /** Giving up this share of the chance widens the ordinary lower margin by about 2%. */
  private static final double GOOD_GATE_SHARE = 0.1;

  private final Score[] scores = new Score[2];
  private final double[] offsets = new double[2];
  private final @Nullable GoodGateBounds goodGates;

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
    GoodGateBounds bounds =
        new GoodGateBounds(law, phi, target, trace, GOOD_GATE_SHARE * tail, listener);
    goodGates = bounds.canHelp() && !scores[End.LOWER.index()].isBinomial() ? bounds : null;
  }

  @Override
  List<Reading> read(End end, double[] frequencies) {
    Score score = scores[end.index()];
    double value = score.value(frequencies) + offsets[end.index()];
    GoodGateBounds others = end == End.LOWER ? goodGates : null;
    double chance = others == null ? tail : (1 - GOOD_GATE_SHARE) * tail;
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading(value, score.margin(frequencies, chance), score.weights()));
    if (others != null) {
      others.read(frequencies).ifPresent(readings::add);
    }
    return readings;
  }

  /** The values are linear, and reading again might choose another bound. */
  @Override
  double[] moves(End end, List<Reading> readings, double[] values, double[] moved) {
    return readings.stream()
        .mapToDouble(own -> Vectors.dot(own.slope(), moved) - Vectors.dot(own.slope(), values))
        .toArray();
  }
}
