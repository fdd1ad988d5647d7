package org.chifit.cli.design;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.io.Datasets;
import org.chifit.io.Designs;
import org.chifit.io.NoiseModels;
import org.chifit.io.Targets;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Limits;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.passes.Assumption;
import org.chifit.passes.Forecast;
import org.chifit.passes.Planner;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code chifit design --passes}, and {@code --check} of a design that has passes. */
final class DesignPasses {
  /** The flags that say what a forecast assumes. */
  static final List<String> ASSUMING =
      List.of("--model", "--infidelity", "--total-shots", "--shots", "--noise");

  private static final int MOST_SHOTS = 1_000_000_000;

  @Option(
      names = "--total-shots",
      paramLabel = "N",
      description = "With --passes, the trials of all circuits together, in place of --shots.")
  @Nullable Long totalShots;

  @Option(
      names = "--infidelity",
      paramLabel = "R",
      description =
          "With --passes, the gate's assumed process infidelity, in place of the model's.")
  @Nullable Double infidelity;

  @Option(
      names = "--model",
      paramLabel = "NAME|FILE",
      description =
          "With --passes, the assumed noise model. Default: good-gate, with an infidelity near 1e-3.")
  String model = "good-gate";

  @Option(
      names = "--max-passes",
      paramLabel = "K",
      description = "With --passes auto, the longest run that the apparatus allows.")
  @Nullable Integer maxPasses;

  int run(DesignCommand shared, Terminal terminal) throws IOException {
    DesignTightest sizes = shared.tightest;
    List<Integer> listed =
        List.copyOf(
            new TreeSet<>(
                Objects.requireNonNull(Flags.options(shared.check.reading).reading().passes())));
    boolean auto = listed.isEmpty();
    refuseIf(
        listed.size() == 1,
        "one number of passes cannot separate the gate from the apparatus; give --passes auto, or a list such as 0,1,4,16");
    refuseIf(maxPasses != null && !auto, "--max-passes is for --passes auto; leave one out");
    refuseIf(
        maxPasses != null && (maxPasses < 2 || maxPasses > Limits.PASSES),
        "--max-passes must be from 2 to " + Limits.PASSES + ", not " + maxPasses);
    refuseIf(shared.qubits != null && shared.qubits < 1, "--qubits must be at least 1");
    String readout =
        shared.readout != null ? shared.readout : sizes.noise != null ? "nmr" : "counts";
    shared.requireWritable(OutputFiles.namedBy(readout, model));
    Unitary target = gate(Targets.read(name(shared), shared.qubits == null ? 0 : shared.qubits));
    Design candidates = Designs.standard(target, Labels.NONE, sizes.inputs, readout, null);
    Assumption assumed = assumption(target, candidates, shared);
    refuseIf(
        auto && maxPasses == null && assumed.infidelity() * Limits.PASSES < 1,
        "the assumed gate hardly decays, so no run is long enough; give a larger --infidelity, or --max-passes");
    Planner planner =
        new Planner(
            assumed,
            candidates,
            sizes.size == null ? candidates.rows() : sizes.size,
            rows -> shots(rows, assumed, sizes));
    Forecast forecast =
        auto ? planner.upTo(maxPasses == null ? Limits.PASSES : maxPasses) : planner.with(listed);
    Outlook outlook = new Outlook(name(shared), assumed, forecast);
    refuseIf(
        !forecast.isDetermined(),
        "this plan would not determine the fidelity; "
            + (sizes.size == null ? "give more shots, inputs or read-outs" : "give a larger --size")
            + (auto ? "" : ", or other passes"));
    Dataset plan = forecast.design().configurations();
    if (shared.json) {
      Json json = outlook.json().with("rows", Datasets.configurations(plan));
      terminal.deliver(shared.out, out -> JsonOutput.write(json, out));
    } else {
      String[] comments = outlook.sentences().toArray(String[]::new);
      terminal.deliver(shared.out, out -> Datasets.writeDesign(plan, out, comments));
    }
    outlook.sentences().forEach(terminal::inform);
    outlook.warnings().forEach(terminal::warn);
    return ExitStatus.SUCCESS;
  }

  /** Gives the forecast for a design that someone else chose. */
  void check(Dataset rows, DesignCommand shared, ResultOutput output, Terminal terminal)
      throws IOException {
    shared.requireWritable(OutputFiles.namedBy(model));
    Design design = Design.of(rows);
    Unitary target = gate(Targets.read(name(shared), design.inputQubits(), design.outputQubits()));
    Assumption assumed = assumption(target, design, shared);
    Forecast forecast =
        new Forecast(assumed, design, shots(design.rows(), assumed, shared.tightest));
    Outlook outlook = new Outlook(name(shared), assumed, forecast);
    output.deliver(outlook::json, outlook::sections, terminal);
  }

  private static String name(DesignCommand shared) {
    if (shared.target == null) {
      throw new BadInputException("what passes can tell depends on the gate; add --target T");
    }
    return shared.target;
  }

  private static Unitary gate(Target target) {
    if (target instanceof Unitary gate) {
      return gate;
    }
    throw new BadInputException("passes are planned for a unitary gate, but --target is " + target);
  }

  private Assumption assumption(Unitary target, Design design, DesignCommand shared) {
    Double noise = shared.tightest.noise;
    boolean shots = shared.tightest.shots != null;
    refuseIf(shots && totalShots != null, "give --shots or --total-shots, not both");
    refuseIf(
        design.kind().isCounted() && noise != null,
        "counts have shot noise; give --shots or --total-shots in place of --noise");
    refuseIf(
        !design.kind().isCounted() && (shots || totalShots != null),
        "shots are for counts; give --noise, or --readout counts");
    refuseIf(
        infidelity != null && !(infidelity > 0 && infidelity <= 0.5),
        "--infidelity must be above 0 and at most 0.5, such as 1e-3, not " + infidelity);
    NoiseModel given = NoiseModels.read(model);
    NoiseModel ofGate =
        infidelity == null ? given : Assumption.errors(infidelity, target.inputQubits());
    return new Assumption(
        target,
        ofGate.truth(target, shared.seed),
        noise == null
            ? given
            : BadInputException.within("--noise", () -> given.with(Effect.GAUSSIAN, noise)));
  }

  /** The trials of each of so many circuits. */
  private int shots(long circuits, Assumption assumed, DesignTightest sizes) {
    long each =
        totalShots != null
            ? totalShots / circuits
            : sizes.shots != null
                ? sizes.shots
                : assumed.apparatus().shots().orElse(NoiseModel.DEFAULT_SHOTS);
    refuseIf(
        each < 1 || each > MOST_SHOTS,
        (totalShots == null ? "--shots" : "--total-shots")
            + (" gives each of " + circuits + " circuits " + each + " shots")
            + (", but they need 1 to " + MOST_SHOTS));
    return (int) each;
  }
}
