package org.chifit.cli.design;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Terminal;
import org.chifit.design.MinimalSet;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.ReadoutSets;
import org.chifit.io.file.JsonOutput;
import org.chifit.report.DesignSummary;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import picocli.CommandLine.Option;

/** {@code chifit design --minimal}. */
final class DesignMinimal {
  @Option(names = "--minimal", description = "Plan the smallest complete set of read-outs.")
  boolean chosen;

  @Option(names = "--per-spin", description = "With --minimal, read one spin's spectrum at a time.")
  boolean perSpin;

  @Option(
      names = "--process",
      description =
          "With --minimal, plan for a gate: the set follows each product of 0, 1, + and r.")
  boolean process;

  @Option(names = "--all", description = "With --minimal, list every smallest set, one on a line.")
  boolean all;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "With --minimal, the integer solver's time for a proof. Default: 10.")
  double seconds = 10;

  int run(DesignCommand shared, Terminal terminal) throws IOException {
    DataKind kind = kind(shared.readout == null ? "nmr" : shared.readout);
    Integer qubits = shared.qubits;
    if (qubits == null) {
      throw new BadInputException("--minimal needs the number of qubits; add --qubits N");
    }
    requireConsistentFlags(kind);
    shared.requireWritable(List.of());
    if (all) {
      listAll(MinimalSet.every(qubits, perSpin), shared, terminal);
      return ExitStatus.SUCCESS;
    }
    MinimalSet set = find(kind, qubits, shared.seed);
    if (shared.json) {
      Json json = json(set.readouts(), set.lowerBound());
      json.put("readouts", set.readouts().labels());
      terminal.deliver(shared.out, out -> JsonOutput.write(json, out));
    } else {
      Dataset plan = Design.of(process ? qubits : 0, set.readouts()).configurations();
      terminal.deliver(shared.out, out -> Datasets.writeDesign(plan, out));
    }
    boolean few = set.readouts().size() <= 50;
    terminal.inform(
        DesignSummary.of(set) + (few ? ": " + String.join(" ", set.readouts().labels()) : ""));
    return ExitStatus.SUCCESS;
  }

  private static DataKind kind(String name) {
    return ReadoutSets.kind(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown --readout \""
                        + name
                        + "\"; choose nmr, counts, expectations or projectors"));
  }

  private void requireConsistentFlags(DataKind kind) {
    refuseIf(
        kind != DataKind.PEAKS && (perSpin || all),
        (perSpin ? "--per-spin" : "--all") + " is for NMR; leave it out, or give --readout nmr");
    refuseIf(all && process, "--all lists read-outs without inputs; leave --process out");
    refuseIf(
        !(seconds >= 0 && seconds <= 1e8), "--time-limit takes 0 to 1e8 seconds, not " + seconds);
  }

  private MinimalSet find(DataKind kind, int width, long seed) {
    Duration limit = Duration.ofMillis(Math.round(1000 * seconds));
    return switch (kind) {
      case COUNTS -> MinimalSet.ofCounts(width);
      case EXPECTATIONS -> MinimalSet.ofExpectations(width);
      case PROJECTORS -> MinimalSet.ofProjectors(width);
      case PEAKS ->
          perSpin
              ? MinimalSet.ofSpectra(width, limit, seed)
              : MinimalSet.ofRotations(width, limit, seed);
    };
  }

  private void listAll(List<ReadoutSet> sets, DesignCommand shared, Terminal terminal)
      throws IOException {
    ReadoutSet first = sets.get(0);
    if (shared.json) {
      Json json = json(first, first.size());
      json.put("sets", sets.stream().map(ReadoutSet::labels).toList());
      terminal.deliver(shared.out, out -> JsonOutput.write(json, out));
    } else {
      List<String> lines = sets.stream().map(set -> String.join(" ", set.labels()) + "\n").toList();
      terminal.deliver(shared.out, out -> out.write(String.join("", lines)));
    }
    terminal.inform(
        sets.size() + " sets of " + DesignSummary.size(first) + ", proven smallest by trying all");
  }

  private Json json(ReadoutSet set, long lowerBound) {
    return Json.of("format", "chifit-minimal/1")
        .with("readout", set.kind().readoutLabel())
        .with("qubits", set.qubits())
        .with("perSpin", perSpin)
        .with("size", set.size())
        .with("proven", set.size() == lowerBound)
        .with("lowerBound", lowerBound);
  }
}
