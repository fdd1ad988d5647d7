package org.chifit.io.interop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/** The JSON data file of the Kwiat group's Quantum-Tomography 1.2. */
public final class KwiatFormat implements DataFormat {
  private static final Set<String> KEYS =
      Set.of(
          "n_qubits",
          "n_detectors_per_qubit",
          "measurement_states",
          "relative_efficiency",
          "crosstalk",
          "coincidence_window",
          "basis",
          "counts",
          "integration_time",
          "relative_intensity",
          "detectors_used");

  /** An entry of {@code data}, whose states may be defined further down. */
  private record Entry(
      String place,
      List<String> names,
      List<Double> singles,
      double count,
      double seconds,
      double time,
      List<Integer> detectors) {}

  @Override
  public boolean recognises(InputFile file) {
    return file.isJsonWith("measurement_states")
        || (file.isJsonWith("data") && file.isJsonWith("basis") && !file.isJsonWith("m_idx"));
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Set<String> factorsGiven = new HashSet<>();
    ConfigNode top =
        JsonRecords.read(
            file,
            "data",
            KEYS,
            record -> {
              Entry entry = entry(record);
              entries.add(entry);
              factorsGiven.add(
                  record.find("integration_time").isPresent()
                      + " "
                      + record.find("relative_intensity").isPresent());
              Limits.requireMemory(entries.size() * (400L + 110L * entry.names.size()));
            });
    int qubits = top.find("n_qubits").map(ConfigNode::integer).orElse(entries.get(0).names.size());
    Map<String, Bloch> states = states(top);
    Remarks remarks = new Remarks(file.name());
    remarks.note(
        "read as the Kwiat group's JSON. H is |0⟩, the first photon is qubit 1, and only the "
            + qubits
            + "-fold coincidences are used"
            + (top.find("measurement_states").isPresent()
                ? ", behind the kets that the file defines."
                : "; R is H + iV."));
    if (entries.stream().anyMatch(entry -> entry.time != entries.get(0).time)) {
      remarks.note("the expected counts are scaled by integration_time × relative_intensity.");
    }
    if (factorsGiven.size() > 1) {
      remarks.warn(
          "only some entries have integration_time or relative_intensity; the rest got 1.");
    }
    if (top.find("crosstalk").filter(node -> !isIdentity(node)).isPresent()) {
      remarks.warn("crosstalk was not applied, so it counts as an error of the state.");
    }
    ConfigNode windows = top.find("coincidence_window").filter(node -> !isZero(node)).orElse(null);
    List<ProjectorCount> all = new ArrayList<>();
    for (Entry entry : entries) {
      double time = entry.time * efficiency(top, entry, remarks);
      try {
        double background =
            windows == null || qubits == 1 ? 0 : accidentals(windows, entry, remarks);
        all.add(
            new ProjectorCount(
                ProductState.NONE,
                projector(entry, states, qubits),
                entry.count,
                time,
                background));
      } catch (BadInputException e) {
        throw e.at(entry.place);
      }
    }
    return remarks.on(all);
  }

