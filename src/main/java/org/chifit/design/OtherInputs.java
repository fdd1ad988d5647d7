package org.chifit.design;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chifit.experiment.Measurement;
import org.chifit.linalg.Vectors;
import org.chifit.operator.ProductState;

/**
 * How the dropped qubits were prepared. Pooled rows are data of one process if the mean of those
 * states is the same in every configuration of the kept qubits.
 */
final class OtherInputs {
  /** The most by which the means' Pauli expectations may differ. */
  private static final double TOLERANCE = 0.01;

  private static final int NAMED = 6;

  private final Set<ProductState> states = new LinkedHashSet<>();

  /** By configuration, the weighted sum of the Pauli expectations; the first is the weight. */
  private final Map<String, double[]> sums = new HashMap<>();

  /** Adds a row of this weight: its trials, or 1 if it has none. */
  void add(Measurement reduced, double weight, ProductState others) {
    states.add(others);
    if (others.qubits() > 0) {
      double[] values = others.expectations();
      double[] sum = sums.computeIfAbsent(reduced.label(), unused -> new double[values.length]);
      Vectors.add(weight, values, sum);
    }
  }

  boolean isBalanced() {
    List<double[]> all = List.copyOf(sums.values());
    for (double[] sum : all) {
      for (int k = 1; k < sum.length; k++) {
        if (Math.abs(sum[k] / sum[0] - all.get(0)[k] / all.get(0)[0]) > TOLERANCE) {
          return false;
        }
      }
    }
    return true;
  }

  /** What the reduced process is a process of, in words. */
  String assumption() {
    if (sums.isEmpty()) {
      return "The inputs name only the kept qubits. The others are taken to start in the same state"
          + " in every row, uncorrelated with them.";
    }
    String names =
        states.stream().limit(NAMED).map(ProductState::label).collect(Collectors.joining(", "))
            + (states.size() > NAMED ? " and " + (states.size() - NAMED) + " more" : "");
    if (states.size() == 1) {
      return "This is the process for the other qubits starting in " + names + ".";
    }
    String start = "The other qubits start in " + names;
    return isBalanced()
        ? start
            + ", and these rows are pooled: this is the process for the mixture of those states."
        : start
            + ", in shares that differ between the kept qubits' configurations. The pooled rows are"
            + " data of one process only if the others do not act on the kept qubits; if they may,"
            + " choose one input for them.";
  }
}
