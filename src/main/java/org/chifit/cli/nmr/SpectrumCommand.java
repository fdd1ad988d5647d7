package org.chifit.cli.nmr;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.PlotOutput;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.Datasets;
import org.chifit.io.Molecules;
import org.chifit.io.Spectra;
import org.chifit.io.SpectrumList;
import org.chifit.io.file.OutputFiles;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.Assignment;
import org.chifit.nmr.Integral;
import org.chifit.nmr.Integration;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.NmrSpectrum;
import org.chifit.nmr.Nucleus;
import org.chifit.nmr.PeakPicking;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.SpectrumReference;
import org.chifit.report.SpectrumFigure;
import org.chifit.report.SpectrumSummary;
import org.chifit.report.plot.Chart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code chifit spectrum}. */
@Command(
    header = "Turn NMR spectra into peak areas, or a list of them into a data file.",
    footer = {
      "%nExamples:",
      "  chifit pulses crx --spectra crx-spectra --settings 4",
      "  chifit spectrum crx-spectra/1 --molecule chloroform --plot lines.svg",
      "  chifit spectrum --list crx-spectra/list.csv --molecule chloroform --out crx.csv"
    })
public final class SpectrumCommand implements Subcommand {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SPECTRUM",
      arity = "0..1",
      description = "A Bruker 1D folder, its pdata/N, or a table of ppm,re,im or time,re,im.")
  @Nullable Path file;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description = "A table of spectra. The result, also for --out, is then a data file.")
  @Nullable Path list;

  @Option(names = "--molecule", paramLabel = "NAME|FILE", description = "Assign this one's lines.")
  @Nullable String molecule;

  @Option(names = "--nucleus", paramLabel = "N", description = "A table's nucleus, such as 13C.")
  @Nullable String nucleus;

  @Option(names = "--mhz", paramLabel = "F", description = "A table's spectrometer frequency.")
  double mhz = Double.NaN;

  @Option(
      names = "--reference",
      paramLabel = "SPECTRUM",
      description = "The thermal spectrum after a y pulse, for phase and scale.")
  @Nullable Path reference;

  @Option(
      names = "--centre",
      paramLabel = "SPIN=PPM",
      split = ",",
      description = "Where a multiplet lies. Default: search for it.")
  Map<String, Double> centres = new LinkedHashMap<>();

  @Option(
      names = "--window",
      paramLabel = "HZ",
      description = "Integrate this far to either side of a line. Default: ten line widths.")
  double window = Double.NaN;

  @Option(names = "--conjugate", description = "The spectrometer's y is chifit's -y.")
  boolean conjugate;

  @Option(
      names = "--signal",
      paramLabel = "P",
      description = "The pseudo-pure state's size against a list's thermal references.")
  double signal = Double.NaN;

  @Option(
      names = "--regions",
      paramLabel = "A:B,...|FILE",
      description = "Integrate these ranges of ppm, or those of TopSpin's integrals.txt.")
  @Nullable String regions;

  @Option(
      names = "--relative-to",
      paramLabel = "K",
      description = "The window whose real area counts as 1 (default: 1).")
  int relativeTo = 1;

  @Mixin PlotOutput plot;
  @Mixin ResultOutput output;

  private final List<Path> spectra = new ArrayList<>();

  private record Outcome(SpectrumSummary summary, List<String> warnings) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    if (list != null && file == null) {
      convert(list, terminal);
    } else if (file != null && list == null) {
      refuse("needs --list", "--signal");
      spectra.addAll(reference == null ? List.of(file) : List.of(file, reference));
      requireWritable();
      Outcome outcome = molecule == null ? pick(file) : assign(file, Molecules.read(molecule));
      Json json = Json.of("format", "chifit-spectrum/1").with(outcome.summary.json());
      output.deliver(json.with("warnings", outcome.warnings), outcome.summary.sections(), terminal);
      outcome.warnings.forEach(terminal::warn);
    } else {
      throw new BadInputException("give one spectrum, or --list FILE; see chifit spectrum --help");
    }
    return ExitStatus.SUCCESS;
  }

  private Outcome pick(Path path) {
    refuse("needs --molecule", "--reference", "--centre", "--conjugate", "--nucleus");
    NmrSpectrum spectrum = Spectra.read(path, mhz);
    if (regions != null) {
      refuse("does not go with --regions", "--window");
    }
    PeakPicking found =
        regions != null
            ? new PeakPicking(Spectra.integrals(spectrum, regions), List.of())
            : PeakPicking.of(spectrum, new Integration(Map.of(), window, false));
    List<Integral> lines = found.lines();
    if (!lines.isEmpty() && (relativeTo < 1 || relativeTo > lines.size())) {
      throw new BadInputException("--relative-to takes a window from 1 to " + lines.size());
    }
    double unit = lines.isEmpty() ? 1 : lines.get(relativeTo - 1).re();
    plot.deliver(
        () ->
            SpectrumFigure.of(path.toString(), List.of(SpectrumFigure.chart("", spectrum, lines))));
    return new Outcome(SpectrumSummary.of(spectrum, lines, unit), found.warnings());
  }

  private Outcome assign(Path path, Molecule sample) {
    refuse("does not go with --molecule", "--regions", "--relative-to");
    Integration settings = settings(sample);
    NmrSpectrum spectrum =
        reference == null ? Spectra.read(path, mhz) : Spectra.readComparable(path, mhz);
    Nucleus observed = sample.observed(nucleus == null ? null : Nucleus.parse(nucleus), spectrum);
    Assignment lines;
    IntFunction<NmrSpectrum> shown;
    if (reference == null) {
      refuse("needs --reference", "--conjugate");
      lines = Assignment.of(sample, observed, spectrum, settings);
      shown = spin -> spectrum;
    } else {
      NmrSpectrum known = Spectra.readComparable(reference, mhz);
      Spectra.requireSameKind(path, reference);
      ComplexMatrix state =
          PulseSequence.on(sample).readOut("Y".repeat(sample.size())).apply(sample.thermal());
      SpectrumReference scale =
          BadInputException.within(
              reference.toString(),
              () -> new SpectrumReference(sample, observed, known, state, settings));
      lines = scale.assign(spectrum);
      shown = spin -> scale.phased(spectrum, spin);
    }
    plot.deliver(() -> SpectrumFigure.of(path.toString(), SpectrumFigure.charts(lines, shown)));
    return new Outcome(SpectrumSummary.of(spectrum, lines), lines.warnings());
  }

  private void convert(Path path, Terminal terminal) {
    refuse("does not go with --list, where it is a column", "--reference", "--nucleus", "--mhz");
    refuse("does not go with --list", "--regions", "--relative-to", "--json");
    if (molecule == null) {
      throw new BadInputException("--list needs --molecule: " + Molecules.names() + " or a file");
    }
    Molecule sample = Molecules.read(molecule);
    SpectrumList listed = SpectrumList.read(path);
    spectra.add(path);
    spectra.addAll(listed.files());
    requireWritable();
    SpectrumList.Result result;
    try (Progress progress = new Progress(terminal, "spectrum")) {
      result =
          listed.peaks(
              sample,
              settings(sample),
              signal,
              done -> progress.show(done, Math.round(100 * done) + "% read"));
    }
    String origin =
        (listed.simulated() ? "simulated by chifit, not measured\n" : "")
            + ("peaks of the spectra in " + path + ", for " + molecule);
    if (output.file == null) {
      Datasets.write(result.data(), terminal.out(), origin);
    } else {
      Datasets.write(result.data(), output.file, origin);
      terminal.inform("wrote " + Text.count(result.data().size(), "peak") + " to " + output.file);
    }
    result.data().warnings().forEach(terminal::warn);
    plot.deliver(() -> SpectrumFigure.of("References of " + path, charts(result.references())));
  }

  private static List<Chart> charts(List<SpectrumReference> references) {
    List<Chart> charts = new ArrayList<>();
    for (SpectrumReference each : references) {
      NmrSpectrum own = each.spectrum();
      charts.addAll(SpectrumFigure.charts(each.assign(own), spin -> each.phased(own, spin)));
    }
    return charts;
  }

  private Integration settings(Molecule sample) {
    Map<Integer, Double> byNumber = new HashMap<>();
    BadInputException.check(
        "--centre", () -> centres.forEach((spin, ppm) -> byNumber.put(sample.number(spin), ppm)));
    return new Integration(byNumber, window, conjugate);
  }

  private void requireWritable() {
    List<Path> inputs = OutputFiles.namedBy(molecule, regions);
    spectra.forEach(each -> inputs.addAll(Spectra.files(each)));
    ResultOutput.requireWritable(inputs, plot.file(), output.file);
  }

  private void refuse(String reason, String... flags) {
    for (String flag : flags) {
      refuseIf(spec.commandLine().getParseResult().hasMatchedOption(flag), flag + " " + reason);
    }
  }
}
