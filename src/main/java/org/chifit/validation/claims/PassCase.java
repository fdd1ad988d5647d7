package org.chifit.validation.claims;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.Options;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Labels;
import org.chifit.io.Designs;
import org.chifit.io.NoiseModels;
import org.chifit.io.Targets;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Unitary;
import org.chifit.passes.FrameFree;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Status;
import org.chifit.validation.Counted;
import org.chifit.verdict.FrameFreeFidelity;
import org.chifit.verdict.Verdict;

/** Repeated gates of one infidelity behind a faulty apparatus, in a {@link PassStudy}. */
final class PassCase {
  /** Chance puts an estimate this many standard deviations off once in two million times. */
  static final int FAR = 5;

  /**
   * One simulated experiment and its fit.
   *
   * @param truth the true gate's frame-free fidelity
   * @param gain the log-likelihood of the estimate, less that of the true gate and apparatus
   */
  record Repeat(
      String gate,
      double truth,
      Optional<FrameFreeFidelity> found,
      double gain,
      Status status,
      Verdict.Kind verdict) {
    /** A fit that gave no interval misses. */
    boolean covers() {
      return found.filter(it -> it.lower() <= truth && truth <= it.upper()).isPresent();
    }

    double error() {
      return found.map(it -> it.value() - truth).orElse(Double.NaN);
    }

    double sd() {
      return found.map(FrameFreeFidelity::sd).orElse(Double.NaN);
    }

    /** The truth is among the models that are searched, so the best one is at least as likely. */
    boolean isAstray() {
      return !(gain >= 0 && Math.abs(error()) <= FAR * sd());
    }

    boolean isSuspect() {
      return verdict == Verdict.Kind.SUSPECT;
    }
  }

  private record Gate(String name, Unitary unitary, Design design, int size) {}

  final String name;
  final double infidelity;
  final boolean quick;
  private final List<Gate> gates;
  private final int[] passes;
  private final NoiseModel largest;

  PassCase(String name, ConfigNode node, ConfigNode noise) {
    node.allowOnly("gates", "infidelity", "passes", "size", "quick");
    this.name = name;
    quick = node.find("quick").map(ConfigNode::bool).orElse(false);
    infidelity = node.get("infidelity").number();
    if (!(infidelity > 0 && infidelity < 0.5)) {
      throw node.get("infidelity").refusal("give a number between 0 and 0.5");
    }
    NoiseModel given = NoiseModels.of(noise);
    largest = given.withShots(given.shots().orElse(NoiseModel.DEFAULT_SHOTS));
    gates = node.get("gates").list().stream().map(gate -> gate(gate, node)).toList();
    if (gates.isEmpty()) {
      throw node.get("gates").refusal("give at least one gate");
    }
    ConfigNode numbers = node.get("passes");
    passes = numbers.list().stream().mapToInt(ConfigNode::integer).toArray();
    if (passes.length < 2) {
      throw numbers.refusal("give at least two numbers of passes");
    }
    numbers.check(() -> gates.get(0).design.withPasses(passes));
    gates.forEach(gate -> noise.check(() -> model(gate, 0)));
  }

  private static Gate gate(ConfigNode name, ConfigNode experiment) {
    if (!(name.check(() -> Targets.read(name.text(), 0)) instanceof Unitary unitary)
        || unitary.inputQubits() > 3) {
      throw name.refusal("give a unitary gate of at most three qubits");
    }
    Design design = Designs.standard(unitary, Labels.NONE, null, "counts", null);
    int all = (int) design.rows();
    int size = experiment.find("size").map(given -> Counted.from(given, 1, all)).orElse(all);
    return new Gate(name.text(), unitary, design, size);
  }

  /** Simulates and fits as {@code chifit fit} would. The gates take turns. */
  Repeat repeat(int index, long seed) {
    Gate gate = gates.get(index % gates.size());
    Design design = gate.design.sampleRows(gate.size, seed).withPasses(passes);
    NoiseModel model = model(gate, seed);
    Simulation run = Simulation.run(gate.unitary, design, model, seed);
    double[] frequencies = run.data().values();
    double[] chances = Simulation.run(gate.unitary, design, model.exact(), seed).data().values();
    double surprise =
        -model.shots().orElseThrow()
            * IntStream.range(0, chances.length)
                .filter(k -> frequencies[k] > 0)
                .mapToDouble(k -> frequencies[k] * Math.log(chances[k]))
                .sum();
    Analysis analysis =
        Analysis.of(run.data(), Options.DEFAULT.withTarget(gate.unitary, gate.name));
    return new Repeat(
        gate.name,
        FrameFree.of(run.truth(), gate.unitary),
        analysis.frameFreeFidelity(),
        surprise - analysis.fit().objective(),
        analysis.fit().status(),
        analysis.verdict().kind());
  }

  /** Each strength is uniform up to the largest; then the gate's are scaled to the infidelity. */
  private NoiseModel model(Gate gate, long seed) {
    UniformRandomProvider random = Seeds.random(seed);
    NoiseModel drawn = largest;
    for (Effect effect : Effect.values()) {
      double[] most = largest.strength(effect);
      if (most.length > 1) {
        throw new BadInputException("give one number for " + effect.key() + ", its largest");
      }
      double[] own = new double[effect.isPerQubit() ? gate.unitary.inputQubits() : 1];
      Arrays.setAll(own, unused -> random.nextDouble() * most[0]);
      drawn = drawn.with(effect, own);
    }
    return ScaledErrors.toFidelity(drawn, 0, gate.unitary, 1 - infidelity, seed)
        .orElseThrow(
            () ->
                new BadInputException(
                    name + ": no multiple of the errors gives an infidelity of " + infidelity));
  }
}
