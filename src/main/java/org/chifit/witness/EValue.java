package org.chifit.witness;

import java.util.Arrays;
import java.util.List;

/**
 * A margin for T = wᵀf with P(T − margin &gt; E T) ≤ α, for every distribution and any number of
 * trials. Unlike that of a {@link Score}, it charges each outcome by its own weight, so it is small
 * where the heavily weighted outcomes are rare.
 *
 * <p>For any u fixed in advance, exp(Σ nᵢuᵢ − Σ Nᵢpᵢ(e^uᵢ − 1)) has a mean of at most 1: it is an
 * e-value. Take e^uᵢ − 1 = λ(wᵢ − c)/N, with a centre c for each setting and a stake λ. It is then
 * exp(λ(T − E T − cost)), where the cost Σ nᵢ(e^uᵢ − 1 − uᵢ)/λ is known from the counts. The
 * average over several stakes is an e-value too, and by Markov's inequality exceeds 1/α with at
 * most the chance α. Immutable.
 */
final class EValue {
  /** Stakes are tried from this share of the largest downwards, at which one count ruins a bet. */
  private static final double BOLDEST = 0.97;

  private static final double STAKE_STEP = 0.85;
  private static final int HALVINGS = 50;

  private final Cells cells;
  private final double alpha;

  /** (wᵢ − c)/N for each cell. */
  private final double[] gains;

  private final double[] stakes;

  /**
   * The bets on these weights.
   *
   * @param weights one for each equation; a lost trial scores 0
   * @param guesses mean values, each of which gets the stake that is best for it. The first also
   *     gives the centres. Wrong guesses widen the margin and cannot break it.
   */
  EValue(double[] weights, Cells cells, List<double[]> guesses, double alpha) {
    this.cells = cells;
    this.alpha = alpha;
    double[] scores = Arrays.copyOf(weights, cells.size());
    double[] chances = cells.shares(guesses.get(0));
    double[] centres = new double[cells.settings()];
    for (int k = 0; k < scores.length; k++) {
      centres[cells.setting(k)] += chances[k] * scores[k];
    }
    gains = new double[scores.length];
    Arrays.setAll(gains, k -> (scores[k] - centres[cells.setting(k)]) / cells.trials(k));
    double widest = Arrays.stream(gains).map(Math::abs).max().orElse(0);
    double worstLoss = Math.max(-Arrays.stream(gains).min().orElse(0), 1e-3 * widest);
    stakes =
        widest > 0
            ? guesses.stream().mapToDouble(guess -> bestStake(guess, BOLDEST / worstLoss)).toArray()
            : new double[0];
  }

  /** The margin of one stake is convex in its inverse, so the search stops at the first rise. */
  private double bestStake(double[] guess, double boldest) {
    double[] shares = cells.shares(guess);
    double stake = boldest / STAKE_STEP;
    double least = Double.POSITIVE_INFINITY;
    while (true) {
      double next = STAKE_STEP * stake;
      double margin = cost(next, shares) - Math.log(alpha) / next;
      if (!(margin < least)) {
        return Math.min(stake, boldest);
      }
      least = margin;
      stake = next;
    }
  }

  private double cost(double stake, double[] shares) {
    double sum = 0;
    for (int k = 0; k < gains.length; k++) {
      double gain = stake * gains[k];
      sum += shares[k] * cells.trials(k) * (gain - Math.log1p(gain));
    }
    return sum / stake;
  }

  /** The m at which the average of exp(λ(m − cost)) over the stakes reaches 1/α, rounded up. */
  double margin(double[] frequencies) {
    if (stakes.length == 0) {
      return 0;
    }
    double[] shares = cells.shares(frequencies);
    double[] costs = Arrays.stream(stakes).map(stake -> cost(stake, shares)).toArray();
    double goal = stakes.length / alpha;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int k = 0; k < stakes.length; k++) {
      high = Math.min(high, costs[k] + Math.log(goal) / stakes[k]);
    }
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (low + high) / 2;
      double sum = 0;
      for (int k = 0; k < stakes.length; k++) {
        sum += Math.exp(stakes[k] * (middle - costs[k]));
      }
      if (sum >= goal) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
