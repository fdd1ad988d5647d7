package org.chifit.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Json;
import org.chifit.experiment.Device;
import org.chifit.experiment.Misreading;
import org.chifit.experiment.Relabelling;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.table.MatrixTable;
import org.chifit.io.table.NpyMatrix;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;

/** Reads device files in the format {@code chifit-device/1} of docs/reference/calibration.md. */
public final class Devices {
  private static final String FOLDER = "models/devices";
  private static final String FORMAT = "chifit-device/1";
  private static final String INPUTS = "inputs";
  private static final String ASSIGNMENT = "assignment";

  /** These keys mean what they do in a noise model. */
  private static final List<Effect> EFFECTS =
      List.of(Effect.PREPARATION, Effect.MISREAD_0, Effect.MISREAD_1);

  private Devices() {}

  /** The names of the built-in devices. */
  public static List<String> names() {
    return ConfigFiles.builtIns(FOLDER);
  }

  /**
   * The built-in device of this name, or else the one in this YAML or JSON file, on a register of
   * these widths. With no input qubits, errors of preparation are left out.
   */
  public static Device read(String nameOrPath, int inputQubits, int outputQubits) {
    ConfigNode root = ConfigFiles.read(FOLDER, "device", nameOrPath).requireFormat(FORMAT);
    List<String> keys = new ArrayList<>(List.of("format", "description"));
    EFFECTS.forEach(effect -> keys.add(effect.key()));
    keys.addAll(List.of(INPUTS, ASSIGNMENT));
    root.allowOnly(keys.toArray(String[]::new));
    Device device = perQubit(root, inputQubits, outputQubits);
    ConfigNode matrix = root.find(ASSIGNMENT).orElse(null);
    if (matrix != null) {
      device = withAssignment(device, matrix);
    }
    ConfigNode inputs = root.find(INPUTS).orElse(null);
    return inputs == null || inputQubits == 0 ? device : withInputs(device, inputs);
  }

  private static Device perQubit(ConfigNode root, int inputQubits, int outputQubits) {
    NoiseModel model = NoiseModel.NONE;
    for (Effect effect : EFFECTS) {
      ConfigNode value = root.find(effect.key()).orElse(null);
      if (value != null) {
        if (value.isList()) {
          requireWidth(value, effect == Effect.PREPARATION ? inputQubits : outputQubits);
        }
        model = NoiseModels.with(model, effect.key(), value);
      }
    }
    return model.device(inputQubits, outputQubits);
  }

  private static void requireWidth(ConfigNode list, int qubits) {
    if (qubits > 0 && list.list().size() != qubits) {
      throw list.refusal(
          "the list has a length of "
              + list.list().size()
              + ", but the data have a width of "
              + qubits
              + "; give one item for each qubit, or a single one without a list");
    }
  }

  private static Device withAssignment(Device device, ConfigNode matrix) {
    if (device.hasReadoutErrors()) {
      throw matrix.refusal("give assignment, or misread0 and misread1, but not both");
    }
    double[][] rows = matrix.list().stream().map(ConfigNode::numbers).toArray(double[][]::new);
    return matrix.check(() -> device.withAssignment(rows));
  }

  /**
   * The device with the confusion matrix of a bare table, whose outcomes have the data's
   * conventions.
   *
   * @param trueOutcomes rows, columns, or empty for those that add up to 1
   */
  @Internal
  public static Device withAssignment(
      Device device, Path file, String trueOutcomes, Relabelling conventions) {
    if (!trueOutcomes.matches("(?i)|rows|columns")) {
      throw new BadInputException(
          "--true-outcomes takes rows or columns, not " + Messages.quote(trueOutcomes));
    }
    if (device.hasReadoutErrors()) {
      throw new BadInputException("--assignment and --device both give read-out errors; drop one");
    }
    int qubits = device.outputQubits();
    int d = 1 << qubits;
    String needed = "the data need " + d + " × " + d + " numbers, with no labels";
    ComplexMatrix table =
        InputFile.read(
            file,
            Limits.CONFIG_BYTES,
            in ->
                in.startsWith(NpyMatrix.MAGIC)
                    ? NpyMatrix.read(in, d, d, false, needed)
                    : MatrixTable.read(in, d, d, false, needed));
    return BadInputException.within(
        "--assignment " + file,
        () -> {
          if (Arrays.stream(table.imaginaryParts()).anyMatch(part -> part != 0)) {
            throw new BadInputException("an entry is complex; give probabilities");
          }
          double[] entries = table.realParts();
          boolean byRow =
              trueOutcomes.isEmpty()
                  ? hasTrueRows(entries, d)
                  : trueOutcomes.equalsIgnoreCase("rows");
          double[][] matrix = new double[d][d];
          for (int k = 0; k < entries.length; k++) {
            int truth = conventions.outcome(byRow ? k / d : k % d, qubits);
            matrix[truth][conventions.outcome(byRow ? k % d : k / d, qubits)] = entries[k];
          }
          return device.withAssignment(matrix);
        });
  }

