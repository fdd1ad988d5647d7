package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.io.interop.PygstiRows.Row;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * The one-qubit gates around the gate under test. Those before it turn |0⟩ into the input, and
 * those after it turn the measured axis into Z.
 */
final class PygstiFiducials {
  /** The most X and Y pulses on one qubit in pyGSTi's standard preparations and read-outs. */
  private static final int MOST_PULSES = 3;

  private final int width;
  private final Map<String, PygstiGate> known = new HashMap<>();
  private @Nullable List<String> qubits;

  PygstiFiducials(PygstiRows table) {
    width = table.width;
    for (String label : table.labels) {
      PygstiGate meaning = PygstiGate.of(label);
      if (meaning != null) {
        known.put(label, meaning);
      }
    }
  }

  /** The ideal meaning of a label; null if it cannot prepare or read out. */
  @Nullable PygstiGate gate(String label) {
    return known.get(label);
  }

  /** The names after {@code @} in the circuits that were used; none if they have none. */
  List<String> qubits() {
    return qubits == null ? List.of() : qubits;
  }

  /** Those of a fiducial's gates that act on one qubit. */
  List<String> on(int qubit, List<String> labels) {
    return labels.stream()
        .filter(label -> Objects.requireNonNull(known.get(label)).place(qubits(), width) == qubit)
        .toList();
  }

  /** Longer sequences are germs of gate set tomography, whose errors would add up. */
  boolean isFiducial(List<String> labels, Row row) {
    int[] pulses = new int[width];
    for (String label : labels) {
      PygstiGate gate = known.get(label);
      if (gate == null
          || (gate.isPulse() && ++pulses[gate.place(row.qubits(), pulses.length)] > MOST_PULSES)) {
        return false;
      }
    }
    return true;
  }

  void requireSameQubits(Row row) {
    qubits = qubits == null ? row.qubits() : qubits;
    if (!qubits.equals(row.qubits()) || (!qubits.isEmpty() && qubits.size() != width)) {
      throw new BadInputException(
          "the qubits after @ must be the same in every circuit, one for each bit of an outcome");
    }
  }

  /** Where each qubit's Z axis goes under these gates (sense 1), or comes from (−1). */
  double[][] axes(List<String> labels, int sense) {
    double[][] axes = new double[width][];
    Arrays.fill(axes, new double[] {0, 0, 1});
    for (int i = 0; i < labels.size(); i++) {
      PygstiGate gate = known.get(labels.get(sense > 0 ? i : labels.size() - 1 - i));
      if (gate != null) {
        int place = gate.place(qubits(), axes.length);
        axes[place] = gate.turn(axes[place], sense);
      }
    }
    return axes;
  }

  Counts setting(List<String> before, List<String> after, double[] counts) {
    List<Bloch> input = new ArrayList<>();
    for (double[] axis : axes(before, 1)) {
      input.add(new Bloch(axis[0], axis[1], axis[2]));
    }
    return along(
        ProductState.of(input),
        axes(after, -1),
        counts,
        "the gates after the one under test do not measure X, Y or Z; delete the row, or include"
            + " them in --pygsti-gate");
  }

  /** Counts whose bit 0 means that a qubit lay along its axis, which must be ±X, ±Y or ±Z. */
  static Counts along(ProductState input, double[][] axes, double[] read, String otherwise) {
    StringBuilder basis = new StringBuilder();
    int flips = 0;
    for (double[] axis : axes) {
      int along = Math.abs(axis[0]) == 1 ? 0 : Math.abs(axis[1]) == 1 ? 1 : 2;
      if (Math.abs(axis[along]) != 1) {
        throw new BadInputException(otherwise);
      }
      basis.append("XYZ".charAt(along));
      flips = 2 * flips + (axis[along] < 0 ? 1 : 0);
    }
    double[] counts = new double[read.length];
    for (int outcome = 0; outcome < counts.length; outcome++) {
      counts[outcome ^ flips] = read[outcome];
    }
    return new Counts(input, basis.toString(), counts);
  }
}
