package org.chifit.cli.nmr;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.batch.Seeds;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.Molecules;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Sequences;
import org.chifit.io.file.OutputFiles;
import org.chifit.nmr.Deviation;
import org.chifit.nmr.Lpps;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.SpatialAveraging;
import org.chifit.report.DeviationSummary;
import org.chifit.report.PulseTables;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.simulate.Design;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chifit pseudo-pure}. */
@Command(
    header = "Show and simulate the preparation of a pseudo-pure NMR state.",
    footer = {
      "%nExamples:",
      "  chifit pseudo-pure spatial --molecule diethyl-fluoromalonate",
      "  chifit pseudo-pure tt1 --spins 4 --form circuit"
    })
public final class PseudoPureCommand implements Subcommand {
  @Parameters(paramLabel = "METHOD", description = "spatial, tt1, tt2 or tt3.")
  String method = "";

  @Option(
      names = "--molecule",
      paramLabel = "NAME|FILE",
      description = "Default: chloroform, and for a labelled state chloroform:C,H.")
  @Nullable String molecule;

  @Option(names = "--spins", paramLabel = "N", description = "N like spins in place of a molecule.")
  @Nullable Integer spins;

  @Option(
      names = "--form",
      paramLabel = "F",
      description = "permutation, circuit or pulses. Default: pulses where there are some.")
  @Nullable String form;

  @Option(names = "--relax", description = "Let the spins relax during the pulses' delays.")
  boolean relax;

  @Option(
      names = "--peaks",
      paramLabel = "FILE",
      split = ",",
      description = "Write each turn's simulated peaks to its own file.")
  List<Path> peaks = new ArrayList<>();

  @Option(names = "--readout", paramLabel = "R", description = "Their read-outs (default: nmr).")
  String readout = "nmr";

  @Option(names = "--noise", paramLabel = "SIGMA", description = "Their noise (default: 0).")
  double noise;

  @Option(names = "--seed", paramLabel = "S", description = "Decides that noise (default: 1).")
  long seed = 1;

  @Mixin ResultOutput output;

  /** How the state is made, in its two forms, and what comes out. */
  private record Outcome(List<Section> recipe, Json keys, DeviationSummary summary) {}

  /** The method called like {@code tt1} or {@code lpps-tt1}, if any. */
  static @Nullable Lpps labelled(String name) {
    for (Lpps each : Lpps.values()) {
      if (name.equalsIgnoreCase(each.label()) || name.equalsIgnoreCase("lpps-" + each.label())) {
        return each;
      }
    }
    return null;
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    Lpps labelled = labelled(method);
    refuseIf(
        labelled == null && !method.equalsIgnoreCase("spatial"),
        "unknown method \"" + method + "\"; choose spatial, tt1, tt2 or tt3");
    refuseIf(spins != null && molecule != null, "give --spins or --molecule, not both");
    refuseIf(noise != 0 && peaks.isEmpty(), "--noise is for simulated peaks; give --peaks too");
    List<@Nullable Path> outputs = new ArrayList<>(peaks);
    outputs.add(output.file);
    ResultOutput.requireWritable(OutputFiles.namedBy(readout, molecule), outputs);
    Outcome outcome = labelled == null ? spatial() : twoTurns(labelled);
    if (!peaks.isEmpty()) {
      writePeaks(outcome.summary.turns());
    }
    List<Section> sections = new ArrayList<>(outcome.recipe);
    sections.addAll(outcome.summary.sections());
    output.deliver(outcome.keys.with(outcome.summary.json()), sections, terminal);
    return ExitStatus.SUCCESS;
  }

  private Outcome spatial() {
    refuseIf(
        spins != null || (form != null && !form.equals("pulses")),
        "spatial averaging is pulses on a molecule; leave out --spins and --form");
    Molecule sample = Molecules.read(molecule == null ? "chloroform" : molecule);
    PulseSequence sequence = relaxed(SpatialAveraging.sequence(sample));
    Json keys = keys("spatial", "pulses");
    keys.put("steps", PulseTables.json(sequence));
    Deviation made = Deviation.of(sequence.evolveDeviation(sample.thermal()));
    return new Outcome(
        List.of(PulseTables.steps("Spatial averaging, simulated", sequence)),
        keys,
        new DeviationSummary(List.of(made), SpatialAveraging.target(sample.size())));
  }

