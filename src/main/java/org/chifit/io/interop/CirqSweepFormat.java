package org.chifit.io.interop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.operator.ProductState;

/**
 * The {@code Result}s of the sweep of Cirq's {@code StateTomographyExperiment}. Before it is read,
 * qubit k turns by π·exp_k about the axis that lies π·phase_exp_k from X towards Y.
 */
public final class CirqSweepFormat implements DataFormat {
  @Override
  public boolean recognises(InputFile file) {
    return file.isJsonWith("cirq_type") && file.isJsonWith("packed_digits");
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    List<Counts> settings = new ArrayList<>();
    Set<Map<String, Double>> circuits = new HashSet<>();
    JsonRecords.read(
        file,
        "data",
        Set.of("params", "records"),
        record -> {
          Map<String, Double> parameters = parameters(record);
          Counts setting = setting(record.get("records"), parameters);
          settings.add(setting);
          if (circuits.add(parameters) && circuits.size() > 1) {
            throw new BadInputException(
                "the circuit's parameters differ from those above; keep one circuit in a file");
          }
          Limits.requireMemory(settings.size() * (200 + 8L * setting.equations()));
        });
    Remarks remarks = new Remarks(file.name());
    remarks.note(
        "read as the sweep of Cirq's StateTomographyExperiment, whose rotations are taken as ideal."
            + " Qubit 1 is the first of its qubits, and of the measurement's.");
    return remarks.on(settings);
  }

  private static Map<String, Double> parameters(ConfigNode record) {
    Map<String, Double> parameters = new HashMap<>();
    for (ConfigNode pair : record.get("params").get("param_dict").list()) {
      if (pair.list().size() != 2) {
        throw pair.refusal("a parameter should be a list of its name and its value");
      }
      ConfigNode name = pair.list().get(0);
      parameters.put(
          (name.isMapping() ? name.get("name") : name).text(), pair.list().get(1).number());
    }
    return parameters;
  }

  /** Takes the rotations out of {@code parameters}, which leaves those of the circuit. */
  private static Counts setting(ConfigNode records, Map<String, Double> parameters) {
    if (records.entries().size() != 1) {
      throw records.refusal("measure all qubits under one key, as in cirq.measure(*qubits)");
    }
    ConfigNode shots = records.entries().values().iterator().next();
    List<Integer> shape = shots.get("shape").list().stream().map(ConfigNode::integer).toList();
    String digits = shots.get("packed_digits").text();
    int qubits = shape.size() == 3 && shape.get(1) == 1 ? shape.get(2) : 0;
    if (qubits < 1
        || qubits > Dataset.MAX_QUBITS
        || !shots.get("binary").bool()
        || !digits.chars().allMatch(HexFormat::isHexDigit)
        || digits.length() != ((long) shape.get(0) * qubits + 7) / 8 * 2) {
      throw shots.refusal(
          "packed_digits must hold one bit per shot and qubit, for up to "
              + Dataset.MAX_QUBITS
              + " qubits that are measured once");
    }
    double[] counts = new double[1 << qubits];
    for (int shot = 0; shot < shape.get(0); shot++) {
      int outcome = 0;
      for (int bit = shot * qubits; bit < (shot + 1) * qubits; bit++) {
        int digit = HexFormat.fromHexDigit(digits.charAt(bit / 4));
        outcome = 2 * outcome + ((digit >> (3 - bit % 4)) & 1);
      }
      counts[outcome]++;
    }
    double[][] axes = new double[qubits][];
    for (int qubit = 0; qubit < qubits; qubit++) {
      Double phase = parameters.remove("phase_exp_" + qubit);
      Double turn = parameters.remove("exp_" + qubit);
      if (phase == null || turn == null) {
        throw new BadInputException(
            "the parameters do not tell the basis; run the rot_sweep of a"
                + " StateTomographyExperiment, or write the counts as CSV");
      }
      double[] axis = {Math.cos(Math.PI * phase), Math.sin(Math.PI * phase), 0};
      axes[qubit] = new PygstiGate("", axis, Math.PI * turn).turn(new double[] {0, 0, 1}, -1);
    }
    return PygstiFiducials.along(
        ProductState.NONE,
        axes,
        counts,
        "the rotations do not measure X, Y or Z; use those that do");
  }
}
