package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chifit.BadInputException;
import org.chifit.assess.FidelityInterval;
import org.chifit.design.FidelityDesign;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.NoiseModels;
import org.chifit.io.config.ConfigNode;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.IntervalRule.Bounds;
import org.chifit.witness.Witnesses;

/** One simulated target with its read-outs and noise, in a {@link CoverageStudy}. */
final class CoverageCase {
  /** Measures a truth once and returns its interval. For one thread. */
  interface Experiment {
    Bounds run(Channel truth, long seed);
  }

  private final String name;
  private final Target target;
  private final Design candidates;
  private final NoiseModel errors;
  private final NoiseModel scatter;
  private final double leakage;
  private final boolean estimated;
  private final List<Integer> sizes;
  private final List<Integer> quickSizes;
  private final Map<Integer, Double> certifies = new TreeMap<>();

  CoverageCase(String name, ConfigNode node, ConfigNode errorModel, boolean designed) {
    node.allowOnly(
        "target",
        "qubits",
        "readouts",
        "labels",
        "inputs",
        "gateOn",
        "leakage",
        "background",
        "noise",
        "shots",
        "sizes",
        "quickSizes",
        designed ? "certifies" : "estimateNoise");
    this.name = name;
    target = Apparatus.target(node);
    if (!Witnesses.isPure(target)) {
      throw node.get("target").refusal("the target must be a unitary gate or a pure state");
    }
    candidates = Apparatus.design(node, target);
    errors = NoiseModels.of(errorModel);
    leakage = node.find("leakage").map(ConfigNode::number).orElse(0.0);
    boolean counted = candidates.kind().isCounted();
    ConfigNode level = node.get(counted ? "shots" : "noise");
    NoiseModel plain =
        level.check(
            () ->
                counted
                    ? NoiseModel.NONE.withShots(level.integer())
                    : NoiseModel.NONE.with(Effect.GAUSSIAN, level.number()));
    scatter =
        node.check(
            () ->
                plain.withBackground(node.find("background").map(ConfigNode::number).orElse(0.0)));
    estimated = node.find("estimateNoise").map(ConfigNode::bool).orElse(false);
    if (designed && candidates.kind().hasUnknownFlux()) {
      throw node.get("readouts").refusal("projectors cannot be planned");
    }
    sizes = readSizes(node.get("sizes"));
    quickSizes = node.find("quickSizes").map(this::readSizes).orElse(List.of());
    for (ConfigNode claim : node.find("certifies").map(ConfigNode::list).orElse(List.of())) {
      claim.allowOnly("size", "fidelity");
      certifies.put(claim.get("size").integer(), claim.get("fidelity").number());
    }
  }

  private List<Integer> readSizes(ConfigNode list) {
    List<Integer> all = new ArrayList<>();
    for (ConfigNode size : list.list()) {
      if (size.integer() < 1 || size.integer() > candidates.rows()) {
        throw size.refusal("a size must be from 1 to " + candidates.rows());
      }
      all.add(size.integer());
    }
    return all;
  }

  String name() {
    return name;
  }

  Design candidates() {
    return candidates;
  }

  List<Integer> sizes(boolean quick) {
    return quick ? quickSizes : sizes;
  }

  /** By size, the fidelity that designed rows are claimed to certify. */
  Map<Integer, Double> certifies() {
    return certifies;
  }

  FidelityDesign planner() {
    return scatter.shots().isPresent()
        ? FidelityDesign.withShots(target, scatter.shots().getAsInt())
        : FidelityDesign.withNoise(target, scatter.strength(Effect.GAUSSIAN)[0]);
  }

  /** The target under the errors, all scaled by the one factor that gives this fidelity. */
  Channel truth(double fidelity, long seed) {
    return ScaledErrors.toFidelity(errors, leakage, target, fidelity, seed)
        .orElseThrow(
            () -> new BadInputException(name + ": no multiple of the errors gives " + fidelity))
        .truth(target, seed);
  }

  /** The weights are found once, unless they depend on an estimated σ or on a total of counts. */
  Experiment experiment(Design design, double confidence) {
    if (estimated || design.kind().hasUnknownFlux()) {
      return (truth, seed) -> {
        Dataset data = Simulation.measure(truth, design, scatter, seed).data();
        FidelityInterval it = FidelityInterval.of(Estimator.linear().fit(data), target, confidence);
        return new Bounds(it.lower(), it.upper(), it.obstacles().isEmpty());
      };
    }
    Dataset rows = design.configurations();
    NoiseLaw law =
        NoiseLaw.planned(rows, scatter.shots().orElse(0), scatter.strength(Effect.GAUSSIAN)[0]);
    IntervalRule rule =
        IntervalRule.of(
            law,
            CoefficientMatrix.of(rows),
            target,
            leakage > 0 ? TraceCondition.AT_MOST : TraceCondition.FIXED,
            confidence,
            ProgressListener.NONE);
    return (truth, seed) ->
        rule.apply(Simulation.measure(truth, design, scatter, seed).data().values());
  }
}
