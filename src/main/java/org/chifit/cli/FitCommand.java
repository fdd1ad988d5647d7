package org.chifit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.FitSeries;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Flag.Group;
import org.chifit.analysis.Options;
import org.chifit.analysis.Plan;
import org.chifit.analysis.Sources;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.FitInput;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.ReportOutput;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.estimate.Estimator;
import org.chifit.io.SdpaFile;
import org.chifit.report.page.Origin;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chifit fit}. */
@Command(
    header = "Reconstruct a gate or a state from data files.",
    footer = {
      "%nExamples:",
      "  chifit fit examples/cnot-nmr-44.csv --target cnot --method cs --noise 0.02",
      "  chifit fit examples/w4-counts.csv --target w --out w4.json --report w4.html"
    })
final class FitCommand implements Subcommand {
  @Spec CommandSpec spec;
  @Mixin FitInput input;
  @Mixin Flags solver = new Flags(Group.SOLVER, Group.LIMITS);

  @Option(
      names = "--sdpa",
      paramLabel = "FILE",
      description = "Save the problem in SDPA sparse format, for any SDP solver.")
  @Nullable Path sdpa;

  @Mixin
  Flags assessments =
      new Flags(
          Group.BOOTSTRAP,
          Group.RUNNER,
          Group.BUDGET,
          Group.PASSES,
          Group.STATE,
          Group.INTERVAL,
          Group.GOODNESS,
          Group.DETAILS);

  @Option(
      names = "--each",
      paramLabel = "COLUMN",
      description =
          "Fit the rows of each value of this column apart; --plot then draws their fidelities.")
  @Nullable String each;

  @Mixin ResultOutput output;
  @Mixin ReportOutput report;
  @Mixin FitPlots plots;

  @Override
  public int run(Terminal terminal) throws IOException {
    Options options = Flags.options(input.flags, solver, assessments);
    Sources sources = Sources.of(input.files, options, List.of());
    List<@Nullable Path> outputs = new ArrayList<>(Arrays.asList(sdpa, output.file, report.file()));
    outputs.addAll(plots.files());
    ResultOutput.requireWritable(sources.files(), outputs);
    Origin origin = report.origin(spec, sources);
    if (each != null) {
      Flags.refuseIf(sdpa != null, "--each makes several fits; leave out --sdpa");
      Flags.refuseIf(
          plots.namesFigure(),
          "with --each, --plot draws the fidelity; give it a file and no NAME=");
      Flags.refuseIf(
          !plots.wanted.isEmpty() && options.get(Flag.TARGET) == null,
          "with --each, --plot draws the fidelity; give --target");
      return series(each, options, origin, terminal);
    }
    Plan plan;
    Analysis analysis;
    try (Progress progress = new Progress(terminal, "fit")) {
      plan = Plan.read(input.files, options.withListener(progress));
      if (sdpa != null) {
        Flags.refuseIf(
            plan.data().hasPasses(),
            "a fit with passes is no single convex problem, so --sdpa cannot save it; leave it out, or add --passes 1");
        SdpaFile.requirePossible(plan.estimator(), plan.data());
      }
      plots.requirePossible(plan);
      analysis = plan.run(origin);
    }
    output.deliver(analysis::object, analysis::sections, terminal);
    warn(analysis, terminal);
    if (sdpa != null) {
      OptionalDouble chosen = analysis.fit().epsilon();
      Estimator estimator = plan.estimator();
      SdpaFile.write(
          chosen.isPresent() ? estimator.epsilon(chosen.getAsDouble()) : estimator,
          plan.data(),
          sdpa);
    }
    report.deliver(analysis::page);
    plots.deliver(analysis::figure);
    int status = ExitStatus.of(analysis.fit().status());
    return Math.max(status, analysis.interrupted() ? ExitStatus.STOPPED : 0);
  }

  private int series(String column, Options options, Origin origin, Terminal terminal)
      throws IOException {
    FitSeries series;
    try (Progress progress = new Progress(terminal, "fit")) {
      series = new FitSeries(input.files, options.withListener(progress), column, origin);
    }
    output.deliver(series::object, series::sections, terminal);
    series.warnings().forEach(terminal::warn);
    report.deliver(series::page);
    plots.deliver(unused -> series.figure());
    int status = series.interrupted() ? ExitStatus.STOPPED : ExitStatus.SUCCESS;
    for (Analysis analysis : series.analyses()) {
      status = Math.max(status, ExitStatus.of(analysis.fit().status()));
    }
    return status;
  }

  private static void warn(Analysis analysis, Terminal terminal) {
    List<String> warnings = analysis.warnings();
    // The first warning of a fit that is not optimal says why: it comes last, even under --quiet.
    int reasons = analysis.fit().status() == Status.OPTIMAL ? 0 : 1;
    for (String warning : warnings.subList(reasons, warnings.size())) {
      terminal.warn(warning);
    }
    if (reasons > 0) {
      terminal.fail(warnings.get(0));
    }
  }
}
