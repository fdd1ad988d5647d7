package org.chifit.cli;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.Datasets;
import org.chifit.io.NoiseModels;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Targets;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.stored.TruthFile;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chifit simulate}. */
@Command(
    header = "Make seeded data for a known gate or state.",
    footer = {
      "%nExamples:",
      "  chifit simulate --target cnot --readout nmr --model nmr --size 44 --out cnot.csv",
      "  chifit simulate --target ghz --qubits 4 --shots 500 --out ghz.csv --save-truth ghz.json"
    })
public final class SimulateCommand implements Subcommand {
  @Option(
      names = "--target",
      paramLabel = "T",
      required = true,
      description = "The ideal gate or state: a name, a file, random-gate or random-state.")
  String target = "";

  @Option(
      names = "--qubits",
      paramLabel = "N",
      description = "The width of a target that has any, such as ghz, w, ms or random-gate.")
  @Nullable Integer qubits;

  @Option(
      names = "--readout",
      paramLabel = "R",
      description = "counts (default), nmr, expectations, projectors, or a set by name or file.")
  @Nullable String readout;

  @Option(
      names = "--inputs",
      paramLabel = "STATES",
      description = "The states in which each qubit is prepared (default: 01+r).")
  @Nullable String inputs;

  @Option(
      names = "--design",
      paramLabel = "FILE",
      description = "Measure the configurations of this data or design file instead.")
  @Nullable Path designFile;

  @Option(names = "--size", paramLabel = "M", description = "Keep M random rows of the design.")
  @Nullable Integer size;

  @Option(
      names = "--settings",
      paramLabel = "M",
      description = "Keep M random settings, each with all its NMR peaks.")
  @Nullable Integer settings;

  @Option(
      names = "--model",
      paramLabel = "NAME|FILE",
      description =
          "The noise model: none (default), coherent, decoherence, nmr, circuit, misread or a file.")
  String model = "none";