  private static boolean hasTrueRows(double[] entries, int d) {
    double[] rows = new double[d];
    double[] columns = new double[d];
    boolean symmetric = true;
    for (int k = 0; k < entries.length; k++) {
      rows[k / d] += entries[k];
      columns[k % d] += entries[k];
      symmetric &= entries[k] == entries[k % d * d + k / d];
    }
    boolean byRow = Arrays.stream(rows).allMatch(sum -> Math.abs(sum - 1) <= Misreading.ROUNDING);
    boolean byColumn =
        Arrays.stream(columns).allMatch(sum -> Math.abs(sum - 1) <= Misreading.ROUNDING);
    if (!byRow && !byColumn) {
      throw new BadInputException(
          "neither its rows nor its columns add up to 1; divide each true outcome's counts by their sum");
    }
    if (byRow && byColumn && !symmetric) {
      throw new BadInputException(
          "both its rows and its columns add up to 1; give --true-outcomes rows or --true-outcomes columns");
    }
    return byRow;
  }

  private static Device withInputs(Device start, ConfigNode inputs) {
    if (inputs.isList()) {
      requireWidth(inputs, start.inputQubits());
    }
    Device device = start;
    for (int qubit = 0; qubit < start.inputQubits(); qubit++) {
      ConfigNode states = inputs.isList() ? inputs.list().get(qubit) : inputs;
      for (Map.Entry<String, ConfigNode> entry : states.entries().entrySet()) {
        ConfigNode node = entry.getValue();
        ProductState intended = node.check(() -> ProductState.parse(entry.getKey()));
        double[] v = node.numbers();
        if (intended.qubits() != 1 || v.length != 3) {
          throw node.refusal(
              "give one qubit's state and its Bloch vector, as in X+: [0.99, 0, 0.1]");
        }
        Bloch actual = node.check(() -> new Bloch(v[0], v[1], v[2]));
        device = device.withInput(qubit, intended.factor(0), actual);
      }
    }
    return device;
  }

  /** The device as a JSON object, which is a device file. */
  @Internal
  public static Map<String, Object> object(Device device) {
    Json json = Json.of("format", FORMAT);
    int in = device.inputQubits();
    if (device.hasPreparationErrors()) {
      json.put(Effect.PREPARATION.key(), each(in, device::preparation));
      json.put(INPUTS, IntStream.range(0, in).mapToObj(q -> states(device.inputs(q))).toList());
    }
    double[][] matrix = device.assignment().orElse(null);
    if (matrix != null) {
      json.put(ASSIGNMENT, List.of(matrix));
    } else {
      json.put(Effect.MISREAD_0.key(), each(device.outputQubits(), device::misread0));
      json.put(Effect.MISREAD_1.key(), each(device.outputQubits(), device::misread1));
    }
    return json;
  }

  private static double[] each(int qubits, IntToDoubleFunction figure) {
    return IntStream.range(0, qubits).mapToDouble(figure).toArray();
  }

  private static Map<String, double[]> states(Map<Bloch, Bloch> inputs) {
    Map<String, double[]> json = new LinkedHashMap<>();
    inputs.forEach(
        (intended, actual) ->
            json.put(
                ProductState.of(List.of(intended)).label(),
                new double[] {actual.x(), actual.y(), actual.z()}));
    return json;
  }
}
