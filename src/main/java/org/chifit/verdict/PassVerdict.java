package org.chifit.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.assess.GateBudget;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.estimate.Fit;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.passes.JointFit;
import org.chifit.passes.Misfit;
import org.chifit.passes.QubitApparatus;
import org.chifit.passes.Uncertainty;
import org.chifit.solver.Status;
import org.chifit.witness.IntervalRule;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a joint fit of data with passes. It is {@code estimated} or {@code suspect}, and never
 * certified.
 */
@Internal
public final class PassVerdict {
  /** Beyond this share of the variance, a figure rests on an assumption and not on the data. */
  private static final double ASSUMED = 0.25;

  /**
   * An input or observable this far from the intended one is more likely mislabelled than faulty.
   */
  private static final double FAR = 0.5;

  /**
   * A first run of up to this many passes leaves no doubt about the turns of a gate near its
   * target.
   */
  private static final int FEW_PASSES = 4;

  private final JointFit joint;
  private final @Nullable FrameFreeFidelity frameFree;
  private final Verdict verdict;
  private final List<String> doubts = new ArrayList<>();
  private final List<String> next = new ArrayList<>();

  /**
   * The verdict on this fit.
   *
   * @param once the ordinary fit of the rows with one pass, on which the diagnoses are tried
   */
  public PassVerdict(
      JointFit joint, @Nullable Target target, @Nullable Evidence once, double confidence) {
    this.joint = joint;
    Fit<Channel> fit = joint.fit();
    Uncertainty.Spectral spectral =
        target == null
            ? null
            : joint
                .uncertainty()
                .map(known -> known.frameFree(GateBudget.unitaryOf(target)))
                .orElse(null);
    frameFree =
        spectral == null
            ? null
            : FrameFreeFidelity.around(
                spectral.value(), widening() * Math.sqrt(spectral.variance().total()), confidence);
    boolean far =
        joint.apparatus().stream()
            .flatMap(QubitApparatus::elements)
            .anyMatch(each -> each.distance() > FAR);
    // The fit takes up a weak signal, so only a gross scale is a mistake.
    List<Diagnosis> diagnoses =
        once == null
            ? List.of()
            : Diagnoses.of(once).stream()
                .filter(each -> far || each.kind() != Diagnosis.Kind.SCALE)
                .toList();
    if (diagnoses.stream().anyMatch(Diagnosis::undermines)) {
      doubts.add(Verdict.MISREAD);
    } else if (fit.status() != Status.OPTIMAL) {
      doubt(
          "The joint fit did not converge ("
              + fit.status().label()
              + "), so do not rely on its figures.",
          fit.status() == Status.STALLED
              ? "Check the target and the labels, and leave the longest runs out to see whether the others fit."
              : "Let the fit finish, with a larger --max-iterations or --time-limit.");
      weighTurns();
    } else {
      if (far) {
        doubt(
            "Some inputs or read-outs came out far from the intended ones, so the frame may hide a wrong gate.",
            "Check the target, the labels and the scale of the values; --details lists what was found.");
      }
      weighDesign(spectral);
      weighTurns();
    }
    boolean usable = doubts.isEmpty();
    if (fit.status() == Status.OPTIMAL && !doubts.contains(Verdict.MISREAD)) {
      weighMisfit(usable);
    }
    List<String> sentences = doubts.isEmpty() ? estimated() : new ArrayList<>(doubts);
    diagnoses.forEach(each -> sentences.add(each.text()));
    verdict =
        new Verdict(
            new Evidence(fit, target, Evidence.Reading.of(fit.data()), null, "", null, null),
            doubts.isEmpty() ? Verdict.Kind.ESTIMATED : Verdict.Kind.SUSPECT,
            diagnoses,
            sentences,
            next,
            frameFree != null && usable && !doubts.isEmpty()
                ? new IntervalRule.Bounds(frameFree.lower(), frameFree.upper(), true)
                : null);
  }

  private void doubt(String sentence, String remedy) {
    doubts.add(sentence);
    next.add(remedy);
  }

  private void weighDesign(Uncertainty.@Nullable Spectral spectral) {
    List<Integer> passes = joint.passes();
    Uncertainty.Variance variance =
        spectral == null ? new Uncertainty.Variance(1, 0, 0) : spectral.variance();
    if (passes.size() == 1 || variance.frame() > ASSUMED * variance.total()) {
      doubt(
          "These passes cannot separate the gate from the errors of preparation and read-out.",
          "Measure the same settings at several numbers of passes, such as 0, 1, 2, 4 and 8.");
    } else if (variance.unseen() > ASSUMED * variance.total()) {
      doubt(
          "These settings are too few to determine the fidelity.",
          "Measure more settings; chifit design --passes chooses them.");
    }
  }

