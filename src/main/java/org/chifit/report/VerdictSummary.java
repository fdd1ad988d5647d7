package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.LinearEstimate;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.solver.Status;
import org.chifit.verdict.Diagnosis;
import org.chifit.verdict.Evidence;
import org.chifit.verdict.Ranges;
import org.chifit.verdict.Verdict;

/** The verdict and the figures that it speaks of, as sections and as JSON. */
public final class VerdictSummary {
  private static final int DECIMALS = 4;

  private VerdictSummary() {}

  /** The section that opens a summary. */
  public static Section of(Verdict verdict) {
    return new Section(title(verdict), List.of(verdict.text()));
  }

  /** Such as {@code Verdict: suspect}. */
  public static String title(Verdict verdict) {
    Status status = verdict.evidence().fit().status();
    return "Verdict: " + verdict.kind().label() + (status == Status.OPTIMAL ? "" : caveat(verdict));
  }

  /** What has to be said before further figures, if the verdict is suspect. */
  public static List<Section> reservation(Verdict verdict) {
    String text =
        verdict.isMisread()
            ? "They come from the data as they were read, and mean little until those are mended."
            : "Their spreads, ± and findings allow for the noise alone. The misfit may move them further.";
    return verdict.kind() == Verdict.Kind.SUSPECT
        ? List.of(new Section("The figures that follow", List.of(text)))
        : List.of();
  }

  /** What to do next, with these further steps at the end. */
  public static Section next(Verdict verdict, String... more) {
    List<String> steps = new ArrayList<>(verdict.nextSteps());
    steps.addAll(List.of(more));
    return new Section("What to do next", steps);
  }

  /** The figures of merit, against the target of this name if there is one. */
  public static Section figures(Verdict verdict, String targetName) {
    Evidence evidence = verdict.evidence();
    Fit<?> fit = evidence.fit();
    Channel channel = fit.channel();
    Target target = evidence.target();
    String title =
        "Estimate of "
            + channel
            + (target == null ? "" : ", against " + targetName)
            + caveat(verdict);
    if (fit.data().isDetector()) {
      return new Section(
          "Estimate of a detector on "
              + Text.count(channel.inputQubits(), "qubit")
              + caveat(verdict),
          List.of("It has " + Text.count(fit.branches().size(), "outcome") + "."));
    }
    if (verdict.isArbitrary()) {
      return new Section(
          title,
          List.of("Its fidelity and purity mean nothing until that is mended, and are left out."));
    }
    boolean state = channel.inputQubits() == 0;
    TextTable table = new TextTable("lll");
    List<String> remarks = new ArrayList<>();
    if (target != null) {
      figure(
          table,
          "fidelity",
          channel.fidelity(target),
          (state ? "state" : "process") + " fidelity" + guess(evidence));
      bounds(verdict, channel.fidelity(target), table, remarks);
      figure(
          table, "overlap", channel.overlap(target), "NMR's \"fidelity\"; barely sees decoherence");
    }
    if (target instanceof Unitary gate) {
      figure(table, "average gate fidelity", channel.averageGateFidelity(gate), "");
    }
    figure(table, "purity", channel.purity(), state ? "1 for a pure state" : "1 for a unitary");
    if (fit.method() == Method.LINEAR) {
      figure(table, "least eigenvalue", channel.leastEigenvalue(), "unphysical if negative");
    }
    if (fit.trace() == TraceCondition.AT_MOST && fit.data().setup().leaks()) {
      figure(
          table,
          "leakage",
          1 - fit.whole().trace(),
          "the mean chance of leaving the two levels; lowers fidelity");
    } else if (fit.trace() == TraceCondition.AT_MOST) {
      figure(table, "trace", channel.trace(), "the mean chance of an output; loss lowers fidelity");
    }
    return new Section(title, table, remarks);
  }

  /** How much of the estimate's fidelity the method has filled in, if any. */
  private static String guess(Evidence evidence) {
    if (evidence.unbiased() != null || evidence.fit().rank() >= evidence.fit().parameters()) {
      return "";
    }
    FidelityInterval interval = evidence.interval();
    boolean open =
        interval != null
            && interval.obstacles().isEmpty()
            && interval.upper() - interval.lower() > 0.9;
    return (open ? "; only" : "; partly") + " the method's guess";
  }

  /** A suspect verdict has a range of its own, beside which a narrower one would mislead. */
  private static void bounds(
      Verdict verdict, double estimate, TextTable table, List<String> remarks) {
    LinearEstimate.Figure unbiased = verdict.evidence().unbiased();
    FidelityInterval interval = verdict.evidence().interval();
    boolean sound = verdict.kind() != Verdict.Kind.SUSPECT;
    if (unbiased != null && !verdict.isMisread()) {
      String sd =
          sound && unbiased.sd() >= 0 ? "± " + Text.fixed(unbiased.sd(), DECIMALS) + "; " : "";
      figure(
          table,
          "unbiased fidelity",
          unbiased.value(),
          sd + "not pulled down by positivity, and may exceed 1");
    }
    if (verdict.lower().isPresent()) {
      table.row(
          "range",
          Ranges.of(verdict.lower().getAsDouble(), verdict.upper().orElseThrow()),
          "allows for the misfit");
    } else if (interval != null && sound) {
      table.row(
          Ranges.percent(interval.confidence()) + " interval",
          Ranges.of(interval.lower(), interval.upper()),
          "for the true fidelity, whatever the method");
      if (estimate < interval.lower() - 1e-4 || estimate > interval.upper() + 1e-4) {
        remarks.add(
            "The estimate's fidelity lies outside the interval. Methods can be biased, so go by the interval.");
      }
    }
  }

  /** Standard error may be out of sight, so the title too says when the figures are provisional. */
  private static String caveat(Verdict verdict) {
    Status status = verdict.evidence().fit().status();
    return switch (status) {
      case OPTIMAL -> verdict.isMisread() ? " (from the data as they were read)" : "";
      case INFEASIBLE -> " (nothing fits within ε; this is the closest)";
      default -> " (not converged: " + status.label() + ")";
    };
  }

  private static void figure(TextTable table, String name, double value, String meaning) {
    table.row(name, Text.fixed(value, DECIMALS), meaning);
  }

  /** The JSON keys {@code verdict} and {@code diagnoses}. */
  public static Json json(Verdict verdict) {
    Json own =
        Json.of("kind", verdict.kind().label())
            .with("text", verdict.text())
            .with("next", verdict.nextSteps());
    verdict
        .lower()
        .ifPresent(lower -> own.with("lower", lower).with("upper", verdict.upper().orElseThrow()));
    List<Json> diagnoses = new ArrayList<>();
    for (Diagnosis each : verdict.diagnoses()) {
      diagnoses.add(
          Json.of("kind", each.kind().label())
              .with("text", each.text())
              .with("remedy", each.remedy()));
    }
    return Json.of("verdict", own).with("diagnoses", diagnoses);
  }

  /**
   * The JSON object {@code fidelityInterval}, which is conclusive only under a certified verdict.
   */
  public static Json json(FidelityInterval interval, Verdict verdict) {
    return Json.of("lower", interval.lower())
        .with("upper", interval.upper())
        .with("confidence", interval.confidence())
        .with("conclusive", verdict.kind() == Verdict.Kind.CERTIFIED)
        .with("verdict", verdict.sentences().get(0))
        .with("noise", interval.noise().label())
        .with("sigma", interval.sigma().orElse(Double.NaN))
        .with("assumptions", interval.assumptions())
        .with("obstacles", interval.obstacles());
  }
}
