package org.chifit.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.DataKind;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.simulate.ReadoutSet;

/** Reads read-out sets in the format {@code chifit-readouts/1} of docs/how-to/simulate.md. */
public final class ReadoutSets {
  private static final String FOLDER = "models/readouts";
  private static final List<String> KINDS = List.of("counts", "nmr", "expectations", "projectors");

  private ReadoutSets() {}

  /** The names of the kinds of data, and then those of the built-in sets. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(KINDS);
    names.addAll(ConfigFiles.builtIns(FOLDER));
    return List.copyOf(names);
  }

  /**
   * The standard set of a kind of data, or else a built-in set, or else the one in this file. The
   * standard set is {@link ReadoutSet#all}, except that {@code nmr} is the built-in {@code nmr-N}
   * up to four spins.
   *
   * @throws BadInputException if there is none, or it has another width
   */
  public static ReadoutSet read(String nameOrPath, int qubits) {
    Optional<DataKind> kind = kind(nameOrPath);
    if (kind.isPresent()) {
      boolean listed = kind.get() == DataKind.PEAKS && qubits >= 1 && qubits <= 4;
      return listed ? read("nmr-" + qubits, qubits) : ReadoutSet.all(kind.get(), qubits);
    }
    ConfigNode root =
        ConfigFiles.find(FOLDER, nameOrPath)
            .orElseThrow(() -> ConfigFiles.unknown("read-out set", nameOrPath, names()));
    ReadoutSet set = of(root);
    if (set.qubits() != qubits) {
      throw root.get("readouts")
          .refusal(
              "these read-outs have a width of "
                  + set.qubits()
                  + ", but "
                  + qubits
                  + " is needed; choose another set");
    }
    return set;
  }

  /** The built-in set of this name, or the one in this file if it ends in .yaml or .yml. */
  @Internal
  public static Optional<ReadoutSet> find(String nameOrPath) {
    boolean set =
        nameOrPath.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml") || !InputFile.exists(nameOrPath);
    return set ? ConfigFiles.find(FOLDER, nameOrPath).map(ReadoutSets::of) : Optional.empty();
  }

  private static ReadoutSet of(ConfigNode root) {
    root.requireFormat("chifit-readouts/1").allowOnly("format", "description", "kind", "readouts");
    ConfigNode name = root.get("kind");
    DataKind kind =
        kind(name.text())
            .orElseThrow(() -> name.refusal("kind must be one of " + String.join(", ", KINDS)));
    ConfigNode list = root.get("readouts");
    List<String> labels = new ArrayList<>();
    for (ConfigNode item : list.list()) {
      // Checked alone first, so that a faulty label is reported on its own line.
      labels.add(item.check(() -> ReadoutSet.of(kind, List.of(item.text())).label(0)));
    }
    return list.check(() -> ReadoutSet.of(kind, labels));
  }

  /** The kind of data of this name, where {@code nmr} stands for peaks. */
  @Internal
  public static Optional<DataKind> kind(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "counts" -> Optional.of(DataKind.COUNTS);
      case "nmr", "peaks" -> Optional.of(DataKind.PEAKS);
      case "expectations" -> Optional.of(DataKind.EXPECTATIONS);
      case "projectors" -> Optional.of(DataKind.PROJECTORS);
      default -> Optional.empty();
    };
  }
}