  private void weighTurns() {
    List<Integer> passes = joint.passes();
    int first = passes.get(passes.get(0) == 0 ? 1 : 0);
    int common = passes.stream().reduce(0, ArithmeticUtils::gcd);
    if (common > 1 || first > FEW_PASSES) {
      doubt(
          "The shortest run has "
              + first
              + " passes, so an angle is ambiguous: it may be off by a multiple of "
              + Text.significant(360.0 / (common > 1 ? common : first), 3)
              + "°. The angle nearest to the target's was taken.",
          "Measure one pass too.");
    }
    joint
        .gap()
        .ifPresent(
            gap ->
                doubt(
                    "The step from "
                        + gap.from()
                        + " to "
                        + gap.to()
                        + " passes is too long for these data, so an angle is ambiguous by whole turns.",
                    gap.to() > 2 * gap.from()
                        ? "Measure "
                            + 2 * gap.from()
                            + " passes too, and go on doubling up to "
                            + gap.to()
                            + "."
                        : "Take more shots or settings at up to "
                            + gap.from()
                            + " passes, or leave the longer runs out."));
  }

  /** Whether the χ² of all runs, or that of one, is too large. Each test has half of the level. */
  public boolean misfits() {
    return isTested()
        && (joint.misfit().pValue() < GoodnessOfFit.LEVEL / 2
            || worst().pValue() < GoodnessOfFit.LEVEL / 2 / joint.misfits().size());
  }

  /** Whether the noise is known, and values are left over to test the model with. */
  public boolean isTested() {
    return joint.estimatedNoise().isEmpty()
        && joint.misfits().stream().anyMatch(Misfit::isTestable);
  }

  private Misfit worst() {
    return joint.misfits().stream()
        .filter(Misfit::isTestable)
        .max(
            Comparator.comparingDouble(
                run -> (run.chiSquared() - run.freedom()) / Math.sqrt(run.variance())))
        .orElseThrow();
  }

  /** The long runs carry the information, so the worst run's excess counts if it is the larger. */
  private double widening() {
    return !misfits()
        ? 1
        : Math.sqrt(
            Math.max(
                worst().chiSquared() / worst().freedom(),
                joint.misfit().chiSquared() / joint.misfit().freedom()));
  }

  private void weighMisfit(boolean withRange) {
    if (misfits()) {
      doubt(
          "No single gate, repeated behind a steady apparatus, explains these data within their noise.",
          "Look for drift between the runs, memory from one pass to the next, leakage or wrong labels. Taking the runs in turn, a few shots at a time, evens out drift.");
      doubts.add(
          "The model misses the values by "
              + Text.significant(joint.misfit().excess(), 2)
              + " beyond their noise (root mean square), and most at "
              + passes(worst().passes())
              + ".");
    } else if (isTested() && joint.positivityPValue() < GoodnessOfFit.LEVEL) {
      doubt(
          "Only an unphysical gate or apparatus explains these data within their noise.",
          "Look for drift between the runs, or for values that were rescaled or mitigated.");
      return;
    }
    if (misfits() && withRange && frameFree != null) {
      doubts.add(
          "Allowing for that, the frame-free fidelity is "
              + frameFree.range()
              + ". This range is a guide and no guarantee.");
    }
  }

  private static String passes(int count) {
    return count + (count == 1 ? " pass" : " passes");
  }

  private List<String> estimated() {
    List<String> sentences = new ArrayList<>();
    if (frameFree == null) {
      sentences.add(
          "The gate was estimated apart from the errors of preparation and read-out. With no target, there is no fidelity to judge.");
      next.add("Give --target to see the fidelity.");
      return sentences;
    }
    sentences.add(
        "Apart from the errors of preparation and read-out, the gate has a frame-free fidelity of "
            + frameFree
            + ".");
    sentences.add(
        "Its "
            + Ranges.percent(frameFree.confidence())
            + " interval, "
            + frameFree.range()
            + ", is asymptotic and the optimum is local, so this is an estimate and no certificate.");
    sentences.add(
        "It assumes that every pass does the same and that the apparatus is steady"
            + (isTested() ? "; the data agree with that." : ", which was not tested."));
    if (joint.estimatedNoise().isPresent()) {
      next.add(
          "The noise was taken from the residual, as "
              + Text.significant(joint.estimatedNoise().getAsDouble(), 2)
              + ". Give --noise to have the model tested.");
    } else if (isTested()
        && joint.misfit().pValue() > 1 - GoodnessOfFit.LOW_LEVEL
        && joint.fit().sigma() != 0) {
      next.add(
          "The values agree with each other far better than their noise allows. If they were averaged, smoothed or copied, fit the raw ones.");
    }
    // The error per pass shows best where about half of the signal is left.
    double useful = 0.5 / (1 - frameFree.lower());
    int longest = Collections.max(joint.passes());
    if (frameFree.upper() < 0.5) {
      next.add(
          "So low a fidelity often means another target than the one that was made; check --target.");
    } else if (useful > 4.0 * longest && frameFree.sd() > (1 - frameFree.value()) / 50) {
      next.add(
          "Longer runs would narrow the interval; go on doubling up to about "
              + passes(Integer.highestOneBit((int) Math.min(useful, 64.0 * longest)))
              + ".");
    }
    return sentences;
  }

  public JointFit joint() {
    return joint;
  }

  public Verdict verdict() {
    return verdict;
  }

  /** None without a target, or if the fit reached a limit. */
  public Optional<FrameFreeFidelity> frameFree() {
    return Optional.ofNullable(frameFree);
  }

  /** The same, unless the verdict doubts it by more than its interval allows for. */
  public Optional<FrameFreeFidelity> trusted() {
    return frameFree()
        .filter(unused -> verdict.kind() == Verdict.Kind.ESTIMATED || verdict.lower().isPresent());
  }
}
