package org.chifit.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.report.ComparisonSummary;
import org.chifit.report.FitSummary;
import org.chifit.report.Section;
import org.chifit.study.SolverComparison;
import org.chifit.study.SolverComparison.Run;

/** A finished comparison with at least one run, and each run's assessed fit by its name. */
record ComparisonOutcome(
    FitRequest request, SolverComparison comparison, int repeats, Map<String, FitOutcome> outcomes)
    implements ResultOutput.Result {
  FitOutcome of(Run run) {
    return Objects.requireNonNull(outcomes.get(run.name()));
  }

  /** The runs' assessments. One that reads the same for several runs is shown once. */
  List<Section> assessments() {
    Map<String, Section> distinct = new LinkedHashMap<>();
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (Run run : comparison.runs()) {
      for (Section section : of(run).assessments()) {
        String text = Section.render(List.of(section));
        distinct.putIfAbsent(text, section);
        names.computeIfAbsent(text, absent -> new ArrayList<>()).add(run.name());
      }
    }
    List<Section> sections = new ArrayList<>();
    names.forEach(
        (text, sharing) -> {
          Section section = Objects.requireNonNull(distinct.get(text));
          String whose = sharing.size() == outcomes.size() ? "" : String.join(", ", sharing) + ": ";
          sections.add(new Section(whose + section.title(), section.table(), section.remarks()));
        });
    return sections;
  }

  @Override
  public Map<String, Object> json() {
    List<Map<String, Object>> runs = new ArrayList<>();
    for (Run run : comparison.runs()) {
      Map<String, Double> distances = new LinkedHashMap<>();
      for (Run other : comparison.runs()) {
        distances.put(other.name(), run.distanceTo(other));
      }
      FitOutcome outcome = of(run);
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
    List<Section> all = new ArrayList<>();
    all.add(ComparisonSummary.of(comparison, request.target(), repeats));
    all.add(FitSummary.data(request.data(), comparison.runs().get(0).fit()));
    all.addAll(assessments());
    return all;
  }
}