  @Option(
      names = "--noise",
      paramLabel = "σ",
      description = "Gaussian noise of peaks or expectations, in place of the model's.")
  @Nullable Double noise;

  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "Trials per setting, in place of the model's (default for counts: 1000).")
  @Nullable Integer shots;

  @Option(names = "--exact", description = "Write each value's mean, with no scatter.")
  boolean exact;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides all that is random (default: 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the data here, not to standard output.")
  @Nullable Path out;

  @Option(
      names = "--save-truth",
      paramLabel = "FILE",
      description = "Save the true process or state as JSON, for use as a --target.")
  @Nullable Path truthFile;

  @Option(
      names = "--save-calibration",
      paramLabel = "FILE",
      description = "Save the counts of a read-out calibration, for use as a --calibration.")
  @Nullable Path calibrationFile;

  private final Map<Path, String> flagsByOutput = new HashMap<>();

  @Override
  public int run(Terminal terminal) {
    requireConsistentFlags();
    requireWritable();
    NoiseModel errors = NoiseModels.read(model);
    Design listed = designFile == null ? null : Design.of(Datasets.readDesign(designFile));
    Target ideal = ideal(listed);
    Design full =
        listed != null
            ? listed
            : standardDesign(ideal, readout == null ? "counts" : readout, inputs);
    Design design =
        size != null
            ? full.sampleRows(size, seed)
            : settings != null ? full.sampleSettings(settings, seed) : full;
    Simulation run = Simulation.run(ideal, design, withScatter(errors, design), seed);
    String extent = extent(design, full);
    String fidelity = String.format(Locale.ROOT, "%.6f", run.truth().fidelity(ideal));
    String[] header = {
      "simulated by chifit, not measured",
      "target: " + target,
      "design: " + extent,
      "noise: " + run.noise(),
      "seed: " + seed,
      "true fidelity to the target: " + fidelity
    };
    if (calibrationFile != null) {
      refuseIf(
          design.kind().isEnsemble(),
          "NMR peaks have no read-out errors to calibrate; leave --save-calibration out");
      NoiseModel device = run.noise();
      Datasets.write(
          Simulation.calibration(design.outputQubits(), device, seed),
          calibrationFile,
          header[0],
          "a calibration: no gate between input and read-out",
          "noise: " + device,
          "seed: " + seed);
    }
    if (truthFile != null) {
      TruthFile.write(run, target, seed, truthFile);
    }
    if (out == null) {
      Datasets.write(run.data(), terminal.out(), header);
    } else {
      Datasets.write(run.data(), out, header);
      terminal.inform("simulated " + extent + " into " + out + "; true fidelity " + fidelity);
    }
    run.warnings().forEach(terminal::warn);
    run.data().warnings().forEach(terminal::warn);
    return ExitStatus.SUCCESS;
  }

  private void requireConsistentFlags() {
    refuseIf(size != null && settings != null, "give --size or --settings, not both");
    refuseIf(
        designFile != null && (readout != null || inputs != null),
        "--design lists its own inputs and read-outs; leave out --readout and --inputs");
    refuseIf(exact && noise != null, "--exact adds no noise; leave out --exact or --noise");
    refuseIf(qubits != null && qubits < 1, "--qubits must be at least 1");
  }

  private void requireWritable() {
    List<Path> sources = OutputFiles.namedBy(target, model, readout);
    if (designFile != null) {
      sources.add(designFile);
    }
    requireWritable("--out", out, sources);
    requireWritable("--save-truth", truthFile, sources);
    requireWritable("--save-calibration", calibrationFile, sources);
  }

  private void requireWritable(String flag, @Nullable Path file, List<Path> sources) {
    if (file != null) {
      OutputFiles.requireWritable(file, sources);
      String earlier = flagsByOutput.put(file.toAbsolutePath().normalize(), flag);
      refuseIf(earlier != null, earlier + " and " + flag + " name the same file; choose two");
    }
  }

  private Target ideal(@Nullable Design listed) {
    int width = listed != null ? listed.outputQubits() : qubits != null ? qubits : 0;
    refuseIf(
        qubits != null && qubits != width,
        "--qubits is " + qubits + ", but the design has " + width + "; leave --qubits out");
    boolean gate = target.equals("random-gate");
    if (gate || target.equals("random-state")) {
      refuseIf(width == 0, target + " needs a width; give --qubits");
      return gate ? Simulation.randomGate(width, seed) : Simulation.randomState(width, seed);
    }
    return listed != null
        ? Targets.read(target, listed.inputQubits(), width)
        : Targets.read(target, width);
  }

  /** These read-outs after each product of the states that {@code --inputs} lists. */
  public static Design standardDesign(Target ideal, String readout, @Nullable String inputs) {
    ReadoutSet readouts = ReadoutSets.read(readout, ideal.outputQubits());
    if (inputs == null) {
      return Design.of(ideal.inputQubits(), readouts);
    }
    refuseIf(ideal.inputQubits() == 0, "a state has no inputs; leave --inputs out");
    return BadInputException.within(
        "--inputs",
        () -> Design.of(ideal.inputQubits(), ProductState.parse(inputs).factors(), readouts));
  }

  private NoiseModel withScatter(NoiseModel errors, Design design) {
    refuseIf(
        noise != null && design.kind().isCounted(),
        design.kind().label()
            + " have shot noise; give --shots in place of --noise, or another --readout");
    refuseIf(
        shots != null && design.kind().isEnsemble(),
        "NMR peaks have Gaussian noise; give --noise in place of --shots");
    NoiseModel counted = shots == null ? errors : errors.withShots(shots);
    NoiseModel blurred =
        BadInputException.within(
            "--noise", () -> noise == null ? counted : counted.with(Effect.GAUSSIAN, noise));
    return exact ? blurred.exact() : blurred;
  }

  private static String extent(Design design, Design full) {
    return design.rows()
        + (design.rows() < full.rows() ? " of " + full.rows() : "")
        + (design.kind().listsAllOutcomes()
            ? " settings of"
            : design.kind().isEnsemble() ? " NMR" : "")
        + (" " + design.kind().label());
  }
}
