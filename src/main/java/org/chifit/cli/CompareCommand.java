package org.chifit.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chifit.analysis.Comparison;
import org.chifit.analysis.Flag.Group;
import org.chifit.analysis.Options;
import org.chifit.analysis.Sources;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.FitInput;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.PlotOutput;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.ReportOutput;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.report.page.Origin;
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
  @Mixin FitInput input;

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

  @Mixin
  Flags more =
      new Flags(
          Group.LIMITS,
          Group.BOOTSTRAP,
          Group.RUNNER,
          Group.BUDGET,
          Group.INTERVAL,
          Group.GOODNESS);

  @Mixin ResultOutput output;
  @Mixin ReportOutput report;
  @Mixin PlotOutput plot;

  @Override
  public int run(Terminal terminal) throws IOException {
    Options options = Flags.options(input.flags, more);
    Sources sources = Sources.of(input.files, options, solvers);
    ResultOutput.requireWritable(sources.files(), output.file, report.file(), plot.file());
    Origin origin = report.origin(spec, sources);
    Comparison all;
    try (Progress progress = new Progress(terminal, "compare")) {
      all = new Comparison(input.files, options.withListener(progress), solvers, repeats);
    }
    output.deliver(all::object, all::sections, terminal);
    all.warnings().forEach(terminal::warn);
    if (output.json) {
      all.solves().refusals().forEach((name, why) -> terminal.warn(name + " refused: " + why));
    }
    all.failures().forEach(terminal::fail);
    report.deliver(() -> all.page(origin));
    plot.deliver(all::figure);
    int status = all.interrupted() ? ExitStatus.STOPPED : ExitStatus.SUCCESS;
    for (SolverComparison.Run run : all.solves().runs()) {
      status = Math.max(status, ExitStatus.of(run.fit().status()));
    }
    return status;
  }
}
