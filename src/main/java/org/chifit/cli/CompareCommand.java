package org.chifit.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.estimate.Estimator;
import org.chifit.report.page.ComparisonReport;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.chifit.study.SolverComparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chifit compare}. */
@Command(
    header = "Solve one fit on several back ends, side by side.",
    footer = {
      "%nExample:",
      "  chifit compare examples/cnot-nmr-44.csv --target cnot --method cs --epsilon 0.2 --repeat 3"
    })
final class CompareCommand implements Subcommand {
  @Spec CommandSpec spec;
  @Mixin FitOptions options;

  @Option(
      names = {"--solvers", "--solver"},
      paramLabel = "S",
      split = ",",
      description = "Back ends or solver configurations. Default: splitting,ojalgo,joptimizer.")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Fit N times, each from nothing, and report the best time. Default: 1.")
  int repeats = 1;

  @Mixin SolverLimits limits;
  @Mixin BootstrapFlags bootstrap;
  @Mixin BudgetFlag budget;
  @Mixin IntervalFlags interval;
  @Mixin ResultOutput output;
  @Mixin ReportOutput report;
  @Mixin PlotOutput plot;

  @Override
  public int run(Terminal terminal) throws IOException {
    List<FitExtension> extensions = FitExtension.of(spec);
    ResultOutput.requireWritable(extensions, solvers);
    report.begin(spec, options, solvers);
    Map<String, Solver> backEnds = backEnds();
    FitRequest request = options.request(backEnds.values().iterator().next(), extensions);
    SolverComparison comparison;
    try (Progress progress = new Progress(terminal, "compare")) {
      Map<String, Estimator> estimators = new LinkedHashMap<>();
      for (Map.Entry<String, Solver> entry : backEnds.entrySet()) {
        Estimator estimator = request.estimator().solver(entry.getValue());
        estimators.put(
            entry.getKey(),
            SolveProgress.watch(estimator, entry.getKey() + " ", progress, terminal));
      }
      comparison = SolverComparison.run(request.data(), estimators, repeats);
    }
    if (comparison.runs().isEmpty()) {
      throw new BadInputException(
          String.join("; ", new LinkedHashSet<>(comparison.refusals().values())));
    }
    Map<String, FitOutcome> outcomes = new LinkedHashMap<>();
    boolean cutShort = false;
    for (SolverComparison.Run run : comparison.runs()) {
      // Each back end refits its own resamples.
      Estimator own = request.estimator().solver(Objects.requireNonNull(backEnds.get(run.name())));
      FitOutcome outcome =
          new FitOutcome(
              new FitRequest(request.data(), request.target(), request.targetName(), own),
              run.fit());
      cutShort |= FitCommand.assess(outcome, extensions, terminal);
      outcomes.put(run.name(), outcome);
    }
    ComparisonOutcome all = new ComparisonOutcome(request, comparison, repeats, outcomes);
    output.deliver(all, terminal);
    int status = Math.max(conclude(all, terminal), cutShort ? ExitStatus.STOPPED : 0);
    ComparisonReport page = new ComparisonReport(comparison, request.target(), repeats);
    report.deliver(origin -> page.html(all.assessments(), origin));
    plot.deliver(page::figure);
    return status;
  }

  private Map<String, Solver> backEnds() {
    List<String> names = new ArrayList<>(solvers);
    if (names.isEmpty()) {
      names.addAll(List.of("splitting", "ojalgo", "joptimizer"));
      names.retainAll(Solvers.names());
    }
    Map<String, Solver> backEnds = new LinkedHashMap<>();
    for (String name : names) {
      if (backEnds.put(name.strip(), limits.solver(name.strip())) != null) {
        throw new BadInputException("--solvers names " + name + " twice; use --repeat for that");
      }
    }
    return backEnds;
  }

  /** Prints each warning once, and returns the gravest run's exit status. */
  private int conclude(ComparisonOutcome all, Terminal terminal) {
    SolverComparison comparison = all.comparison();
    Set<String> warnings = new LinkedHashSet<>();
    List<String> failures = new ArrayList<>();
    int status = comparison.interrupted() ? ExitStatus.STOPPED : ExitStatus.SUCCESS;
    for (SolverComparison.Run run : comparison.runs()) {
      List<String> own = new ArrayList<>(all.of(run).warnings());
      if (run.fit().status() != Status.OPTIMAL) {
        failures.add(run.name() + ": " + own.remove(0));
      }
      warnings.addAll(own);
      status = Math.max(status, ExitStatus.of(run.fit().status()));
    }
    if (output.json) {
      comparison.refusals().forEach((name, reason) -> warnings.add(name + " refused: " + reason));
    }
    if (comparison.interrupted()) {
      failures.add("The comparison was interrupted, so back ends or repeats may be missing.");
    }
    warnings.forEach(terminal::warn);
    failures.forEach(terminal::fail);
    return status;
  }
}
