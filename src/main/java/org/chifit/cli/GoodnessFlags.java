package org.chifit.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.assess.CountStatistics;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.GoodnessOfFit.ChiSquared;
import org.chifit.assess.GoodnessOfFit.Setting;
import org.chifit.experiment.Dataset;
import org.chifit.report.GoodnessSummary;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Status;
import picocli.CommandLine.Option;

/** The goodness of fit, which every fit shows unless it ran out of time. */
final class GoodnessFlags implements FitExtension {
  @Option(names = "--no-goodness", description = "Leave the goodness of fit out.")
  boolean off;

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (off || outcome.fit().status() == Status.TIME_LIMIT) {
      return;
    }
    GoodnessOfFit goodness = GoodnessOfFit.of(outcome.fit(), new Stopper(terminal));
    if (terminal.stopRequested()) {
      return;
    }
    Dataset data = outcome.request().data();
    outcome.put("goodnessOfFit", json(goodness));
    outcome.addVerdict(GoodnessSummary.of(goodness, data));
    if (goodness.isPoor() && !outcome.fit().warnsOfMisfit()) {
      outcome.warn(GoodnessSummary.misfit(goodness, data));
    }
  }

  private static Map<String, Object> json(GoodnessOfFit goodness) {
    double none = Double.NaN;
    ChiSquared test = goodness.chiSquared().orElse(new ChiSquared(none, none, none));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("verdict", goodness.verdict().label());
    json.put("chiSquared", test.value());
    json.put("degreesOfFreedom", test.degreesOfFreedom());
    json.put("pValue", test.pValue());
    json.put("redundant", goodness.redundant());
    json.put("positivityTested", goodness.positivityTested());
    if (goodness.obstacle().isPresent()) {
      json.put("obstacle", goodness.obstacle().get());
    }
    CountStatistics statistics = goodness.statistics().orElse(null);
    if (statistics == null) {
      json.put("scatter", goodness.scatter().orElse(none));
    } else {
      json.put("pearson", statistics.pearson());
      json.put("deviance", statistics.deviance());
    }
    List<Map<String, Object>> worst = new ArrayList<>();
    for (Setting setting : goodness.worstSettings()) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("setting", setting.label());
      entry.put("chiSquared", setting.chiSquared());
      entry.put("expected", setting.expected());
      worst.add(entry);
    }
    json.put("worstSettings", worst);
    return json;
  }

  /** Stops a solve on Ctrl-C. */
  private record Stopper(Terminal terminal) implements ProgressListener {
    @Override
    public void update(int iterations, double relativeGap) {}

    @Override
    public boolean stopRequested() {
      return terminal.stopRequested();
    }
  }
}
