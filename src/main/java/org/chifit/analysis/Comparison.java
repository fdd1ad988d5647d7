package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Json;
import org.chifit.estimate.Estimator;
import org.chifit.io.ResultFile;
import org.chifit.report.FitSummary;
import org.chifit.report.Section;
import org.chifit.report.VerdictSummary;
import org.chifit.report.page.ComparisonReport;
import org.chifit.report.page.Origin;
import org.chifit.report.plot.Figure;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.chifit.study.SolverComparison;
import org.chifit.study.SolverComparison.Run;
import org.jspecify.annotations.Nullable;

/** One analysis on several back ends: all that {@code chifit compare} gives. */
@Internal
public final class Comparison {
  private final Plan plan;
  private final SolverComparison solves;
  private final ComparisonReport report;
  private final Map<String, Assessments> assessed = new LinkedHashMap<>();
  private final Assessments lead;
  private final boolean interrupted;

  /**
   * Fits on each back end or solver configuration, or on the usual ones if none is named.
   *
   * @throws BadInputException also if every one of them refuses the problem
   */
  public Comparison(List<Path> files, Options options, List<String> solvers, int repeats) {
    Map<String, Solver> backEnds = backEnds(solvers, options);
    plan = Plan.read(files, options.withSolver(backEnds.values().iterator().next()));
    Watch watch = new Watch(options);
    watch.begin("compare");
    Map<String, Estimator> estimators = new LinkedHashMap<>();
    backEnds.forEach(
        (name, solver) ->
            estimators.put(name, watch.follow(plan.estimator().solver(solver), name + " ")));
    solves = SolverComparison.run(plan.data(), estimators, repeats);
    if (solves.runs().isEmpty()) {
      throw new BadInputException(
          String.join("; ", new LinkedHashSet<>(solves.refusals().values())));
    }
    // The data are judged once, with the first estimate that is an optimum.
    Run first =
        solves.runs().stream()
            .filter(run -> run.fit().status() == Status.OPTIMAL)
            .findFirst()
            .orElse(solves.runs().get(0));
    lead = assess(first, backEnds, watch, null);
    for (Run run : solves.runs()) {
      assessed.put(run.name(), run.equals(first) ? lead : assess(run, backEnds, watch, lead));
    }
    report = new ComparisonReport(solves, plan.target(), repeats);
    interrupted = solves.interrupted() || watch.stopRequested();
  }

  /** Each back end refits its own resamples. */
  private Assessments assess(
      Run run, Map<String, Solver> backEnds, Watch watch, @Nullable Assessments like) {
    Estimator own = plan.estimator().solver(Objects.requireNonNull(backEnds.get(run.name())));
    return new Assessments(plan, own, run.fit(), watch, like);
  }

  private static Map<String, Solver> backEnds(List<String> solvers, Options options) {
    List<String> names = new ArrayList<>(solvers);
    if (names.isEmpty()) {
      names.addAll(List.of("splitting", "ojalgo", "joptimizer"));
      names.retainAll(Solvers.names());
    }
    Map<String, Solver> backEnds = new LinkedHashMap<>();
    for (String name : names) {
      if (backEnds.put(name.strip(), options.with(Flag.SOLVER, name.strip()).solver()) != null) {
        throw new BadInputException("--solvers names " + name + " twice; use --repeat for that");
      }
    }
    return backEnds;
  }

  /** The runs, and the refusals. */
  public SolverComparison solves() {
    return solves;
  }

  /** Whether the solves or their assessments were stopped. */
  public boolean interrupted() {
    return interrupted;
  }

  /** The runs' warnings, each once, apart from the {@link #failures}. */
  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    for (Assessments found : assessed.values()) {
      int reasons = found.fit.status() == Status.OPTIMAL ? 0 : 1;
      warnings.addAll(found.warnings.subList(reasons, found.warnings.size()));
    }
    return List.copyOf(warnings);
  }

  /** Why runs are not optimal, or are missing. */
  public List<String> failures() {
    List<String> failures = new ArrayList<>();
    for (Run run : solves.runs()) {
      if (run.fit().status() != Status.OPTIMAL) {
        failures.add(run.name() + ": " + run.fit().warnings().get(0));
      }
    }
    if (solves.interrupted()) {
      failures.add("The comparison was interrupted, so back ends or repeats may be missing.");
    }
    return failures;
  }

  /** The JSON as plain values: each run's result, with what the comparison adds to it. */
  public Map<String, Object> object() {
    List<Map<String, Object>> runs = new ArrayList<>();
    for (Run run : solves.runs()) {
      Assessments found = Objects.requireNonNull(assessed.get(run.name()));
      Map<String, Double> distances = new LinkedHashMap<>();
      solves.runs().forEach(other -> distances.put(other.name(), run.distanceTo(other)));
      Json keys = new Json().with(found.keys).with("name", run.name());
      keys.put("leastEigenvalue", run.leastEigenvalue());
      keys.put("traceDefect", run.traceDefect());
      keys.put("epsilonExcess", run.epsilonExcess());
      keys.put("distances", distances);
      runs.add(ResultFile.object(run.fit(), plan.target(), keys, found.warnings));
    }
    return VerdictSummary.json(lead.verdict).with("runs", runs).with("refused", solves.refusals());
  }

  /** The summary's sections. */
  public List<Section> sections() {
    List<Section> all = new ArrayList<>();
    all.add(VerdictSummary.of(lead.verdict));
    all.add(report.summary());
    all.add(FitSummary.data(plan.data(), solves.runs().get(0).fit()));
    if (lead.spreads != null || plan.options.has(Flag.BUDGET) || lead.verdict.isMisread()) {
      all.addAll(1, VerdictSummary.reservation(lead.verdict));
    }
    all.addAll(assessments());
    if (!lead.verdict.nextSteps().isEmpty()) {
      all.add(VerdictSummary.next(lead.verdict));
    }
    return all;
  }

  /** The page. */
  public String page(Origin origin) {
    List<String> all = failures();
    all.addAll(warnings());
    return report.html(lead.verdict, assessments(), all, origin);
  }

  /** Each run's time and iterations. */
  public Figure figure() {
    return report.figure();
  }

  /** The runs' assessments. One that reads the same for several runs is shown once. */
  private List<Section> assessments() {
    Map<String, Section> distinct = new LinkedHashMap<>();
    Map<String, List<String>> names = new LinkedHashMap<>();
    assessed.forEach(
        (name, found) -> {
          List<Section> own = new ArrayList<>(found.verdicts);
          own.addAll(found.details);
          for (Section section : own) {
            String text = Section.render(List.of(section));
            distinct.putIfAbsent(text, section);
            names.computeIfAbsent(text, absent -> new ArrayList<>()).add(name);
          }
        });
    List<Section> sections = new ArrayList<>();
    names.forEach(
        (text, sharing) -> {
          Section section = Objects.requireNonNull(distinct.get(text));
          String whose = sharing.size() == assessed.size() ? "" : String.join(", ", sharing) + ": ";
          sections.add(new Section(whose + section.title(), section.table(), section.remarks()));
        });
    return sections;
  }
}
