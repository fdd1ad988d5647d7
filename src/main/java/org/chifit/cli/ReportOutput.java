package org.chifit.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.chifit.BadInputException;
import org.chifit.io.Checksums;
import org.chifit.io.OutputFiles;
import org.chifit.report.page.Origin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --report}: the result as a page. */
final class ReportOutput implements FitExtension {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the result as one page, with figures, that needs no network.")
  @Nullable Path file;

  private @Nullable Origin origin;

  /** Refuses another ending, since {@code --report a.csv b.csv} would replace a data file. */
  @Override
  public List<Path> outputFiles() {
    if (file == null) {
      return List.of();
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new BadInputException(file + ": a report is a web page; end its name in .html");
    }
    return List.of(file);
  }

  /**
   * Notes the command and its files as they are before the work. {@code solvers} are the
   * NAME-or-FILE values of the solver flags.
   */
  void begin(CommandSpec command, FitOptions options, List<String> solvers) {
    if (file == null) {
      return;
    }
    Set<Path> files = new LinkedHashSet<>();
    FitExtension.of(command).forEach(extension -> files.addAll(extension.inputFiles()));
    solvers.forEach(solver -> files.addAll(FitOptions.fileNamedBy(solver)));
    List<Origin.Input> inputs = new ArrayList<>();
    for (Path input : files) {
      // The name - is standard input, even beside a file of that name.
      boolean piped = input.toString().equals("-");
      String digest = piped ? null : Checksums.sha256(input).orElse(null);
      inputs.add(new Origin.Input(input.toString(), digest == null ? "none: not a file" : digest));
    }
    List<String> words = command.root().commandLine().getParseResult().originalArgs();
    origin = new Origin(options.subject(), words, inputs);
  }

  /** Writes the page, if one was asked for. */
  void deliver(Function<Origin, String> page) {
    if (file != null) {
      OutputFiles.write(file, page.apply(Objects.requireNonNull(origin)));
    }
  }

  @Override
  public void write(FitOutcome outcome) {
    if (file != null) {
      deliver(outcome::page);
    }
  }
}
