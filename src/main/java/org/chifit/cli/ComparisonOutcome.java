package org.chifit.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.report.ComparisonSummary;
import org.chifit.report.FitSummary;
import org.chifit.report.Section;
import org.chifit.study.SolverComparison;
import org.chifit.study.SolverComparison.Run;

/** A finished comparison with at least one run. */
record ComparisonOutcome(FitRequest request, SolverComparison comparison, int repeats)
    implements ResultOutput.Result {
  @Override
  public Map<String, Object> json() {
    List<Map<String, Object>> runs = new ArrayList<>();
    for (Run run : comparison.runs()) {
      Map<String, Double> distances = new LinkedHashMap<>();
      for (Run other : comparison.runs()) {
        distances.put(other.name(), run.distanceTo(other));
      }
      FitOutcome outcome = new FitOutcome(request, run.fit());
      outcome.put("name", run.name());
      outcome.put("leastEigenvalue", run.leastEigenvalue());
      outcome.put("traceDefect", run.traceDefect());
      outcome.put("epsilonExcess", run.epsilonExcess());
      outcome.put("distances", distances);
      runs.add(outcome.json());
    }
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("runs", runs);
    object.put("refused", comparison.refusals());
    return object;
  }

  @Override
  public List<Section> sections() {
    return List.of(
        ComparisonSummary.of(comparison, request.target(), repeats),
        FitSummary.data(request.data(), comparison.runs().get(0).fit()));
  }
}
