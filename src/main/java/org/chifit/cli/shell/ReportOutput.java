package org.chifit.cli.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.analysis.Sources;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.page.Origin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --report}: the result as a page. */
public final class ReportOutput {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the result as one page, with figures, that needs no network.")
  @Nullable Path file;

  /** Refuses another ending, since {@code --report a.csv b.csv} would replace a data file. */
  public @Nullable Path file() {
    String name = String.valueOf(file).toLowerCase(Locale.ROOT);
    if (file != null && !name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new BadInputException(file + ": a report is a web page; end its name in .html");
    }
    return file;
  }

  /** The command and its files as they are before the work. Only a page pays for checksums. */
  public Origin origin(CommandSpec command, Sources sources) {
    List<String> words = command.root().commandLine().getParseResult().originalArgs();
    return file == null ? new Origin(sources.subject(), words, Map.of()) : sources.origin(words);
  }

  /** Writes the page, if one was asked for. */
  public void deliver(Supplier<String> page) {
    if (file != null) {
      OutputFiles.write(file, page.get());
    }
  }
}
