package org.chifit.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.chifit.io.NoiseModels;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Targets;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;

/**
 * One process of a {@link ReducedProcessStudy}: how to simulate it, and what was published of it.
 *
 * @param rows the published size of the full data
 * @param nonZero the published count of entries of the ideal χ in the Pauli basis
 * @param reduced by method; a method that never passed the threshold is absent
 * @param full the overlap from all the data, by method
 * @param sizes where each method is swept
 * @param quickSizes the same in quick mode
 */
record PublishedProcess(
    String name,
    Unitary gate,
    Design design,
    NoiseModel noise,
    int rows,
    int nonZero,
    Map<String, Least> reduced,
    Map<String, Double> full,
    Map<String, List<Integer>> sizes,
    Map<String, List<Integer>> quickSizes,
    boolean plotted) {

  static final String CS_PEB = "cs-peb";
  static final String LS_PEB = "ls-peb";
  static final String LS_PB = "ls-pb";
  static final List<String> METHODS = List.of(CS_PEB, "cs-pb", LS_PEB, LS_PB);

  /** The least size that passed the threshold, with the overlap's mean and deviation there. */
  record Least(int size, double mean, double sd) {}

  /**
   * Reads a process, which takes {@code sizes} and {@code quickSizes} from the study's if absent.
   */
  static PublishedProcess of(String name, ConfigNode node, ConfigNode study) {
    node.allowOnly(
        "gate",
        "readouts",
        "noise",
        "rows",
        "nonZero",
        "reduced",
        "full",
        "sizes",
        "quickSizes",
        "plotted");
    ConfigNode target = node.get("gate");
    if (!(target.check(() -> Targets.read(target.text(), 0)) instanceof Unitary gate)) {
      throw target.refusal("gate must be a unitary gate, such as cnot");
    }
    ConfigNode readouts = node.get("readouts");
    int qubits = gate.qubits();
    Design design =
        readouts.check(() -> Design.of(qubits, ReadoutSets.read(readouts.text(), qubits)));
    NoiseModel noise = NoiseModels.of(node.get("noise"));
    // A model that does not suit the gate's width shows only when it is applied.
    node.get("noise").check(() -> noise.truth(gate, 0));
    Function<String, Map<String, List<Integer>>> sizes =
        key -> sizes(node.find(key).orElseGet(() -> study.get(key)), design);
    return new PublishedProcess(
        name,
        gate,
        design,
        noise,
        node.get("rows").integer(),
        node.get("nonZero").integer(),
        byMethod(node.get("reduced"), cell -> least(cell, design)),
        byMethod(node.get("full"), ConfigNode::number),
        sizes.apply("sizes"),
        sizes.apply("quickSizes"),
        node.find("plotted").map(ConfigNode::bool).orElse(false));
  }

  /** The σ from which ε follows; NaN for counts, whose shot noise is known. */
  double sigma() {
    return design.kind().isCounted() ? Double.NaN : noise.strength(Effect.GAUSSIAN)[0];
  }

  private static <T> Map<String, T> byMethod(ConfigNode node, Function<ConfigNode, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    node.allowOnly(METHODS.toArray(String[]::new))
        .entries()
        .forEach((method, value) -> values.put(method, reader.apply(value)));
    return values;
  }

  private static Least least(ConfigNode cell, Design design) {
    List<ConfigNode> parts = cell.list();
    if (parts.size() != 3) {
      throw cell.refusal("give three numbers, as [rows, mean, deviation]");
    }
    return new Least(size(parts.get(0), design), parts.get(1).number(), parts.get(2).number());
  }

  /** One list for all methods, or a list for each. */
  private static Map<String, List<Integer>> sizes(ConfigNode node, Design design) {
    Map<String, List<Integer>> sizes = new LinkedHashMap<>();
    if (node.isMapping()) {
      node.allowOnly(METHODS.toArray(String[]::new));
    }
    for (String method : METHODS) {
      TreeSet<Integer> ascending = new TreeSet<>();
      ConfigNode list = node.isMapping() ? node.get(method) : node;
      list.list().forEach(item -> ascending.add(size(item, design)));
      if (ascending.isEmpty()) {
        throw list.refusal("give at least one size");
      }
      sizes.put(method, List.copyOf(ascending));
    }
    return sizes;
  }

  private static int size(ConfigNode node, Design design) {
    int size = node.integer();
    if (size < 1 || size > design.rows()) {
      throw node.refusal("a subset has 1 to " + design.rows() + " rows, not " + size);
    }
    return size;
  }
}
