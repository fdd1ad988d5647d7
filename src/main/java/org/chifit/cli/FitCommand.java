package org.chifit.cli;

import java.io.IOException;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.estimate.Fit;
import org.chifit.operator.Channel;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chifit fit}. Further flags and assessments are each a {@link FitExtension}. */
@Command(
    header = "Reconstruct a gate or a state from data files.",
    footer = {
      "%nExamples:",
      "  chifit fit examples/cnot-nmr-44.csv --target cnot --method cs --noise 0.02",
      "  chifit fit examples/w4-counts.csv --target w --out w4.json --report w4.html"
    })
final class FitCommand implements Subcommand {
  @Spec CommandSpec spec;
  @Mixin FitOptions options;

  @Option(
      names = "--solver",
      paramLabel = "NAME|FILE",
      description = "A back end (default: splitting), or a solver configuration by name or file.")
  String solver = Solvers.names().get(0);

  @Mixin SolverLimits limits;
  @Mixin SdpaOutput sdpa;
  @Mixin BootstrapFlags bootstrap;
  @Mixin BudgetFlag budget;
  @Mixin StabiliserFlags stabilisers;
  @Mixin IntervalFlags interval;
  @Mixin GoodnessFlags goodness;
  @Mixin ResultOutput output;
  @Mixin ReportOutput report;
  @Mixin FitPlots plots;

  @Override
  public int run(Terminal terminal) throws IOException {
    List<FitExtension> extensions = FitExtension.of(spec);
    ResultOutput.requireWritable(extensions, List.of(solver));
    report.begin(spec, options, List.of(solver));
    FitRequest request = options.request(limits.solver(solver), extensions);
    Fit<Channel> fit;
    try (Progress progress = new Progress(terminal, "fit")) {
      fit = SolveProgress.watch(request.estimator(), "", progress, terminal).fit(request.data());
    }
    FitOutcome outcome = new FitOutcome(request, fit);
    boolean cutShort = assess(outcome, extensions, terminal);
    output.deliver(outcome, terminal);
    warn(outcome, terminal);
    for (FitExtension extension : extensions) {
      extension.write(outcome);
    }
    return Math.max(ExitStatus.of(fit.status()), cutShort ? ExitStatus.STOPPED : 0);
  }

  /** Runs the assessments, and returns whether Ctrl-C cut them short. */
  static boolean assess(FitOutcome outcome, List<FitExtension> extensions, Terminal terminal) {
    for (FitExtension extension : extensions) {
      try {
        if (!terminal.stopRequested()) {
          extension.assess(outcome, terminal);
        }
      } catch (BadInputException e) {
        outcome.warn("An assessment was left out: " + e.getMessage());
      }
    }
    boolean cutShort = terminal.stopRequested();
    if (cutShort && outcome.fit().status() != Status.INTERRUPTED) {
      outcome.warn("Interrupted after the fit, so assessments may be missing.");
    }
    return cutShort;
  }

  private static void warn(FitOutcome outcome, Terminal terminal) {
    List<String> warnings = outcome.warnings();
    // The first warning of a fit that is not optimal says why: it comes last, even under --quiet.
    int reasons = outcome.fit().status() == Status.OPTIMAL ? 0 : 1;
    for (String warning : warnings.subList(reasons, warnings.size())) {
      terminal.warn(warning);
    }
    if (reasons > 0) {
      terminal.fail(warnings.get(0));
    }
  }
}
