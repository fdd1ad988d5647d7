package org.chifit.cli.nmr;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.batch.Seeds;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Sequences;
import org.chifit.io.Targets;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.spectra.SimulatedSpectra;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.Spectrometer;
import org.chifit.operator.Target;
import org.chifit.report.PulseTables;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.simulate.Design;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chifit pulses}. */
@Command(
    header = "Show an NMR pulse sequence, and simulate its gate or its FIDs.",
    footer = {
      "%nExamples:",
      "  chifit pulses cnot+relax --target cnot",
      "  chifit pulses cnn --spectra cnn-spectra --settings 10 --noise 0.05"
    })
public final class PulsesCommand implements Subcommand {
  @Parameters(
      paramLabel = "SEQUENCE",
      description = "A name such as cnot, or a file; (ANGLE), @MOLECULE and +relax may follow.")
  String name = "";

  @Option(names = "--target", paramLabel = "T", description = "Give the fidelity to this gate.")
  @Nullable String target;

  @Option(
      names = "--spectra",
      paramLabel = "FOLDER",
      description = "Write the FIDs of its process tomography, and list.csv, into a new folder.")
  @Nullable Path folder;

  @Option(names = "--readout", paramLabel = "R", description = "Their read-outs (default: nmr).")
  String readout = "nmr";

  @Option(names = "--settings", paramLabel = "M", description = "Keep M random settings.")
  @Nullable Integer settings;

  @Option(
      names = "--linewidth",
      paramLabel = "HZ",
      description = "Added to the width from relaxation (default: 1).")
  double linewidth = 1;

  @Option(
      names = "--noise",
      paramLabel = "SIGMA",
      description = "Gaussian noise on each point of a FID (default: 0).")
  double noise;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides the settings, the receiver's phase and the noise (default: 1).")
  long seed = 1;

  @Mixin ResultOutput output;

  private static Json json(PulseSequence sequence, double fidelity) {
    return Json.of("format", "chifit-pulses/1")
        .with("simulated", true)
        .with("seconds", sequence.seconds())
        .with("relax", sequence.relaxes())
        .with("fidelity", fidelity)
        .with("steps", PulseTables.json(sequence));
  }

  private List<Section> sections(PulseSequence sequence, double fidelity) {
    List<Section> sections = new ArrayList<>(List.of(PulseTables.steps(name, sequence)));
    if (target != null) {
      TextTable table = new TextTable("lr").row("fidelity", Text.fixed(fidelity, 6));
      sections.add(new Section("Simulated, against " + target, table));
    }
    return sections;
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    refuseIf(
        folder == null && (settings != null || noise != 0 || linewidth != 1),
        "--settings, --noise and --linewidth need --spectra FOLDER");
    ResultOutput.requireWritable(OutputFiles.namedBy(name, readout, target), output.file);
    PulseSequence sequence = Sequences.read(name);
    int n = sequence.molecule().size();
    Target goal = target == null ? null : Targets.read(target, n, n);
    double fidelity = goal == null ? Double.NaN : sequence.process().channel().fidelity(goal);
    if (folder != null) {
      Design full = Design.of(n, ReadoutSets.read(readout, n));
      Design design = settings == null ? full : full.sampleSettings(settings, seed);
      UniformRandomProvider random = Seeds.random(seed);
      Spectrometer receiver =
          new Spectrometer(sequence.molecule(), linewidth, random.nextDouble(2 * Math.PI), noise);
      Path list =
          SimulatedSpectra.write(sequence, design.configurations(), receiver, random, folder);
      terminal.inform("simulated the FIDs that " + list + " lists");
    }
    output.deliver(json(sequence, fidelity), sections(sequence, fidelity), terminal);
    return ExitStatus.SUCCESS;
  }
}
