package org.chifit.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Multinomial;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/**
 * Lower bounds on the fidelity of a good gate or state, from the outcomes that its target all but
 * forbids. Such an outcome is rare and so has little noise, which the ordinary weights ignore.
 *
 * <p>There is one bound for each of a few reference fidelities. Its weights are tuned with each
 * outcome's own variance there, and its margin is that of an {@link EValue}. Each has its own share
 * of the chance of a miss, so all hold at once, and the data may choose which one to compute. For
 * one thread at a time.
 */
final class GoodGateBounds {
  private static final double[] INFIDELITIES = {5e-3, 1e-3, 1e-4};

  /** A bound serves infidelities from its own divided by this to its own times this. */
  private static final double REACH = 3;

  /** An outcome is rare if the target gives it less than this share of an even chance. */
  private static final double RARE = 0.2;

  /** What a solve may cost a bound, as a share of the infidelity that it can certify. */
  private static final double RELATIVE_LOSS = 0.03;

  /** No variance is taken below this share of an even chance, or a tuning would not converge. */
  private static final double LEAST_CHANCE = 3e-3;

  @SuppressWarnings("ArrayRecordComponent")
  private record Bound(double[] weights, double offset, EValue bets) {}

  private final Multinomial law;
  private final CoefficientMatrix phi;
  private final Target target;
  private final TraceCondition trace;
  private final ProgressListener listener;
  private final Cells cells;
  private final double alpha;

  /** One over the number of a setting's outcomes. */
  private final double even;

  /** The log of each cell's chance at the ordinary reference, and then at each of ours. */
  private final List<double[]> logChances = new ArrayList<>();

  private final Map<Integer, Bound> made = new HashMap<>();

  /** Bounds that all hold but for this chance. No solve is made until one is read. */
  GoodGateBounds(
      Multinomial law,
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double chance,
      ProgressListener listener) {
    this.law = law;
    this.phi = phi.unweighted();
    this.target = target;
    this.trace = trace;
    this.listener = listener;
    cells = new Cells(law.trials(), phi.equations(), trace == TraceCondition.AT_MOST);
    even = (double) cells.settings() / phi.equations();
    alpha = chance / INFIDELITIES.length;
    for (int k = -1; k < INFIDELITIES.length; k++) {
      double[] chances = cells.shares(means(k < 0 ? 1 - End.LOWER.reference() : INFIDELITIES[k]));
      logChances.add(Arrays.stream(chances).map(p -> Math.log(p + Double.MIN_NORMAL)).toArray());
    }
  }

  /** Whether the design has outcomes that the target makes rare. If not, these bounds never win. */
  boolean canHelp() {
    return Arrays.stream(cells.shares(means(0))).anyMatch(chance -> chance < RARE * even);
  }

  private double[] means(double infidelity) {
    return phi.apply(Witnesses.reference(target, trace, 1 - infidelity));
  }

  /** The bound whose reference makes the data likeliest; none if the ordinary reference does. */
  Optional<Reading> read(double[] frequencies) {
    double[] counts = cells.shares(frequencies);
    Arrays.setAll(counts, k -> counts[k] * cells.trials(k));
    int best = 0;
    for (int k = 1; k < logChances.size(); k++) {
      if (Vectors.dot(counts, logChances.get(k)) > Vectors.dot(counts, logChances.get(best))) {
        best = k;
      }
    }
    if (best == 0) {
      return Optional.empty();
    }
    Bound bound = made.computeIfAbsent(best - 1, k -> make(INFIDELITIES[k]));
    double value = Vectors.dot(bound.weights(), frequencies) + bound.offset();
    return Optional.of(new Reading(value, bound.bets().margin(frequencies), bound.weights()));
  }

  private Bound make(double infidelity) {
    double radius = Math.sqrt(-2 * Math.log(alpha));
    double total = Arrays.stream(law.trials()).sum();
    // The worst gate that the data allow is poorer than the reference, and its variances are those
    // for which a ball of χ² stands in for one of Kullback–Leibler divergence. That gate is
    // about so much poorer if a quarter of all trials would show an error.
    double blur = 4 * radius * radius / total;
    double worst = Math.min(0.3, infidelity + blur + Math.sqrt(2 * blur * infidelity));
    double[] chances = cells.shares(means(worst));
    double[] rowWeights = new double[chances.length];
    Arrays.setAll(
        rowWeights, k -> Math.sqrt(cells.trials(k) / Math.max(chances[k], LEAST_CHANCE * even)));
    // The cell of lost trials is 1 less a row of the trace.
    CoefficientMatrix rows =
        cells.size() > phi.equations() ? CoefficientMatrix.withTraces(law.data()) : phi;
    Witnesses witnesses =
        new Witnesses(rows.withWeights(rowWeights), target, trace, radius, listener);
    witnesses.loseAtMost(RELATIVE_LOSS * worst);
    double[] tuned = witnesses.tune(End.LOWER, 1 - infidelity).weights();
    double[] weights = Arrays.copyOf(tuned, phi.equations());
    for (int k = 0; tuned.length > weights.length && k < weights.length; k++) {
      weights[k] += tuned[weights.length + cells.setting(k)];
    }
    List<double[]> guesses =
        List.of(means(infidelity), means(infidelity / REACH), means(infidelity * REACH));
    double offset = witnesses.offset(End.LOWER, phi.adjoint(weights));
    return new Bound(weights, offset, new EValue(weights, cells, guesses, alpha));
  }
}
