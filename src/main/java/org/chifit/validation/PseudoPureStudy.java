package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.Text;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Dataset;
import org.chifit.io.Molecules;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Sequences;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.Deviation;
import org.chifit.nmr.DeviationFit;
import org.chifit.nmr.Flip;
import org.chifit.nmr.Lpps;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.PulseSequence;
import org.chifit.nmr.SpatialAveraging;
import org.chifit.operator.Gates;
import org.chifit.simulate.Design;

/** The LPPS-TT methods: their matrices, circuits and pulses, and their simulated tomography. */
final class PseudoPureStudy implements Study {
  private static final double ROUNDING = 1e-10;
  private static final List<Lpps> METHODS = List.of(Lpps.values());

  private final double[] gammas;
  private final Map<Lpps, double[]> matrices = new EnumMap<>(Lpps.class);
  private final Map<Lpps, double[]> secondTurns = new EnumMap<>(Lpps.class);
  private final Molecule molecule;
  private final Dataset design;
  private final List<String> unseen;
  private final double noise;
  private final Counted trials;
  private final double publishedOverlap;

  PseudoPureStudy(ConfigNode settings) {
    settings.allowOnly(
        "gammas",
        "methods",
        "molecule",
        "readouts",
        "unseen",
        "noise",
        "trials",
        "quickTrials",
        "overlap");
    gammas = numbers(settings.get("gammas"), 2, 8);
    ConfigNode methods = settings.get("methods").allowOnly("tt1", "tt2", "tt3");
    for (Lpps method : METHODS) {
      ConfigNode published = methods.get(method.label()).allowOnly("matrix", "secondTurn");
      matrices.put(method, numbers(published.get("matrix"), 8, 8));
      secondTurns.put(method, numbers(published.get("secondTurn"), 4, 4));
    }
    molecule = Molecules.read(settings.get("molecule").text());
    if (molecule.size() < 2 || molecule.size() > 5) {
      throw settings.get("molecule").refusal("the molecule must have 2 to 5 spins");
    }
    design =
        Design.of(0, ReadoutSets.read(settings.get("readouts").text(), molecule.size()))
            .configurations();
    unseen = settings.get("unseen").list().stream().map(ConfigNode::text).toList();
    noise = settings.get("noise").number();
    trials = Counted.of(settings, "trials", 1, 100_000);
    if (noise < 0) {
      throw settings.get("noise").refusal("noise must not be negative");
    }
    publishedOverlap = settings.get("overlap").number();
  }

  private static double[] numbers(ConfigNode list, int least, int most) {
    double[] numbers = list.numbers();
    if (numbers.length < least || numbers.length > most) {
      throw list.refusal("give " + least + (most > least ? " to " + most : "") + " numbers");
    }
    return numbers;
  }

  @Override
  public void run(Session session, Findings findings) {
    eachSize(findings, "The two turns add up to the stated matrix", this::addsUp);
    eachSize(findings, "The circuit is the permutation", PseudoPureStudy::circuitIsPermutation);
    findings.check(
        "The permutation of three spins is eq. 7", METHODS, Lpps::label, this::isPrintedMatrix);
    findings.check(
        "The second turn of two spins is as printed", METHODS, Lpps::label, this::isPrintedTurn);
    findings.check(
        "The pulses of eq. 4 make the permutation's turns",
        METHODS,
        Lpps::label,
        PseudoPureStudy::pulsesAgree);
    double fidelity = Sequences.read("cnot").process().channel().fidelity(Gates.CNOT);
    findings.check(
        "The pulses of eq. 5 make a CNOT",
        fidelity > 1 - ROUNDING,
        "fidelity " + Text.fixed(fidelity, 10));
    List<String> missed =
        DeviationFit.of(
                Deviation.of(molecule.thermal()).simulate(design, 0, Seeds.random(session.seed())))
            .unseen();
    findings.check(
        "The read-outs miss exactly " + unseen, missed.equals(unseen), missed.toString());
    signals(findings);
    tomography(session, findings);
  }

  private void eachSize(Findings findings, String claim, BiPredicate<Lpps, Integer> holds) {
    List<String> exceptions = new ArrayList<>();
    for (Lpps method : METHODS) {
      for (int n = 2; n <= gammas.length; n++) {
        if (!holds.test(method, n)) {
          exceptions.add(method.label() + " on " + n + " spins");
        }
      }
    }
    findings.check(
        claim + ", for 2 to " + gammas.length + " spins",
        METHODS.size() * (gammas.length - 1),
        exceptions);
  }

