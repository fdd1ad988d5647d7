package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.chifit.operator.ProductState;

/** Reads pyGSTi circuits as preparation, gate under test and read-out. */
final class PygstiSettings {
  private final InputFile file;
  private final PygstiRows table;
  private final Remarks remarks;
  private final PygstiFiducials fiducials;
  private final List<String> tested;
  private final List<Counts> settings = new ArrayList<>();

  PygstiSettings(InputFile file, PygstiRows table, String gate) {
    this.file = file;
    this.table = table;
    remarks = new Remarks(file.name());
    try {
      if (table.rows.isEmpty()) {
        throw new BadInputException(
            "no circuit of up to " + PygstiCircuit.LONGEST + " gates has counts");
      }
      fiducials = new PygstiFiducials(table);
      tested = gate.isEmpty() ? List.of(onlyCandidate()) : PygstiCircuit.parse(gate).gates();
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  /** The one gate that cannot prepare or read out, or else the one that every circuit has once. */
  private String onlyCandidate() {
    List<String> candidates = new ArrayList<>(table.labels);
    candidates.removeIf(label -> fiducials.gate(label) != null);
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

  /** The circuits that have the gate once. */
  Dataset dataset() {
    int used = 0;
    for (Row row : table.rows) {
      used +=
          BadInputException.within(file.name() + " line " + row.line(), () -> take(row)) ? 1 : 0;
    }
    boolean repeats =
        used < table.rows.size() + table.tooLong
            && new PygstiPasses(file.name(), table, fiducials, tested).repeats();
    String remedy = "--passes auto uses the circuits that repeat the gate";
    describe(
        used,
        "once between a short preparation and read-out of known gates",
        repeats ? remedy : choices(),
        " and the gates around it taken as ideal");
    if (repeats) {
      remarks.note(
          "repeated passes were left out; "
              + remedy
              + ", and frees the result of preparation and read-out errors.");
    }
    ProductState zeros = ProductState.parse("0".repeat(table.width));
    if (settings.stream().allMatch(setting -> setting.input().equals(zeros))) {
      remarks.note("every input is |0⟩, so these are data of the state that the gate makes.");
      settings.replaceAll(each -> new Counts(ProductState.NONE, each.basis(), each.counts()));
    }
    return remarks.on(settings);
  }

  /** The circuits that have the gate any number of times. */
  Dataset withPasses() {
    PygstiPasses passes = new PygstiPasses(file.name(), table, fiducials, tested);
    Map<Integer, List<Counts>> runs = passes.settings(remarks);
    describe(
        passes.used(),
        "repeated between the preparations and read-outs that were kept",
        choices(),
        "");
    return remarks.on(runs);
  }

  /** Says what was read and left out, or refuses a file of which nothing was used. */
  private void describe(int used, String where, String remedy, String assumption) {
    String gate = Messages.quote(String.join("", tested));
    if (used == 0) {
      throw file.refusal("no circuit has " + gate + " " + where + "; " + remedy);
    }
    List<String> qubits = fiducials.qubits();
    remarks.note(
        "read as a pyGSTi data set, with "
            + gate
            + " under test"
            + assumption
            + ". Qubit 1 is an outcome's first bit"
            + (qubits.isEmpty() ? "" : ", pyGSTi's " + Messages.quote(qubits.get(0)))
            + (table.plusAndMinus ? "; plus is outcome 1." : "."));
    table.warnings.forEach(remarks::warn);
    int all = table.rows.size() + table.tooLong;
    if (used < all) {
      remarks.warn(
          "left out "
              + (all - used)
              + " of "
              + all
              + " circuits, which do not have "
              + gate
              + " "
              + where
              + ".");
    }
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
      PygstiGate gate = fiducials.gate(tested.get(0));
      if (tested.size() > 1 || gate == null || !gate.isPulse()) {
        return false;
      }
    }
    starts.removeIf(
        start ->
            !fiducials.isFiducial(before(row, start), row)
                || !fiducials.isFiducial(after(row, start), row));
    for (int start : starts) {
      fiducials.requireSameQubits(row);
      if (gates.indexOf(tested.get(0)) != gates.lastIndexOf(tested.get(0)) && tested.size() == 1) {
        remarks.warn(
            "the gate under test also prepares and reads out, where it is taken as ideal, so its"
                + " error is counted several times over. A circuit that can be cut in several ways"
                + " shares its counts among them.");
      }
      double share = 1.0 / starts.size();
      settings.add(
          fiducials.setting(
              before(row, start),
              after(row, start),
              Arrays.stream(row.counts()).map(count -> share * count).toArray()));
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
}
