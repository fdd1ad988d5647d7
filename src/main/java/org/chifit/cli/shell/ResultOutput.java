package org.chifit.cli.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.Section;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a result goes. */
public final class ResultOutput {
  @Option(names = "--json", description = "Print the result as JSON instead of a summary.")
  public boolean json;

  @Option(names = "--out", paramLabel = "FILE", description = "Store the result as JSON.")
  public @Nullable Path file;

  /** As {@link #requireWritable(List, List)}. */
  public static void requireWritable(List<Path> inputs, @Nullable Path... outputs) {
    requireWritable(inputs, Arrays.asList(outputs));
  }

  /**
   * Refuses, before any work, an output that cannot be written or would replace an input or another
   * output. A null is an output that was not asked for.
   */
  public static void requireWritable(List<Path> inputs, List<? extends @Nullable Path> outputs) {
    Set<Path> seen = new HashSet<>();
    for (Path output : outputs) {
      if (output != null) {
        OutputFiles.requireWritable(output, inputs);
        if (!seen.add(output.toAbsolutePath().normalize())) {
          throw new BadInputException(output + ": named for two outputs; give each its own file");
        }
      }
    }
  }

  /** Stores and prints a small result. */
  public void deliver(Map<String, Object> object, List<Section> sections, Terminal terminal)
      throws IOException {
    deliver(() -> object, () -> sections, terminal);
  }

  /**
   * Stores the result and prints it; a failure of either does not cost the other. Each of its two
   * forms is built only if it is wanted.
   */
  public void deliver(
      Supplier<Map<String, Object>> object, Supplier<List<Section>> sections, Terminal terminal)
      throws IOException {
    try {
      if (file != null) {
        OutputFiles.writeText(file, out -> JsonOutput.write(object.get(), out));
        if (file.toString()
            .matches("(?i).*\\.(csv|tsv|txt|dat|xlsx?|np[yz]|mat|html?|png|svg|pdf|ya?ml)")) {
          terminal.warn(
              file
                  + " holds JSON, whatever its name. chifit convert turns a fit's JSON into CSV or NumPy.");
        }
      }
    } finally {
      if (json) {
        JsonOutput.write(object.get(), terminal.out());
      } else {
        terminal.out().print(Section.render(sections.get()));
      }
      terminal.out().flush();
    }
  }
}
