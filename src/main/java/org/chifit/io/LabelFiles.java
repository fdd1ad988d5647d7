package org.chifit.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chifit.Internal;
import org.chifit.experiment.Labels;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;

/** Reads names for states and read-outs, in the format {@code chifit-labels/1}. */
public final class LabelFiles {
  private LabelFiles() {}

  /** The labels in this YAML or JSON file. */
  public static Labels read(Path file) {
    return of(ConfigFiles.read(file));
  }

  /** The labels in a mapping, which may be part of a larger file. */
  @Internal
  public static Labels of(ConfigNode root) {
    root.requireFormat("chifit-labels/1").allowOnly("format", "description", "states", "readouts");
    Labels labels = Labels.NONE;
    for (Map.Entry<String, ConfigNode> entry : section(root, "states").entrySet()) {
      labels = withState(labels, entry.getKey(), entry.getValue());
    }
    for (Map.Entry<String, ConfigNode> entry : section(root, "readouts").entrySet()) {
      labels = withReadout(labels, entry.getKey(), entry.getValue());
    }
    return labels;
  }

  private static Map<String, ConfigNode> section(ConfigNode root, String key) {
    return root.find(key).filter(node -> !node.isEmpty()).map(ConfigNode::entries).orElse(Map.of());
  }

  private static Labels withState(Labels labels, String name, ConfigNode node) {
    String form = form(name, node, "bloch", "ket", "matrix");
    ConfigNode value = node.get(form);
    ComplexMatrix state =
        switch (form) {
          case "bloch" -> density(value);
          case "ket" -> ket(value);
          default -> matrix(value);
        };
    return node.check(() -> labels.withState(name, state));
  }

  private static Labels withReadout(Labels labels, String name, ConfigNode node) {
    String form = form(name, node, "axis", "kets", "effects");
    ConfigNode value = node.get(form);
    if (form.equals("axis")) {
      double[] axis = vector(value);
      return node.check(() -> labels.withAxis(name, axis[0], axis[1], axis[2]));
    }
    List<ComplexMatrix> effects =
        value.list().stream().map(each -> form.equals("kets") ? ket(each) : matrix(each)).toList();
    return node.check(() -> labels.withReadout(name, effects));
  }

  private static String form(String name, ConfigNode node, String... forms) {
    if (!node.isMapping() || node.allowOnly(forms).entries().size() != 1) {
      throw node.refusal("give " + Messages.quote(name) + " one of " + String.join(", ", forms));
    }
    return node.entries().keySet().iterator().next();
  }

  private static double[] vector(ConfigNode node) {
    if (node.list().size() != 3) {
      throw node.refusal("give three numbers, for x, y and z");
    }
    return node.numbers();
  }

  private static ComplexMatrix density(ConfigNode bloch) {
    double[] v = vector(bloch);
    return Paulis.fromExpectations(new double[] {1, v[0], v[1], v[2]});
  }

  private static ComplexMatrix ket(ConfigNode node) {
    return entries(filled(node), 1);
  }

  private static List<ConfigNode> filled(ConfigNode node) {
    if (node.list().isEmpty()) {
      throw node.refusal("the list is empty");
    }
    return node.list();
  }

  private static ComplexMatrix matrix(ConfigNode node) {
    List<ConfigNode> cells = new ArrayList<>();
    for (ConfigNode row : filled(node)) {
      if (row.list().size() != node.list().size()) {
        throw row.refusal(
            "a matrix is square, so this row needs "
                + node.list().size()
                + " entries, not "
                + row.list().size());
      }
      cells.addAll(row.list());
    }
    return entries(cells, node.list().size());
  }

  private static ComplexMatrix entries(List<ConfigNode> cells, int cols) {
    double[] re = new double[cells.size()];
    double[] im = new double[cells.size()];
    for (int k = 0; k < re.length; k++) {
      ConfigNode cell = cells.get(k);
      double[] entry = cell.check(() -> Numbers.complex(cell.text()));
      re[k] = entry[0];
      im[k] = entry[1];
    }
    return ComplexMatrix.of(re.length / cols, cols, re, im);
  }
}
