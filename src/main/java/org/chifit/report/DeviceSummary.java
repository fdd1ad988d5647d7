package org.chifit.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.experiment.Device;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/** The errors of preparation and read-out that a fit has allowed for. */
public final class DeviceSummary {

  private DeviceSummary() {}

  /**
   * Each qubit's errors, then the caveats.
   *
   * @param source where the device came from, for the title
   * @param ambiguities those of its calibration, if it has one
   */
  public static Section of(Device device, String source, List<String> ambiguities) {
    boolean flips = false;
    for (int qubit = 0; qubit < device.inputQubits(); qubit++) {
      flips |= device.preparation(qubit) > 0;
    }
    TextTable table = new TextTable("llll");
    table.header("qubit", "0 read as 1", "1 read as 0", flips ? "input flipped" : "");
    List<String> remarks = new ArrayList<>();
    for (int k = 0; k < Math.max(device.inputQubits(), device.outputQubits()); k++) {
      int qubit = k;
      boolean read = qubit < device.outputQubits();
      boolean prepared = qubit < device.inputQubits();
      table.row(
          Integer.toString(qubit + 1),
          read ? figure(device, each -> each.misread0(qubit)) : "",
          read ? figure(device, each -> each.misread1(qubit)) : "",
          flips && prepared ? Text.fixed(device.preparation(qubit)) : "");
      if (prepared && !device.inputs(qubit).isEmpty()) {
        remarks.add("Qubit " + (qubit + 1) + " is prepared with " + inputs(device.inputs(qubit)));
      }
    }
    if (device.assignment().isPresent()) {
      remarks.add("The qubits' misreadings are correlated; the table shows their averages.");
    }
    remarks.addAll(ambiguities);
    remarks.add(
        device.variations().isEmpty()
            ? "These figures are taken as exact: the fidelity interval has no room for their errors."
            : "The calibration's shot noise (±, one standard error) is in the fidelity interval, but"
                + " not in ε or in bootstrap spreads.");
    return new Section("Errors allowed for, from " + source, table, remarks);
  }

  private static String figure(Device device, ToDoubleFunction<Device> figure) {
    double error = device.standardError(figure);
    return Text.fixed(figure.applyAsDouble(device)) + (error > 0 ? " ± " + Text.fixed(error) : "");
  }

  private static String inputs(Map<Bloch, Bloch> states) {
    List<String> parts = new ArrayList<>();
    states.forEach(
        (intended, actual) ->
            parts.add(
                ProductState.of(List.of(intended)).label()
                    + (" as (" + Text.fixed(actual.x(), 3))
                    + (" " + Text.fixed(actual.y(), 3))
                    + (" " + Text.fixed(actual.z(), 3) + ")")));
    return String.join(", ", parts) + ".";
  }

  /** The JSON object {@code calibration}, for the device that this file gave. */
  public static Json json(Device device, Path file, List<String> ambiguities) {
    double[] zero = new double[device.outputQubits()];
    double[] one = new double[zero.length];
    for (int k = 0; k < zero.length; k++) {
      int qubit = k;
      zero[k] = device.standardError(each -> each.misread0(qubit));
      one[k] = device.standardError(each -> each.misread1(qubit));
    }
    return Json.of("file", file.toString())
        .with("misread0Error", zero)
        .with("misread1Error", one)
        .with("ambiguities", ambiguities);
  }
}
