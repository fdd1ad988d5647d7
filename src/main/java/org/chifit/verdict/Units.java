package org.chifit.verdict;

import java.util.Arrays;
import org.chifit.Text;
import org.chifit.assess.LinearEstimate;
import org.chifit.experiment.Dataset;
import org.chifit.noise.Counting;
import org.chifit.operator.Target;
import org.chifit.verdict.Diagnosis.Kind;
import org.jspecify.annotations.Nullable;

/** Looks for values and counts that are not in the units that their columns promise. */
final class Units {
  /** No gate gives a signal this much stronger than its target's. */
  private static final double FAR_TOO_STRONG = 1.25;

  /** Decoherence would hardly leave a signal this weak in the target's very pattern. */
  private static final double FAR_TOO_WEAK = 0.1;

  private Units() {}

  /** Probabilities or a lone outcome in the count column, or null. */
  static @Nullable Diagnosis ofCounts(Evidence evidence) {
    if (!(evidence.law() instanceof Counting law)) {
      return null;
    }
    double[] counts = law.counts(false);
    double[] trials = law.trials();
    if (!law.hasUnknownFlux() && hasLoneOutcome(evidence, counts, trials)) {
      return new Diagnosis(
          Kind.MISSING_OUTCOMES,
          "Only one outcome has any counts, in all settings, as if the others had not been listed. They are then taken to have never occurred.",
          "a shots column, or the listed outcome as a column such as P0");
    }
    boolean shares =
        law.hasUnknownFlux()
            ? Arrays.stream(counts).allMatch(count -> count <= 1.1)
            : allNear(trials, 1);
    boolean percent = !law.hasUnknownFlux() && allNear(trials, 100);
    if (!(shares || percent) || law.isWhole(1e-9)) {
      return null;
    }
    return new Diagnosis(
        Kind.PROBABILITIES,
        "The count column seems to hold probabilities"
            + (percent ? " in per cent" : "")
            + ", whose size says nothing of the number of shots. So the uncertainty of the estimate is unknown.",
        percent
            ? "--scale N, where N is the shots of a setting over 100, or the columns probability (%) and shots"
            : "--scale N, where N is the shots of a setting"
                + (law.hasUnknownFlux() ? "" : ", or the columns probability and shots"));
  }

  private static boolean allNear(double[] values, double wanted) {
    for (double value : values) {
      if (Math.abs(value / wanted - 1) > 0.03) {
        return false;
      }
    }
    return true;
  }

  /** A state may truly give one outcome in each basis that was read, but then the data fit. */
  private static boolean hasLoneOutcome(Evidence evidence, double[] counts, double[] trials) {
    int outcomes = counts.length / trials.length;
    int lone = -1;
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0 && lone >= 0 && k % outcomes != lone) {
        return false;
      }
      lone = counts[k] > 0 ? k % outcomes : lone;
    }
    return trials.length > 1
        && (evidence.misfits() || (trials.length > 2 && !allNear(trials, trials[0])));
  }

  /**
   * Values that are too strong for any gate, far too weak, of the wrong sign or of no scale; or
   * null.
   */
  static @Nullable Diagnosis ofValues(Evidence evidence, Dataset rows, Significance significance) {
    if (evidence.hasArbitraryScale()) {
      return new Diagnosis(
          Kind.SCALE,
          "The trace was left open, but no measurement sees it. A weak signal then cannot be told from decoherence, so the scale and the fidelity are arbitrary.",
          "--trace fixed, with --scale F from a reference measurement");
    }
    if (rows.kind().isCounted()) {
      return null;
    }
    Resemblance.Signal signal = new Resemblance.Signal(rows);
    Target target = evidence.target();
    if (target != null) {
      Resemblance like = signal.to(target.channel().coordinates());
      double best = like.residualAt(like.strength());
      if (significance.isMuchBetter(like.signal(), best, 1)) {
        LinearEstimate.Figure unbiased = evidence.unbiased();
        boolean impossible =
            evidence.misfits()
                || (unbiased != null && unbiased.value() > 1 + 3 * unbiased.sd())
                || like.strength() > FAR_TOO_STRONG;
        boolean strong =
            like.strength() > 1 && impossible && significance.isBetter(like.residualAt(1), best, 1);
        return strong || like.strength() < FAR_TOO_WEAK
            ? scale(evidence, like.strength(), "the target")
            : null;
      }
    }
    // Values that are too strong push the estimate to the edge of what is physical, and go beyond.
    Resemblance like = signal.to(evidence.fit().channel().coordinates());
    boolean strong =
        like.strength() > (evidence.misfits() ? 1 : FAR_TOO_STRONG)
            && significance.isMuchBetter(like.residualAt(1), like.residual(), 1);
    return strong
        ? scale(evidence, like.strength(), "the nearest physical " + evidence.subject())
        : null;
  }

  private static Diagnosis scale(Evidence evidence, double strength, String source) {
    String size = "The values are " + Text.significant(strength, 3) + " times those of " + source;
    double inForce = evidence.reading().relabelling().scale();
    if (strength > 50 && strength < 105) {
      return new Diagnosis(
          Kind.SCALE,
          size + ", as if they were in per cent.",
          "--scale " + Text.significant(inForce / 100, 3));
    }
    return new Diagnosis(
        Kind.SCALE,
        size
            + ", as if they were not normalised. The right factor must come from a reference measurement, since decoherence also weakens a signal.",
        "--scale F, where F is "
            + (inForce / strength < 0 ? "negative and in size " : "")
            + "at most about "
            + Text.significant(Math.abs(inForce / strength), 3));
  }
}
