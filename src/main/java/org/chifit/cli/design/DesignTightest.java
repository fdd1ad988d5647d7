package org.chifit.cli.design;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.analysis.Options;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.Terminal;
import org.chifit.design.FidelityDesign;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.io.Datasets;
import org.chifit.io.Designs;
import org.chifit.io.Targets;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.verdict.Ranges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code chifit design --size}. */
final class DesignTightest {
  @Option(
      names = "--size",
      paramLabel = "M",
      description =
          "Plan the M rows, or settings of counts, that certify --target best. With --passes, M for each number of passes.")
  @Nullable Integer size;

  @Option(
      names = "--noise",
      paramLabel = "SIGMA",
      description =
          "The noise of each value; for counts with --size alone, it means 1/SIGMA² shots.")
  @Nullable Double noise;

  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "With --size or --passes, the trials of each setting of counts. Default: 1000.")
  @Nullable Long shots;

  @Option(
      names = "--inputs",
      paramLabel = "STATES",
      description =
          "With --size or --passes, the states in which a qubit can be prepared. Default: 01+r.")
  @Nullable String inputs;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "With --size, the level of the interval. Default: 0.95.")
  double confidence = Options.DEFAULT_CONFIDENCE;

  int run(DesignCommand shared, Terminal terminal) throws IOException {
    int size = Objects.requireNonNull(this.size);
    if (shared.target == null) {
      throw new BadInputException("--size plans for one gate or state; add --target T");
    }
    refuseIf(shared.qubits != null && shared.qubits < 1, "--qubits must be at least 1");
    String readout = shared.readout != null ? shared.readout : shots != null ? "counts" : "nmr";
    shared.requireWritable(OutputFiles.namedBy(readout));
    Target target = Targets.read(shared.target, shared.qubits == null ? 0 : shared.qubits);
    Labels names = Flags.options(shared.check.reading).labels();
    Design candidates = Designs.standard(target, names, inputs, readout, shared.gateOn);
    boolean counts = candidates.kind().isCounted();
    FidelityDesign planner = planner(target, candidates).confidence(confidence);
    Dataset plan;
    terminal.finishOnInterrupt();
    try (Progress progress = new Progress(terminal, "design")) {
      plan = planner.choose(candidates, size, shared.seed, watcher(progress, terminal));
    }
    boolean stopped = terminal.stopRequested();
    FidelityDesign.Expected expected = planner.expected(plan, FidelityDesign.referenceFidelity());
    if (shared.json) {
      Json json = json(shared.target, candidates, plan, expected);
      terminal.deliver(shared.out, out -> JsonOutput.write(json, out));
    } else {
      terminal.deliver(shared.out, out -> Datasets.writeDesign(plan, out));
    }
    terminal.inform(
        (size + " of " + candidates.rows())
            + (counts ? " settings, of " + Text.count(trials(), "shot") + " each" : " rows")
            + (". At a true fidelity of " + FidelityDesign.referenceFidelity())
            + (", expect the " + Ranges.percent(confidence) + " interval ")
            + (Ranges.of(expected.lower(), expected.upper()) + "."));
    if (stopped) {
      terminal.fail("interrupted; the best rows so far were written");
    }
    return stopped ? ExitStatus.STOPPED : ExitStatus.SUCCESS;
  }

  private FidelityDesign planner(Target target, Design candidates) {
    refuseIf(
        candidates.kind().hasUnknownFlux(), "--size cannot plan projectors; give --readout counts");
    if (candidates.kind().isCounted()) {
      return FidelityDesign.withShots(target, trials());
    }
    refuseIf(shots != null, "--shots is for counts; give --noise, or --readout counts");
    if (noise == null) {
      throw new BadInputException(
          "the best rows depend on the noise; add --noise with its standard deviation");
    }
    return FidelityDesign.withNoise(target, noise);
  }

  /** N trials give an expectation value a standard deviation of up to 1/√N. */
  private long trials() {
    if (noise == null) {
      return shots == null ? NoiseModel.DEFAULT_SHOTS : shots;
    }
    refuseIf(shots != null, "for counts --noise stands for the shots; give only one of them");
    refuseIf(
        !(noise >= 1e-6 && noise <= 1),
        "for counts --noise is 1/√shots, from 1e-6 to 1, not " + noise + "; or give --shots");
    return Math.round(1 / (noise * noise));
  }

  private static FidelityDesign.Watcher watcher(Progress progress, Terminal terminal) {
    return new FidelityDesign.Watcher() {
      @Override
      public void update(double share) {
        progress.show(share, "searching");
      }

      @Override
      public boolean stopRequested() {
        return terminal.stopRequested();
      }
    };
  }

  private Json json(
      String target, Design candidates, Dataset plan, FidelityDesign.Expected expected) {
    Json json = Json.of("format", "chifit-design/1");
    json.put("target", target);
    json.put("readout", plan.kind().readoutLabel());
    json.put("size", Objects.requireNonNull(size));
    json.put("candidates", candidates.rows());
    if (plan.kind().isCounted()) {
      json.put("shots", trials());
    } else if (noise != null) {
      json.put("noise", noise);
    }
    json.put("fidelity", FidelityDesign.referenceFidelity());
    Json interval = Json.of("lower", expected.lower());
    interval.put("upper", expected.upper());
    interval.put("confidence", confidence);
    json.put("fidelityInterval", interval);
    json.put("rows", Datasets.configurations(plan));
    return json;
  }
}
