package org.chifit.verdict;

import java.util.Map;
import org.chifit.Internal;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.LinearEstimate;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Relabelling;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Target;
import org.chifit.witness.Witnesses;
import org.jspecify.annotations.Nullable;

/**
 * All that a verdict rests on.
 *
 * @param interval null if there is none
 * @param noInterval why there is none although there is a target, in sentences
 * @param goodness null if the data were not tested
 * @param unbiased the linear estimate of the fidelity, or null if the data do not determine it
 */
@Internal
public record Evidence(
    Fit<?> fit,
    @Nullable Target target,
    Reading reading,
    @Nullable FidelityInterval interval,
    String noInterval,
    @Nullable GoodnessOfFit goodness,
    LinearEstimate.@Nullable Figure unbiased) {
  /**
   * How the data came to the fit.
   *
   * @param parts as {@link Dataset#parts}, in chifit's conventions or not
   * @param whole whether all qubits were kept, in their order
   * @param upToZ whether the target has been given its Z phases
   */
  public record Reading(
      Relabelling relabelling,
      Map<String, Map<String, Dataset>> parts,
      boolean whole,
      boolean upToZ) {
    /** Data that were fitted as they are. */
    public static Reading of(Dataset data) {
      return new Reading(Relabelling.NONE, data.parts(), true, false);
    }
  }

  /** The linear estimate of the fidelity, if the target is pure and the data determine it. */
  public static LinearEstimate.@Nullable Figure unbiased(Fit<?> fit, @Nullable Target target) {
    return target != null && Witnesses.isPure(target)
        ? new LinearEstimate(fit).fidelity(target).orElse(null)
        : null;
  }

  /** Whether nothing physical explains the data within their noise. */
  boolean misfits() {
    boolean cleared = goodness != null && goodness.positivityTested();
    return (goodness != null && goodness.isPoor())
        || (interval != null && interval.isContradictory())
        || (fit.warnsOfMisfit() && !cleared);
  }

  /** How the values scatter. */
  NoiseLaw law() {
    return NoiseLaw.of(fit.data(), fit.sigma());
  }

  /** The share of trials that gave no outcome, if the trace condition allows no loss. */
  double unexplainedLoss() {
    return fit.trace() == TraceCondition.FIXED && law() instanceof Counting counting
        ? counting.lostShare()
        : 0;
  }

  /** Whether the estimate was scaled to trace 1 although no measurement sees the trace. */
  boolean hasArbitraryScale() {
    boolean open = fit.trace() == TraceCondition.FREE || fit.trace() == TraceCondition.PROPORTIONAL;
    return open && fit.epsilonSource().isEmpty() && !fit.phi().seen()[0];
  }

  /** What is measured, as a noun. */
  String subject() {
    return fit.data().isDetector() ? "detector" : fit.data().inputQubits() == 0 ? "state" : "gate";
  }
}
