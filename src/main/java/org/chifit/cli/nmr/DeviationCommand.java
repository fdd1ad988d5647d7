package org.chifit.cli.nmr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.Targets;
import org.chifit.io.file.OutputFiles;
import org.chifit.nmr.Deviation;
import org.chifit.nmr.DeviationFit;
import org.chifit.nmr.Lpps;
import org.chifit.nmr.SpatialAveraging;
import org.chifit.report.DeviationSummary;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chifit deviation}. */
@Command(
    header = "Reconstruct a traceless NMR deviation matrix, summed over its turns.",
    footer = {
      "%nExample:",
      "  chifit pseudo-pure tt2 --noise 0.02 --peaks first.csv,second.csv",
      "  chifit deviation first.csv second.csv --target tt2"
    })
public final class DeviationCommand implements Subcommand {
  private static final int MOST_NAMES = 12;

  @Parameters(paramLabel = "TURN", arity = "1..*", description = "One file of peaks for each turn.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "T",
      description = "tt1, tt2, tt3, spatial, or a state by name or file.")
  @Nullable String target;

  @Mixin ResultOutput output;

  @Override
  public int run(Terminal terminal) throws IOException {
    List<Path> inputs = OutputFiles.namedBy(target);
    inputs.addAll(files);
    ResultOutput.requireWritable(inputs, output.file);
    List<DeviationFit> fits = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Path file : files) {
      Dataset data = Datasets.read(file);
      BadInputException.check(file.toString(), () -> fits.add(DeviationFit.of(data)));
      warnings.addAll(data.warnings());
      DeviationFit fit = fits.get(fits.size() - 1);
      if (fit.rank() < fit.parameters()) {
        warnings.add(incomplete(file, fit));
      }
    }
    List<Deviation> turns = fits.stream().map(DeviationFit::estimate).toList();
    Deviation goal = target == null ? null : target(target, Deviation.sum(turns).spins());
    DeviationSummary summary = new DeviationSummary(turns, goal);
    output.deliver(json(fits, summary, warnings), sections(fits, summary), terminal);
    warnings.forEach(terminal::warn);
    return ExitStatus.SUCCESS;
  }

  private static Deviation target(String name, int spins) {
    Lpps labelled = PseudoPureCommand.labelled(name);
    if (labelled != null) {
      return labelled.target(spins);
    }
    return name.equalsIgnoreCase("spatial")
        ? SpatialAveraging.target(spins)
        : Deviation.of(Targets.read(name, 0, spins).channel().state().matrix());
  }

  private static String incomplete(Path file, DeviationFit fit) {
    List<String> named = fit.unseen().stream().limit(MOST_NAMES).toList();
    return file
        + " sees "
        + fit.rank()
        + " of "
        + fit.parameters()
        + " parameters, and the others are set to 0."
        + (named.isEmpty() ? "" : " Unseen: " + String.join(", ", named))
        + (named.size() < fit.unseen().size() ? ", …" : "");
  }

  private static Json json(
      List<DeviationFit> fits, DeviationSummary summary, List<String> warnings) {
    List<Json> turns = new ArrayList<>();
    for (DeviationFit fit : fits) {
      turns.add(
          Json.of("residual", fit.residual())
              .with("rank", fit.rank())
              .with("parameters", fit.parameters())
              .with("unseen", fit.unseen())
              .with("matrix", fit.estimate().matrix()));
    }
    return Json.of("format", "chifit-deviation/1")
        .with(summary.json())
        .with("turns", turns)
        .with("warnings", warnings);
  }

  private List<Section> sections(List<DeviationFit> fits, DeviationSummary summary) {
    TextTable table = new TextTable("rlrr").header("turn", "file", "parameters seen", "residual");
    for (int k = 0; k < fits.size(); k++) {
      DeviationFit fit = fits.get(k);
      table.row(
          Integer.toString(k + 1),
          files.get(k).toString(),
          fit.rank() + " of " + fit.parameters(),
          Text.significant(fit.residual(), 4));
    }
    List<Section> sections = new ArrayList<>();
    sections.add(new Section("Least squares with trace 0 and no positivity", table));
    sections.addAll(summary.sections());
    return sections;
  }
}
