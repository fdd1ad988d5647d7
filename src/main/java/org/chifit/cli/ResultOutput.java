package org.chifit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.io.JsonOutput;
import org.chifit.io.OutputFiles;
import org.chifit.report.Section;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a result goes. */
final class ResultOutput implements FitExtension {
  @Option(names = "--json", description = "Print the result as JSON instead of a summary.")
  boolean json;

  @Option(names = "--out", paramLabel = "FILE", description = "Store the result as JSON.")
  @Nullable Path file;

  /** A result in its two forms; each is built only if it is wanted. */
  interface Result {
    Map<String, Object> json();

    List<Section> sections();
  }

  @Override
  public List<Path> outputFiles() {
    return file == null ? List.of() : List.of(file);
  }

  /**
   * Refuses, before any work, an output that cannot be written or would replace an input or another
   * output. {@code solvers} are the NAME-or-FILE values of the solver flags.
   */
  static void requireWritable(List<FitExtension> extensions, List<String> solvers) {
    List<Path> inputs = new ArrayList<>();
    List<Path> outputs = new ArrayList<>();
    for (FitExtension extension : extensions) {
      inputs.addAll(extension.inputFiles());
      outputs.addAll(extension.outputFiles());
    }
    for (String solver : solvers) {
      inputs.addAll(FitOptions.fileNamedBy(solver));
    }
    Set<Path> seen = new HashSet<>();
    for (Path output : outputs) {
      OutputFiles.requireWritable(output, inputs);
      if (!seen.add(output.toAbsolutePath().normalize())) {
        throw new BadInputException(output + ": named for two outputs; give each its own file");
      }
    }
  }

  /** Stores the result and prints it; a failure of either does not cost the other. */
  void deliver(Result result, Terminal terminal) throws IOException {
    try {
      if (file != null) {
        OutputFiles.writeText(file, out -> JsonOutput.write(result.json(), out));
      }
    } finally {
      if (json) {
        JsonOutput.write(result.json(), terminal.out());
      } else {
        terminal.out().print(Section.render(result.sections()));
      }
      terminal.out().flush();
    }
  }
}
