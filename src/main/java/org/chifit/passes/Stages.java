package org.chifit.passes;

import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.chifit.operator.Target;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * The fit without constraints. It brings in the passes from few to many, so that each stage knows
 * the angles well enough to count the turns of the next.
 */
final class Stages {
  /** How far the gate's entries are let stray from the start where the data say little. */
  static final double GATE_RANGE = 0.1;

  /**
   * A stage is left when a step promises less than this gain in log-likelihood for each unknown.
   */
  private static final double ROUGH = 0.01;

  /** An angle with this standard deviation is wrong by half a turn about once in 100,000 times. */
  static final double SAFE_ANGLE = 0.7;

  /** A run that has kept less than this share of every signal has no turns to count. */
  private static final double FADED = 0.05;

  final Prediction estimate;
  final Status status;

  /** How many runs each stage had. */
  final NavigableSet<Integer> runs = new TreeSet<>();

  /** Null if a limit was reached. */
  final @Nullable Uncertainty uncertainty;

  /** The first stage that was too long for what the earlier ones knew, if any was. */
  JointFit.@Nullable Gap gap;

  Stages(PassData data, Unknowns unknowns, Target start, StoppingRule rule) {
    double[] centre = unknowns.intended(start);
    double[] prior = unknowns.prior(GATE_RANGE, JointFit.APPARATUS_RANGE);
    int all = data.passes.length;
    Prediction now = new Prediction(data, unknowns, data.passes[0] == 0 ? 2 : 1, centre);
    Status ended;
    Uncertainty known;
    for (boolean again = !data.noiseIsKnown; ; ) {
      Descent descent = new Descent(now, centre, prior, false, rule);
      ended = descent.run(ROUGH * unknowns.size);
      now = descent.estimate();
      runs.add(now.runs);
      known = rule.limit() == null ? descent.uncertainty(GATE_RANGE) : null;
      if (known == null) {
        break;
      }
      if (again) {
        Misfit misfit = Misfit.sum(Misfit.byRun(now, known.leverages()));
        data.learnNoise(misfit.chiSquared(), misfit.freedom());
        again = false;
        continue;
      }
      if (now.runs == all) {
        break;
      }
      int done = data.passes[now.runs - 1];
      int next = now.runs + 1;
      while (next < all && data.passes[next] <= 2L * done) {
        next++;
      }
      if (gap == null && known.angleAfter(data.passes[next - 1]) > SAFE_ANGLE) {
        gap = new JointFit.Gap(done, data.passes[next - 1]);
      }
      now = new Prediction(data, unknowns, next, now.z);
      again = !data.noiseIsKnown;
    }
    estimate = new Prediction(data, unknowns, all, now.z);
    if (gap != null && hasFaded(new Powers(estimate.gate(), gap.to()).of(gap.to()))) {
      gap = null;
    }
    status = ended;
    uncertainty = known;
  }

  /**
   * Whether the output no longer depends on the input. The first column is the output's fixed part.
   */
  private static boolean hasFaded(Grid power) {
    return IntStream.range(0, power.entries().length)
        .allMatch(k -> k % power.cols() == 0 || Math.abs(power.entries()[k]) < FADED);
  }

  /** The misfit of all runs. */
  Misfit misfit() {
    return Misfit.sum(Misfit.byRun(estimate, Objects.requireNonNull(uncertainty).leverages()));
  }
}
