package org.chifit.witness;

import java.util.Arrays;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Poisson;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/**
 * Given their total, Poisson counts are one multinomial sample that does not depend on the flux.
 * The mean score of a count is a ratio aᵀx / hᵀx, where hᵀx is the total to expect. A confidence
 * bound m on it says (a − m·h)ᵀx ≥ 0, so that ±F ≥ min (±c − κ(a − m·h))ᵀx for every κ ≥ 0.
 */
final class PoissonRule extends IntervalRule {
  /** The weights are tuned so that the best κ is near 1 at their reference. */
  private static final double LARGEST_FACTOR = 8;

  /** The fidelity at which each row's variance is taken. */
  private static final double NOISE_REFERENCE = 0.9;

  private static final int SEARCH_STEPS = 24;

  /** Beside a background, the share of the chance to miss that bounds the signal's total. */
  private static final double TOTAL_SHARE = 0.1;

  private final Witnesses witnesses;
  private final double[] times;
  private final double[] backgrounds;
  private final double background;
  private final double[][] scores = new double[2][];
  private final double[] units = new double[2];

  PoissonRule(
      Poisson law,
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double confidence,
      ProgressListener listener) {
    super(confidence);
    times = law.trials();
    backgrounds = law.data().measurements().stream().mapToDouble(Measurement::background).toArray();
    background = Arrays.stream(backgrounds).sum();
    double signal = Math.max(law.total(law.data().values()), background > 0 ? 1 : 0);
    // A dark projector is the quieter, and weights that ignore this can triple the margin.
    double[] rates = phi.unweighted().apply(Witnesses.depolarised(target, NOISE_REFERENCE));
    double exposure = Vectors.dot(rates, times);
    double[] rowWeights = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      rowWeights[k] =
          Math.sqrt(
              times[k] / ((rates[k] + backgrounds[k] * exposure / (signal * times[k])) * exposure));
    }
    double radius = Score.radius(tail, signal, 1);
    witnesses = new Witnesses(phi.withWeights(rowWeights), target, trace, radius, listener);
    for (End end : End.values()) {
      double[] h = witnesses.slope(times);
      double unit = Vectors.dot(h, Witnesses.depolarised(target, end.reference()));
      double[] w = witnesses.weights(end);
      for (int k = 0; k < w.length; k++) {
        w[k] *= unit / times[k];
      }
      scores[end.index()] = w;
      units[end.index()] = unit;
    }
  }

  @Override
  List<Reading> read(End end, double[] rates) {
    double signal = Vectors.dot(rates, times);
    double total = signal + background;
    Score score = new Score(scores[end.index()], new double[] {total}, /* lossy= */ false);
    double[] shares = new double[rates.length];
    for (int k = 0; k < rates.length; k++) {
      shares[k] = (rates[k] * times[k] + backgrounds[k]) / total;
    }
    double margin = score.margin(shares, background > 0 ? (1 - TOTAL_SHARE) * tail : tail);
    double least = score.value(shares) - margin;
    if (background > 0) {
      // Σ(s − m)(μ + background) ≥ 0 bounds the signal's own mean score by m + D/Σμ. Chernoff
      // bounds Σμ.
      double shift = least * background - Vectors.dot(score.weights(), backgrounds);
      double log = -Math.log(TOTAL_SHARE * tail);
      double spread = Math.sqrt(2 * total * log);
      double sum = shift >= 0 ? signal + spread + 2 * log : signal - spread;
      if (!(sum > 0 && signal > 0)) {
        return List.of(new Reading(end.trivial(), 0, new double[rates.length]));
      }
      least += shift / sum;
      margin *= total / signal;
    }
    double[] w = new double[rates.length];
    for (int k = 0; k < w.length; k++) {
      w[k] = (score.weights()[k] - least) * times[k] / units[end.index()];
    }
    double[] slope = witnesses.slope(w);
    double bound =
        Tails.greatest(
            factor -> witnesses.offset(end, Vectors.times(factor, slope)),
            0,
            LARGEST_FACTOR,
            SEARCH_STEPS);
    return List.of(
        new Reading(bound + margin, margin, Vectors.times(units[end.index()] / signal, w)));
  }
}
