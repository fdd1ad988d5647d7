package org.chifit.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.assess.FidelityInterval;
import org.chifit.operator.Target;
import org.chifit.report.IntervalSummary;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Status;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.Witnesses;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The fidelity interval, which a fit with a target shows unless it would be slow. */
final class IntervalFlags implements FitExtension {
  static final double DEFAULT_CONFIDENCE = 0.95;

  /** Input and output together. Up to here the interval takes about a second at most. */
  private static final int CHEAP_QUBITS = 7;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description =
          "The level of the fidelity interval. Default: 0.95, and no interval above three qubits"
              + " for a gate or seven for a state.")
  @Nullable Double confidence;

  @Option(names = "--no-interval", description = "Leave the fidelity interval out.")
  boolean off;

  @Override
  public void check(FitRequest request) {
    if (confidence == null) {
      return;
    }
    IntervalRule.requireConfidence(confidence);
    if (off) {
      throw new BadInputException("--confidence sets what --no-interval leaves out; drop one");
    }
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    Target target = outcome.request().target();
    if (off) {
      return;
    }
    if (target == null) {
      if (confidence != null) {
        outcome.warn("There is no fidelity interval without --target.");
      }
      return;
    }
    String reason = reasonToSkip(outcome, target);
    if (reason != null) {
      outcome.addVerdict(new Section("No fidelity interval", new TextTable(""), List.of(reason)));
      if (confidence != null) {
        outcome.warn("There is no fidelity interval. " + reason);
      }
      return;
    }
    FidelityInterval interval;
    try (Progress progress = new Progress(terminal, "interval")) {
      double level = confidence == null ? DEFAULT_CONFIDENCE : confidence;
      interval = FidelityInterval.of(outcome.fit(), target, level, new Steps(progress, terminal));
    }
    if (!terminal.stopRequested()) {
      outcome.put("fidelityInterval", json(interval, target));
      outcome.judgeBy(interval);
      outcome.addVerdict(IntervalSummary.of(interval, outcome.fit(), target));
    }
  }

  private @Nullable String reasonToSkip(FitOutcome outcome, Target target) {
    if (!Witnesses.isPure(target)) {
      return "It needs a unitary gate or a pure state as the target.";
    }
    boolean slow =
        target.inputQubits() + target.outputQubits() > CHEAP_QUBITS
            || outcome.fit().status() == Status.TIME_LIMIT;
    return slow && confidence == null
        ? "It can take longer than the fit. Give --confidence 0.95 to have it."
        : null;
  }

  private static Map<String, Object> json(FidelityInterval interval, Target target) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("lower", interval.lower());
    json.put("upper", interval.upper());
    json.put("confidence", interval.confidence());
    json.put("conclusive", interval.isConclusive());
    json.put("verdict", IntervalSummary.verdict(interval, target));
    json.put("noise", interval.noise().label());
    json.put("sigma", interval.sigma().orElse(Double.NaN));
    json.put("assumptions", interval.assumptions());
    json.put("obstacles", interval.obstacles());
    return json;
  }

  /** Counts the iterations of all the interval's solves, and stops them on Ctrl-C. */
  private static final class Steps implements ProgressListener {
    /** About half of all intervals take fewer. */
    private static final double TYPICAL = 200;

    private final Progress progress;
    private final Terminal terminal;
    private int done;

    Steps(Progress progress, Terminal terminal) {
      this.progress = progress;
      this.terminal = terminal;
    }

    @Override
    public void update(int iterations, double relativeGap) {
      done++;
      if (progress.due()) {
        progress.show(done / (done + TYPICAL / 2), "iteration " + done);
      }
    }

    @Override
    public boolean stopRequested() {
      return terminal.stopRequested();
    }
  }
}
