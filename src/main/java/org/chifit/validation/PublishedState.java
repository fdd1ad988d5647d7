package org.chifit.validation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.State;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;

/**
 * One state of an {@link NmrStateStudy}.
 *
 * @param step the distance between the numbers of groups that are tried
 * @param groups the published number of groups
 * @param figures the other published figures, by key
 */
record PublishedState(
    String name, State state, Design design, int step, int groups, Map<String, Double> figures) {
  private static final int MOST_SPINS = 8;
  private static final List<String> FIGURES =
      List.of("mean", "deviation", "success", "tomography", "single", "leastSquares");

  static PublishedState of(String name, ConfigNode node, NoiseModel noise) {
    node.allowOnly("ket", "readouts", "step", "published");
    State state = ket(node.get("ket"));
    node.check(() -> noise.truth(state, 0));
    ConfigNode readouts = node.get("readouts");
    List<String> labels = readouts.list().stream().map(ConfigNode::text).toList();
    Design design = readouts.check(() -> Design.of(0, ReadoutSet.ofRotations(labels)));
    if (design.outputQubits() != state.qubits()
        || labels.stream().anyMatch(l -> !l.contains(":"))) {
      throw readouts.refusal("a group is a rotation of all the ket's spins and one spin, as IX:2");
    }
    ConfigNode published = node.get("published");
    Map<String, Double> figures = new TreeMap<>();
    FIGURES.forEach(key -> figures.put(key, published.get(key).number()));
    return new PublishedState(
        name,
        state,
        design,
        Counted.from(node.get("step"), 1, labels.size()),
        Counted.from(published.get("groups"), 1, labels.size()),
        figures);
  }

  /** Real amplitudes by basis state, which need not be normalised. */
  private static State ket(ConfigNode node) {
    Map<String, ConfigNode> terms = node.entries();
    int spins = terms.keySet().stream().findFirst().orElse("").length();
    double[] amplitudes = new double[1 << Math.min(spins, MOST_SPINS)];
    terms.forEach(
        (bits, amplitude) -> {
          if (spins == 0 || spins > MOST_SPINS || !bits.matches("[01]{" + spins + "}")) {
            throw node.refusal("name each term by its bits, equally many and at most 8, as \"01\"");
          }
          amplitudes[Integer.parseInt(bits, 2)] = amplitude.number();
        });
    ComplexMatrix ket = ComplexMatrix.ofReal(amplitudes.length, 1, amplitudes);
    return node.check(() -> State.ofKet(ket.scale(1 / ket.frobeniusNorm())));
  }

  double published(String key) {
    return figures.getOrDefault(key, Double.NaN);
  }

  int allGroups() {
    return (int) design.settings();
  }
}