  private static Entry entry(ConfigNode record) {
    List<String> names = record.get("basis").list().stream().map(ConfigNode::text).toList();
    if (names.isEmpty() || names.size() > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "basis must name one state per qubit, up to the limit of " + Dataset.MAX_QUBITS);
    }
    // The singles come first, then the pairs and so on: one count per non-empty set of photons.
    int sets = (1 << names.size()) - 1;
    List<ConfigNode> counts = record.get("counts").list();
    if (counts.size() != sets && counts.size() != 1) {
      throw new BadInputException(
          "counts has "
              + counts.size()
              + " entries; give "
              + sets
              + ", from the singles to the coincidence of all photons");
    }
    return new Entry(
        record.place(),
        names,
        counts.stream()
            .limit(counts.size() == 1 ? 0 : names.size())
            .map(count -> count.isEmpty() ? 0 : count.number())
            .toList(),
        counts.get(counts.size() - 1).number(),
        factor(record, "integration_time"),
        factor(record, "integration_time") * factor(record, "relative_intensity"),
        record.find("detectors_used").map(ConfigNode::list).orElse(List.of()).stream()
            .limit(names.size())
            .map(ConfigNode::integer)
            .toList());
  }

  private static double factor(ConfigNode record, String key) {
    double factor = record.find(key).map(ConfigNode::number).orElse(1.0);
    if (factor <= 0) {
      throw new BadInputException(key + " must be above 0; correct it, or leave it out");
    }
    return factor;
  }

  private static Map<String, Bloch> states(ConfigNode top) {
    Map<String, Bloch> states = new HashMap<>();
    if (top.find("measurement_states").isPresent()) {
      top.get("measurement_states")
          .entries()
          .forEach((name, ket) -> states.put(name, ket.check(() -> bloch(ket.list()))));
    } else {
      for (String name : List.of("H", "V", "D", "A", "R", "L")) {
        states.put(name, ProductState.parse(name).factor(0));
      }
    }
    return states;
  }

  private static Bloch bloch(List<ConfigNode> ket) {
    if (ket.size() != 2) {
      throw new BadInputException("a measurement state is two amplitudes, such as [1, \"1j\"]");
    }
    return bloch(
        Numbers.complex(Cells.clean(ket.get(0).text())),
        Numbers.complex(Cells.clean(ket.get(1).text())));
  }

  /** For the ket (a, b): x + iy = 2a*b and z = |a|² − |b|², over its squared norm. */
  static Bloch bloch(double[] a, double[] b) {
    double first = a[0] * a[0] + a[1] * a[1];
    double second = b[0] * b[0] + b[1] * b[1];
    double norm = first + second;
    if (!(norm > 0 && Double.isFinite(norm))) {
      throw new BadInputException("a measurement state has no finite norm above 0; correct it");
    }
    return new Bloch(
        Numbers.snap(2 * (a[0] * b[0] + a[1] * b[1]) / norm),
        Numbers.snap(2 * (a[0] * b[1] - a[1] * b[0]) / norm),
        Numbers.snap((first - second) / norm));
  }

  private static ProductState projector(Entry entry, Map<String, Bloch> states, int qubits) {
    if (entry.names.size() != qubits) {
      throw new BadInputException(
          "basis has "
              + entry.names.size()
              + " states; give one for each of "
              + qubits
              + " qubits");
    }
    List<Bloch> factors = new ArrayList<>();
    for (String name : entry.names) {
      Bloch state = states.get(name);
      if (state == null) {
        throw new BadInputException(
            "the state " + Messages.quote(name) + " is unknown; add it to measurement_states");
      }
      factors.add(state);
    }
    return ProductState.of(factors);
  }

  /** As in the Kwiat group's code, efficiencies matter only with two detectors per qubit. */
  private static double efficiency(ConfigNode top, Entry entry, Remarks remarks) {
    if (top.find("relative_efficiency").isEmpty()
        || top.find("n_detectors_per_qubit").map(ConfigNode::integer).orElse(1) == 1) {
      return 1;
    }
    ConfigNode table =
        BadInputException.within(
            entry.place, () -> pick(top.get("relative_efficiency"), "relative_efficiency", entry));
    if (table.isList() || table.number() <= 0) {
      throw new BadInputException(
              "detectors_used must pick one number above 0 from relative_efficiency")
          .at(entry.place);
    }
    remarks.note("the expected counts are scaled by the detectors' relative_efficiency.");
    return table.number();
  }

  /** What an entry's {@code detectors_used} index in a table. */
  private static ConfigNode pick(ConfigNode table, String key, Entry entry) {
    ConfigNode rest = table;
    for (int detector : entry.detectors) {
      if (!rest.isList() || detector < 0 || detector >= rest.list().size()) {
        throw new BadInputException(key + " has no entry for these detectors_used");
      }
      rest = rest.list().get(detector);
    }
    return rest;
  }

  private static double accidentals(ConfigNode windows, Entry entry, Remarks remarks) {
    if (entry.singles.stream().allMatch(count -> count == 0)) {
      remarks.warn(
          "coincidence_window was not used where there are no singles, so accidental coincidences stay in the data.");
      return 0;
    }
    ConfigNode only =
        windows.isList() && windows.list().size() == 1 ? windows.list().get(0) : windows;
    ConfigNode window = only.isList() ? pick(windows, "coincidence_window", entry) : only;
    if (window.isList()) {
      throw new BadInputException(
          "coincidence_window must be one number, or a table from which detectors_used picks one");
    }
    double[] singles = entry.singles.stream().mapToDouble(Double::doubleValue).toArray();
    return KwiatAccidentals.expected(singles, entry.count, window.number(), entry.seconds, remarks);
  }

  static boolean isZero(ConfigNode node) {
    return node.isList() ? node.list().stream().allMatch(KwiatFormat::isZero) : node.number() == 0;
  }

  /** Whether this is the unit matrix, or a list of them. */
  static boolean isIdentity(ConfigNode matrix) {
    List<ConfigNode> rows = matrix.isList() ? matrix.list() : List.of();
    boolean identity = true;
    for (int row = 0; row < rows.size(); row++) {
      List<ConfigNode> cells = rows.get(row).list();
      if (!cells.isEmpty() && cells.get(0).isList()) {
        identity &= isIdentity(rows.get(row));
        continue;
      }
      for (int col = 0; col < cells.size(); col++) {
        identity &= cells.get(col).number() == (row == col ? 1 : 0);
      }
    }
    return identity;
  }
}
