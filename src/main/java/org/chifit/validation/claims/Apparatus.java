package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Labels;
import org.chifit.io.Designs;
import org.chifit.io.LabelFiles;
import org.chifit.io.NoiseModels;
import org.chifit.io.Targets;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;

/**
 * A simulated experiment that is repeated, each time with its own random errors, rows and noise.
 *
 * @param size how many random rows of the design are measured
 * @param quick whether a quick session runs it
 */
record Apparatus(
    String name, Target target, Design design, int size, NoiseModel noise, boolean quick) {

  /** Reads the keys that all such experiments have, and allows these besides. */
  static Apparatus of(String name, ConfigNode node, String... ownKeys) {
    List<String> keys =
        new ArrayList<>(List.of("target", "qubits", "readouts", "size", "noise", "quick"));
    keys.addAll(List.of(ownKeys));
    node.allowOnly(keys.toArray(String[]::new));
    Target target = target(node);
    Design design = design(node, target);
    long size = node.find("size").map(given -> (long) given.integer()).orElse(design.rows());
    if (size < 1 || size > Math.min(design.rows(), Integer.MAX_VALUE)) {
      throw node.refusal("give a size from 1 to " + design.rows());
    }
    boolean quick = node.find("quick").map(ConfigNode::bool).orElse(false);
    return new Apparatus(
        name, target, design, (int) size, NoiseModels.of(node.get("noise")), quick);
  }

  static Target target(ConfigNode node) {
    int qubits = node.find("qubits").map(ConfigNode::integer).orElse(0);
    return node.check(() -> Targets.read(node.get("target").text(), qubits));
  }

  static Design design(ConfigNode node, Target target) {
    String set = node.get("readouts").text();
    Labels names = node.find("labels").map(LabelFiles::of).orElse(Labels.NONE);
    String inputs = node.find("inputs").map(ConfigNode::text).orElse(null);
    String gateOn = node.find("gateOn").map(ConfigNode::text).orElse(null);
    return node.check(() -> Designs.standard(target, names, inputs, set, gateOn));
  }

  /** One repeat under this model. */
  Simulation run(NoiseModel model, long seed) {
    return Simulation.run(target, design.sampleRows(size, seed), model, seed);
  }

  /** The default method, told of any Gaussian noise. */
  Estimator estimator() {
    Estimator estimator = Estimator.of(Method.defaultFor(design.kind()));
    double sigma = noise.strength(Effect.GAUSSIAN)[0];
    return sigma > 0 ? estimator.noise(sigma) : estimator;
  }
}