  private boolean addsUp(Lpps method, int n) {
    double[] used = Arrays.copyOf(gammas, n);
    ComplexMatrix stated = method.target(n).matrix().scale(method.signal(used));
    return same(stated, Deviation.sum(method.byPermutation(used)))
        && same(stated, Deviation.sum(method.byCircuit(used)));
  }

  private static boolean circuitIsPermutation(Lpps method, int n) {
    int[] images = IntStream.range(0, 1 << n).toArray();
    for (Flip gate : method.circuit(n)) {
      Arrays.setAll(images, k -> gate.apply(images[k], n));
    }
    return Arrays.equals(images, method.permutation(n));
  }

  private boolean isPrintedMatrix(Lpps method) {
    double[] columns = matrices.getOrDefault(method, new double[8]);
    int[] images = method.permutation(3);
    return IntStream.range(0, 8).allMatch(column -> columns[images[column]] == column);
  }

  private boolean isPrintedTurn(Lpps method) {
    return Arrays.equals(method.byPermutation(1, 4).get(1).populations(), secondTurns.get(method));
  }

  private static boolean pulsesAgree(Lpps method) {
    PulseSequence pulses = Sequences.read("lpps-" + method.label());
    List<Deviation> expected = method.byPermutation(pulses.molecule().polarisations());
    List<Deviation> made = method.byPulses(pulses);
    return IntStream.range(0, 2)
        .allMatch(turn -> same(expected.get(turn).matrix(), made.get(turn)));
  }

  private static boolean same(ComplexMatrix expected, Deviation found) {
    return expected.minus(found.matrix()).largestModulus() <= ROUNDING;
  }

  private void signals(Findings findings) {
    FindingsTable table =
        findings
            .table("signals", "Signal and gates on " + molecule)
            .remark("The labelled signals are sums of two turns, and spend one spin as the label.");
    for (Lpps method : METHODS) {
      List<Flip> circuit = method.circuit(molecule.size());
      int[] counts = new int[3];
      circuit.forEach(gate -> counts[Math.min(2, gate.controls().size())]++);
      addSignal(
          table,
          method.label(),
          method.signal(molecule.polarisations()),
          counts[0],
          counts[1],
          counts[2]);
    }
    addSignal(
        table, "spatial", SpatialAveraging.signal(molecule), Double.NaN, Double.NaN, Double.NaN);
  }

  private static void addSignal(
      FindingsTable table, String method, double signal, Number... gates) {
    table
        .row()
        .word("method", method)
        .number("signal", "signal", 3, signal)
        .number("x", "X", 0, gates[0])
        .number("cnot", "CNOT", 0, gates[1])
        .number("toffoli", "Toffoli", 0, gates[2]);
  }

  private void tomography(Session session, Findings findings) {
    int count = trials.in(session);
    FindingsTable table =
        findings.table("tomography", "Simulated tomography at σ = " + noise + ", mean of " + count);
    List<String> inexact = new ArrayList<>();
    long seed = session.seed();
    for (Lpps method : METHODS) {
      double[] used = molecule.polarisations();
      if (!(trial(method, used, design, 0, Seeds.random(seed))[3] <= ROUNDING)) {
        inexact.add(method.label());
      }
      int stream = METHODS.indexOf(method);
      List<double[]> results =
          session.map(
              method.label(),
              count,
              k -> trial(method, used, design, noise, Seeds.random(seed, stream, k)));
      double[] means = new double[4];
      Arrays.setAll(means, k -> results.stream().mapToDouble(each -> each[k]).sum() / count);
      table
          .row()
          .word("method", method.label())
          .number("firstOverlap", "overlap: turn 1", 4, means[0])
          .number("secondOverlap", "turn 2", 4, means[1])
          .number("sumOverlap", "sum", 4, means[2])
          .number("sumError", "relative error of the sum", 3, means[3])
          .number("publishedOverlap", "published mean, over", 3, publishedOverlap);
    }
    findings.check("Tomography without noise returns the stated matrix", METHODS.size(), inexact);
  }

  /** The overlaps of both turns and of their sum, and the sum's relative error. */
  private static double[] trial(
      Lpps method, double[] gammas, Dataset design, double sigma, UniformRandomProvider random) {
    List<Deviation> turns = method.byPermutation(gammas);
    List<Deviation> seen =
        turns.stream()
            .map(turn -> DeviationFit.of(turn.simulate(design, sigma, random)).estimate())
            .toList();
    Deviation sum = Deviation.sum(seen);
    Deviation target = method.target(gammas.length);
    return new double[] {
      seen.get(0).overlap(turns.get(0)),
      seen.get(1).overlap(turns.get(1)),
      sum.overlap(target),
      sum.error(target)
    };
  }
}