  private Outcome twoTurns(Lpps labelled) {
    Molecule sample =
        spins != null ? null : Molecules.read(molecule == null ? "chloroform:C,H" : molecule);
    double[] gammas = sample != null ? sample.polarisations() : likeSpins();
    int n = gammas.length;
    boolean pulsed =
        n == 2 && sample != null && sample.nuclei().size() == 2 && sample.coupling(1, 2) > 0;
    String chosen = form != null ? form : pulsed ? "pulses" : "circuit";
    refuseIf(relax && !chosen.equals("pulses"), "only pulses take time; leave out --relax");
    String title = "Second turn of LPPS-" + labelled + ", simulated";
    Json keys = keys(labelled.label(), chosen);
    List<Section> recipe = new ArrayList<>();
    TextTable table = new TextTable("l");
    List<Deviation> turns;
    switch (chosen) {
      case "permutation" -> {
        int[] images = labelled.permutation(n);
        for (int k = 0; k < images.length; k++) {
          table.row(Text.bits(k, n) + " → " + Text.bits(images[k], n));
        }
        keys.put("permutation", Arrays.stream(images).boxed().toList());
        recipe.add(new Section(title, table));
        turns = labelled.byPermutation(gammas);
      }
      case "circuit" -> {
        List<String> gates = PulseTables.gates(labelled.circuit(n));
        gates.forEach(table::row);
        keys.put("circuit", gates);
        recipe.add(new Section(title, table, List.of("A gate's last spin is its target.")));
        turns = labelled.byCircuit(gammas);
      }
      case "pulses" -> {
        if (sample == null || !pulsed) {
          throw new BadInputException(
              "the pulses are for two spins of different nuclei with J > 0; use --form circuit");
        }
        PulseSequence sequence = relaxed(Sequences.read("lpps-" + labelled.label(), sample));
        PulseSequence opening = labelled.opening(sample);
        keys.put("opening", PulseTables.json(opening));
        keys.put("steps", PulseTables.json(sequence));
        if (!opening.steps().isEmpty()) {
          recipe.add(PulseTables.steps("Start of both turns", opening));
        }
        recipe.add(PulseTables.steps(title, sequence));
        turns = labelled.byPulses(sequence);
      }
      default -> throw new BadInputException("--form takes permutation, circuit or pulses");
    }
    return new Outcome(recipe, keys, new DeviationSummary(turns, labelled.target(n)));
  }

  private double[] likeSpins() {
    int count = spins == null ? 0 : spins;
    refuseIf(count < 2 || count > 10, "--spins takes 2 to 10");
    double[] gammas = new double[count];
    Arrays.fill(gammas, 1);
    return gammas;
  }

  private PulseSequence relaxed(PulseSequence sequence) {
    return relax ? sequence.relaxing() : sequence;
  }

  private static Json keys(String name, String chosen) {
    return Json.of("format", "chifit-preparation/1")
        .with("simulated", true)
        .with("method", name)
        .with("form", chosen);
  }

  private void writePeaks(List<Deviation> turns) {
    refuseIf(
        peaks.size() != turns.size(),
        "--peaks needs one file for each turn, which here is " + turns.size());
    Dataset design = Design.of(0, ReadoutSets.read(readout, turns.get(0).spins())).configurations();
    UniformRandomProvider random = Seeds.random(seed);
    for (int k = 0; k < turns.size(); k++) {
      Datasets.write(
          turns.get(k).simulate(design, noise, random),
          peaks.get(k),
          "simulated by chifit, not measured",
          "deviation matrix of " + method + ", turn " + (k + 1),
          "noise: " + noise + ", seed: " + seed);
    }
  }
}
