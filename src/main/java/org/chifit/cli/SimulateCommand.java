package org.chifit.cli;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Povm;
import org.chifit.io.Datasets;
import org.chifit.io.Designs;
import org.chifit.io.LabelFiles;
import org.chifit.io.NoiseModels;
import org.chifit.io.ReadOptions;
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

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Names for your own states and read-outs; list them as in --inputs a,b,c.")
  @Nullable Path labelsFile;

  @Option(
      names = "--gate-on",
      paramLabel = "1,2",
      description = "The gate acts on these qubits, and the others are ideal bystanders.")
  @Nullable String gateOn;

  @Option(
      names = "--instrument",
      paramLabel = "R",
      description =
          "Make this read-out, such as Z, after the gate, and write its outcome as the herald.")
  @Nullable String instrument;

  @Option(
      names = "--detector",
      description = "--target names a read-out, such as Z; write the counts of its tomography.")
  boolean detector;

  @Option(
      names = "--passes",
      paramLabel = "0,1,2,4",
      description = "Measure every setting with the gate applied each of these numbers of times.")
  @Nullable String passes;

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
          "The noise model: none (default), coherent, decoherence, nmr, circuit, misread, good-gate or a file.")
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
    Labels names = labelsFile == null ? Labels.NONE : LabelFiles.read(labelsFile);
    ReadOptions reading = ReadOptions.DEFAULT.withLabels(names).withDetector(detector);
    Dataset rows = designFile == null ? null : Datasets.readDesign(designFile, reading);
    Design listed = rows == null ? null : Designs.placed(Design.of(rows), gateOn);
    Target ideal = detector ? wire(names) : ideal(listed);
    Design full =
        detector
            ? detectorDesign(ideal, names, rows)
            : listed != null
                ? listed
                : Designs.standard(
                    ideal, names, inputs, readout == null ? "counts" : readout, gateOn);
    Design design =
        repeated(
            size != null
                ? full.sampleRows(size, seed)
                : settings != null ? full.sampleSettings(settings, seed) : full);
    Simulation run = simulate(ideal, names, design, withScatter(errors, design));
    Dataset data = detector ? run.asDetector() : run.data();
    String extent =
        extent(design, repeated(full))
            + (data.hasPasses()
                ? ", at passes "
                    + data.byPasses().keySet().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(" "))
                : "");
    String fidelity = String.format(Locale.ROOT, "%.6f", run.truth().fidelity(ideal));
    String[] header = {
      "simulated by chifit, not measured",
      "target: "
          + target
          + (gateOn == null ? "" : " on " + gateOn)
          + (instrument == null ? "" : ", then the instrument " + instrument),
      "design: " + extent,
      "noise: " + run.noise(),
      "seed: " + seed,
      detector ? "the counts of a detector" : "true fidelity to the target: " + fidelity
    };
    if (calibrationFile != null) {
      refuseIf(
          design.kind().isEnsemble(),
          "NMR peaks have no read-out errors to calibrate; leave --save-calibration out");
      NoiseModel device = run.noise();
      Datasets.write(
          Simulation.calibration(design.readQubits(), device, seed),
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
      Datasets.write(data, terminal.out(), header);
    } else {
      Datasets.write(data, out, header);
      terminal.inform(
          "simulated " + extent + " into " + out + (detector ? "" : "; true fidelity " + fidelity));
    }
    run.warnings().forEach(terminal::warn);
    run.data().warnings().forEach(terminal::warn);
    return ExitStatus.SUCCESS;
  }

  private Design repeated(Design design) {
    if (passes == null) {
      return design;
    }
    int[] numbers = Designs.passes(passes).stream().mapToInt(Integer::intValue).toArray();
    return BadInputException.within("--passes", () -> design.withPasses(numbers));
  }

  private Simulation simulate(Target ideal, Labels names, Design design, NoiseModel errors) {
    String cell = instrument;
    if (cell == null) {
      return Simulation.run(ideal, design, errors, seed);
    }
    Povm middle = BadInputException.within("--instrument", () -> names.readout(cell));
    return Simulation.heralded(ideal, middle, design, errors, seed);
  }

  /** A detector is simulated as the read-out after an identity, which takes the model's errors. */
  private Target wire(Labels names) {
    int width =
        BadInputException.within("--target of a --detector", () -> names.readout(target)).qubits();
    return Targets.read("i", width);
  }

  private void requireConsistentFlags() {
    refuseIf(
        detector
            && Stream.of(readout, gateOn, instrument, qubits, truthFile).anyMatch(Objects::nonNull),
        "with --detector, --target is the read-out and there is no gate; leave out --readout, --gate-on, --instrument, --qubits and --save-truth");
    refuseIf(detector && passes != null, "a --detector has no gate to repeat; leave --passes out");
    refuseIf(size != null && settings != null, "give --size or --settings, not both");
    refuseIf(
        designFile != null && (readout != null || inputs != null),
        "--design lists its own inputs and read-outs; leave out --readout and --inputs");
    refuseIf(exact && noise != null, "--exact adds no noise; leave out --exact or --noise");
    refuseIf(qubits != null && qubits < 1, "--qubits must be at least 1");
  }

  private void requireWritable() {
    List<Path> sources = OutputFiles.namedBy(target, model, readout);
    Stream.of(designFile, labelsFile).filter(Objects::nonNull).forEach(sources::add);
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

  /** The design's inputs, or the standard ones, before the read-out that {@code --target} names. */
  private Design detectorDesign(Target wire, Labels names, @Nullable Dataset listed) {
    ReadoutSet one = ReadoutSet.products(names, List.of(target), wire.outputQubits());
    List<ProductState> states =
        listed != null
            ? listed.measurements().stream().map(Measurement::input).distinct().toList()
            : Designs.inputs(names, inputs == null ? "01+r" : inputs);
    return Design.ofStates(wire.inputQubits(), states, one);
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
