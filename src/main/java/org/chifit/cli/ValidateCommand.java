package org.chifit.cli;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.batch.Runner;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.PlotOutput;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.validation.Findings;
import org.chifit.validation.Session;
import org.chifit.validation.Validation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chifit validate}. */
@Command(
    header = "Re-derive published results and print them beside the published figures.",
    footer = {
      "%nExample:",
      "  chifit validate --list",
      "%nA full study takes minutes, and one with --quick seconds.",
      "Exit status: 0 every check holds; 5 a check fails; 3 interrupted; 2 bad usage or input."
    })
final class ValidateCommand implements Subcommand {
  @Parameters(
      paramLabel = "STUDY",
      description = "Studies by name or file. Default: all that are built in.")
  List<String> studies = new ArrayList<>();

  @Option(names = "--list", description = "Name the studies and run nothing.")
  boolean list;

  @Option(names = "--quick", description = "Run the same checks on fewer trials and sizes.")
  boolean quick;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides all that is random. Default: 1.")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  @Mixin ResultOutput output;
  @Mixin PlotOutput plot;

  @Override
  public int run(Terminal terminal) throws IOException {
    ResultOutput.requireWritable(
        OutputFiles.namedBy(studies.toArray(new String[0])), output.file, plot.file());
    List<String> names = studies.isEmpty() ? Validation.names() : studies;
    refuseIf(names.isEmpty(), "the built-in studies cannot be listed here; name one");
    List<Validation> chosen = names.stream().distinct().map(Validation::read).toList();
    refuseIf(
        plot.file != null && (list || chosen.size() > 1),
        "--plot draws one study that is run; name it, without --list");
    if (list) {
      list(chosen, terminal);
      return ExitStatus.SUCCESS;
    }
    List<Findings> all = runAll(chosen, terminal);
    results(all, terminal);
    if (all.get(0).figure().isPresent()) {
      plot.deliver(all.get(0).figure()::get);
    } else if (plot.file != null) {
      terminal.warn("the study drew no figure, so " + plot.file + " was not written");
    }
    List<String> failures = all.stream().flatMap(each -> each.failures().stream()).toList();
    failures.forEach(failure -> terminal.fail("a check fails in " + failure));
    if (!all.stream().allMatch(Findings::complete)) {
      terminal.fail("interrupted; the results so far were written");
      return ExitStatus.STOPPED;
    }
    return failures.isEmpty() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
  }

  private List<Findings> runAll(List<Validation> chosen, Terminal terminal) {
    Runner runner = threads == null ? Runner.threads() : Runner.threads(threads);
    terminal.finishOnInterrupt();
    List<Findings> all = new ArrayList<>();
    for (Validation validation : chosen) {
      try (Progress progress = new Progress(terminal, validation.name())) {
        all.add(validation.run(new Session(quick, seed, runner, progress)));
      }
    }
    return all;
  }

  private void results(List<Findings> all, Terminal terminal) throws IOException {
    output.deliver(
        Json.of("format", "chifit-validation-result/1")
            .with("quick", quick)
            .with("seed", seed)
            .with("passed", all.stream().allMatch(Findings::passed))
            .with("studies", all.stream().map(Findings::json).toList()),
        all.stream().flatMap(each -> each.sections().stream()).toList(),
        terminal);
  }

  private void list(List<Validation> chosen, Terminal terminal) throws IOException {
    TextTable table = new TextTable("ll");
    Json titles = new Json();
    for (Validation validation : chosen) {
      table.row(validation.name(), validation.title());
      titles.put(validation.name(), validation.title());
    }
    output.deliver(Json.of("titles", titles), List.of(new Section("Studies", table)), terminal);
  }
}
