package org.chifit.cli.sweep;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.chifit.cli.shell.PlotOutput;
import org.chifit.cli.shell.ReportOutput;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.stored.SweepFile;
import org.chifit.report.Section;
import org.chifit.report.SweepPlot;
import org.chifit.report.SweepSummary;
import org.chifit.report.page.Origin;
import org.chifit.report.page.SweepReport;
import org.chifit.study.SweepResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how a sweep's result is shown. They alone go with {@code --merge}. */
final class SweepOutput {
  @Option(
      names = "--threshold",
      paramLabel = "F",
      description = "The overlap or fidelity that counts as success. Default: 0.9.")
  double threshold = 0.9;

  @Option(
      names = "--timing",
      description = "Add the mean time of a fit, which varies between runs.")
  boolean timing;

  @Option(names = "--json", description = "Print the result as JSON instead of a table.")
  boolean json;

  @Option(names = "--csv", description = "Print the points as CSV instead of a table.")
  boolean csv;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Store the result: as CSV if the name ends in .csv, and else as JSON.")
  @Nullable Path file;

  @Mixin ReportOutput report;
  @Mixin PlotOutput plot;

  /** Refuses bad flags before any work. */
  void requireValid() {
    refuseIf(json && csv, "--json and --csv both print; keep one, and store the other with --out");
    refuseIf(
        threshold < 0 || threshold > 1,
        "--threshold is a fidelity from 0 to 1, such as 0.95, not " + threshold);
  }

  /** Stores, prints and draws the result; a failure to store it does not cost the printing. */
  void deliver(SweepResult result, String title, Origin origin, Terminal terminal)
      throws IOException {
    SweepFile forms = new SweepFile(result, threshold, timing);
    try {
      if (file != null) {
        boolean table = file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
        OutputFiles.writeText(file, table ? forms::writeCsv : forms::writeJson);
      }
    } finally {
      if (json) {
        forms.writeJson(terminal.out());
      } else if (csv) {
        forms.writeCsv(terminal.out());
      } else {
        terminal.out().print(Section.render(SweepSummary.of(result, threshold, timing)));
      }
      terminal.out().flush();
    }
    result.warnings().forEach(terminal::warn);
    report.deliver(() -> SweepReport.html(result, title, threshold, timing, origin));
    plot.deliver(() -> SweepPlot.of(result, title, threshold));
  }
}
