package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.interop.PygstiRows.Row;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/**
 * Reads pyGSTi circuits as preparation, gate under test and read-out. The one-qubit gates before it
 * turn |0⟩ into the input, and those after it turn the measured axis into Z.
 */
final class PygstiSettings {
  /** The most X and Y pulses on one qubit in pyGSTi's standard preparations and read-outs. */
  private static final int MOST_PULSES = 3;

  private final InputFile file;
  private final PygstiRows table;
  private final Remarks remarks;
  private final Map<String, PygstiGate> known = new HashMap<>();
  private final List<String> tested;
  private final List<Counts> settings = new ArrayList<>();
  private List<String> qubits = List.of();

  PygstiSettings(InputFile file, PygstiRows table, String gate) {
    this.file = file;
    this.table = table;
    remarks = new Remarks(file.name());
    try {
      if (table.rows.isEmpty()) {
        throw new BadInputException(
            "no circuit of up to " + PygstiCircuit.LONGEST + " gates has counts");
      }
      for (String label : table.labels) {
        PygstiGate meaning = PygstiGate.of(label);
        if (meaning != null) {
          known.put(label, meaning);
        }
      }
      tested = gate.isEmpty() ? List.of(onlyCandidate()) : PygstiCircuit.parse(gate).gates();
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  /** The one gate that cannot prepare or read out, or else the one that every circuit has once. */
  private String onlyCandidate() {
    List<String> candidates = new ArrayList<>(table.labels);
    candidates.removeIf(known::containsKey);
    if (candidates.size() != 1) {
      candidates = new ArrayList<>(table.rows.get(0).gates());
      for (Row row : table.rows) {
        candidates.removeIf(label -> Collections.frequency(row.gates(), label) != 1);
      }
    }
    if (candidates.size() != 1) {
      throw new BadInputException(
          "a pyGSTi data set that does not show which gate is under test; " + choices());
    }
    return candidates.get(0);
  }

  private String choices() {
    List<String> labels = table.labels.stream().limit(12).map(Messages::quote).toList();
    return "name it with --pygsti-gate, from " + String.join(", ", labels);
  }

  Dataset dataset() {
    int leftOut = table.tooLong;
    for (Row row : table.rows) {
      leftOut +=
          BadInputException.within(file.name() + " line " + row.line(), () -> take(row)) ? 0 : 1;
    }
    String gate = Messages.quote(String.join("", tested));
    if (settings.isEmpty()) {
      throw file.refusal(
          "no circuit has "
              + gate
              + " once between a short preparation and read-out of known gates; "
              + choices());
    }
    remarks.note(
        "read as a pyGSTi data set, with "
            + gate
            + " under test and the gates around it taken as ideal. Qubit 1 is an outcome's first"
            + " bit"
            + (qubits.isEmpty() ? "" : ", pyGSTi's " + Messages.quote(qubits.get(0)))
            + (table.plusAndMinus ? "; plus is outcome 1." : "."));
    table.warnings.forEach(remarks::warn);
    if (leftOut > 0) {
      remarks.warn(
          "left out "
              + leftOut
              + " of "
              + (table.rows.size() + table.tooLong)
              + " circuits, which do not have "
              + gate
              + " once between a short preparation and read-out of known gates.");
    }
    ProductState zeros = ProductState.parse("0".repeat(table.width));
    if (settings.stream().allMatch(setting -> setting.input().equals(zeros))) {
      remarks.note("every input is |0⟩, so these are data of the state that the gate makes.");
      settings.replaceAll(each -> new Counts(ProductState.NONE, each.basis(), each.counts()));
    }
    return remarks.on(settings);
  }

  /** Adds the settings of a circuit, and tells whether it has any. */
  private boolean take(Row row) {
    List<String> gates = row.gates();
    List<Integer> starts = new ArrayList<>();
    for (int start = 0; !tested.isEmpty() && start + tested.size() <= gates.size(); start++) {
      if (gates.subList(start, start + tested.size()).equals(tested)) {
        starts.add(start);
      }
    }
    if (starts.size() > 1) {
      PygstiGate gate = known.get(tested.get(0));
      if (tested.size() > 1 || gate == null || !gate.isPulse()) {
        return false;
      }
    }
    starts.removeIf(
        start -> !isFiducial(before(row, start), row) || !isFiducial(after(row, start), row));
    for (int start : starts) {
      requireSameQubits(row);
      if (gates.indexOf(tested.get(0)) != gates.lastIndexOf(tested.get(0)) && tested.size() == 1) {
        remarks.warn(
            "the gate under test also prepares and reads out, where it is taken as ideal, so its"
                + " error is counted several times over. A circuit that can be cut in several ways"
                + " shares its counts among them.");
      }
      settings.add(setting(row, start, 1.0 / starts.size()));
      Limits.requireMemory(settings.size() * (150 + 50L * table.width + 8L * row.counts().length));
    }
    return !starts.isEmpty();
  }

  private static List<String> before(Row row, int start) {
    return row.gates().subList(0, start);
  }

  private List<String> after(Row row, int start) {
    return row.gates().subList(start + tested.size(), row.gates().size());
  }

  /** Longer sequences are germs of gate set tomography, whose errors would add up. */
  private boolean isFiducial(List<String> labels, Row row) {
    int[] pulses = new int[table.width];
    for (String label : labels) {
      PygstiGate gate = known.get(label);
      if (gate == null
          || (gate.isPulse() && ++pulses[gate.place(row.qubits(), pulses.length)] > MOST_PULSES)) {
        return false;
      }
    }
    return true;
  }

  private void requireSameQubits(Row row) {
    qubits = settings.isEmpty() ? row.qubits() : qubits;
    if (!qubits.equals(row.qubits()) || (!qubits.isEmpty() && qubits.size() != table.width)) {
      throw new BadInputException(
          "the qubits after @ must be the same in every circuit, one for each bit of an outcome");
    }
  }

  /** Where each qubit's Z axis goes under these gates (sense 1), or comes from (−1). */
  private double[][] axes(List<String> labels, int sense) {
    double[][] axes = new double[table.width][];
    Arrays.fill(axes, new double[] {0, 0, 1});
    for (int i = 0; i < labels.size(); i++) {
      PygstiGate gate = known.get(labels.get(sense > 0 ? i : labels.size() - 1 - i));
      if (gate != null) {
        int place = gate.place(qubits, axes.length);
        axes[place] = gate.turn(axes[place], sense);
      }
    }
    return axes;
  }

  private Counts setting(Row row, int start, double share) {
    List<Bloch> input = new ArrayList<>();
    for (double[] axis : axes(before(row, start), 1)) {
      input.add(new Bloch(axis[0], axis[1], axis[2]));
    }
    return along(
        ProductState.of(input),
        axes(after(row, start), -1),
        Arrays.stream(row.counts()).map(count -> share * count).toArray(),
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
