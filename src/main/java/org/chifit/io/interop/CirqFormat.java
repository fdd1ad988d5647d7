package org.chifit.io.interop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;

/** Cirq's {@code ObservableMeasuredResult}s, from {@code cirq.to_json} or a data frame's CSV. */
public final class CirqFormat implements DataFormat {
  private static final TableRecords TABLE = new TableRecords("mean", "init_state", "observable");
  private static final Set<String> COLUMNS =
      Set.of("", "mean", "variance", "repetitions", "init_state", "observable");

  /** A factor such as -Y(q(0, 1)), whose qubit may have one more pair of brackets. */
  private static final Pattern FACTOR =
      Pattern.compile("([-+]?)([XYZ])\\(([^()]*+(?:\\([^()]*+\\))?)\\)");

  @Override
  public boolean recognises(InputFile file) {
    return file.isJsonWith("ObservableMeasuredResult") || TABLE.recognises(file);
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    Remarks remarks = new Remarks(file.name());
    Settings settings = new Settings(new PauliResults(remarks));
    if (file.isJson()) {
      Set<String> keys = Set.of("setting", "mean", "variance", "repetitions", "circuit_params");
      JsonRecords.read(file, "data", keys, settings::addJson);
    } else {
      TABLE.read(file, settings::addRow);
    }
    remarks.note(
        "read as Cirq's measured observables. The qubits "
            + Messages.oneLine(String.join(", ", settings.qubits))
            + " stand in this order from the left, and values were divided by their coefficients.");
    return settings.results.finish();
  }

  /** Writes each setting in forest's notation, with the qubits numbered as they first appear. */
  private static final class Settings {
    private final PauliResults results;
    private final List<String> qubits = new ArrayList<>();
    private final Set<String> parameters = new HashSet<>();

    Settings(PauliResults results) {
      this.results = results;
    }

    void addJson(ConfigNode record) {
      List<String> input = new ArrayList<>();
      for (ConfigNode pair : record.get("setting").get("init_state").get("states").list()) {
        ConfigNode state = item(pair, 1);
        String axis = state.get("cirq_type").text().replaceAll("_|EigenState", "");
        String sign = state.get("eigenvalue").number() > 0 ? "+" : "-";
        input.add(axis + sign + "_" + number(qubit(item(pair, 0))));
      }
      ConfigNode observable = record.get("setting").get("observable");
      StringBuilder paulis = new StringBuilder();
      if (observable.find("pauli").isPresent()) {
        paulis.append(pauli(observable.get("qubit"), observable.get("pauli")));
      } else {
        ConfigNode factor = observable.get("coefficient");
        paulis.append(
            factor.isMapping()
                ? "(" + factor.get("real").number() + "+" + factor.get("imag").number() + "j)*"
                : factor.number() + "*");
        for (ConfigNode pair : observable.get("qubit_pauli_map").list()) {
          paulis.append(pauli(item(pair, 0), item(pair, 1)));
        }
      }
      String values = record.find("circuit_params").map(Settings::flat).orElse("");
      add(record, input, paulis.toString(), values);
    }

    private String pauli(ConfigNode qubit, ConfigNode gate) {
      return gate.get("cirq_type").text().replace("_Pauli", "") + number(qubit(qubit));
    }

    private static ConfigNode item(ConfigNode pair, int index) {
      if (pair.list().size() != 2) {
        throw pair.refusal("a qubit and its state or Pauli should be a list of two");
      }
      return pair.list().get(index);
    }

    private static String qubit(ConfigNode qubit) {
      return "q(" + flat(qubit) + ")";
    }

    /** The values in a node, without the names of Cirq's types. */
    private static String flat(ConfigNode node) {
      if (!node.isList() && !node.isMapping()) {
        return node.text();
      }
      return (node.isList() ? node.list() : node.entries().values())
          .stream()
              .filter(child -> !child.key().equals("cirq_type"))
              .map(Settings::flat)
              .collect(Collectors.joining(", "));
    }

    void addRow(ConfigNode row) {
      List<String> input = new ArrayList<>();
      for (String factor : row.get("init_state").text().split(" ?\\* ?", -1)) {
        input.add(translated(factor, true));
      }
      List<String> paulis = new ArrayList<>();
      for (String factor : row.get("observable").text().split("\\*", -1)) {
        paulis.add(translated(factor, false));
      }
      StringBuilder values = new StringBuilder();
      for (Map.Entry<String, ConfigNode> cell : row.entries().entrySet()) {
        values.append(COLUMNS.contains(cell.getKey()) ? "" : cell.getValue().text() + ",");
      }
      add(row, input, String.join("*", paulis), values.toString());
    }

    /** What is not a factor stays, and is then a coefficient or is refused. */
    private String translated(String text, boolean state) {
      Matcher factor = FACTOR.matcher(text);
      if (!factor.matches()) {
        return text;
      }
      int qubit = number(factor.group(3));
      return state
          ? factor.group(2) + factor.group(1) + "_" + qubit
          : (factor.group(1).equals("-") ? "-1*" : "") + factor.group(2) + qubit;
    }

    private int number(String qubit) {
      if (!qubits.contains(qubit)) {
        qubits.add(qubit);
      }
      return qubits.indexOf(qubit);
    }

    private void add(ConfigNode record, List<String> input, String observable, String values) {
      if (parameters.add(values) && parameters.size() > 1) {
        throw new BadInputException(
            "the circuit's parameters differ from those above; keep one circuit in a file");
      }
      results.add(
          String.join("*", input) + "->" + observable,
          record.get("mean").number(),
          Math.sqrt(PauliResults.optional(record, "variance")),
          PauliResults.optional(record, "repetitions"));
    }
  }
}
