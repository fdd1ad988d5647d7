package org.chifit.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.Nucleus;
import org.chifit.nmr.Spin;

/** Reads molecules in the format {@code chifit-molecule/1} of docs/reference/nmr.md. */
public final class Molecules {
  private static final String FOLDER = "models/molecules";

  private Molecules() {}

  /** The names of the built-in molecules. */
  public static List<String> names() {
    return ConfigFiles.builtIns(FOLDER);
  }

  /**
   * The built-in molecule of this name, or else the one in this YAML or JSON file. An ending such
   * as {@code :C,H} keeps those spins, in that order.
   */
  public static Molecule read(String nameOrPath) {
    int colon = nameOrPath.lastIndexOf(':');
    boolean selects =
        colon > 0
            && !InputFile.exists(nameOrPath)
            && nameOrPath.substring(colon + 1).matches("[^/\\\\.]+");
    String source = selects ? nameOrPath.substring(0, colon) : nameOrPath;
    Molecule whole = of(ConfigFiles.read(FOLDER, "molecule", source));
    if (!selects) {
      return whole;
    }
    String[] kept = nameOrPath.substring(colon + 1).split(",", -1);
    return BadInputException.within(
        Messages.quote(nameOrPath),
        () -> whole.select(Arrays.stream(kept).mapToInt(whole::number).toArray()));
  }

  private static Molecule of(ConfigNode root) {
    root.requireFormat("chifit-molecule/1")
        .allowOnly("format", "description", "source", "spins", "couplings");
    List<Spin> spins =
        root.get("spins").list().stream().map(item -> item.check(() -> spin(item))).toList();
    Molecule molecule = root.get("spins").check(() -> Molecule.of(spins));
    for (Map.Entry<String, ConfigNode> pair :
        root.find("couplings").map(ConfigNode::entries).orElse(Map.of()).entrySet()) {
      Molecule before = molecule;
      molecule = pair.getValue().check(() -> coupled(before, pair.getKey(), pair.getValue()));
    }
    return molecule;
  }

  private static Spin spin(ConfigNode item) {
    item.allowOnly("name", "nucleus", "shift", "t1", "t2");
    return new Spin(
        item.get("name").text(),
        Nucleus.parse(item.get("nucleus").text()),
        item.find("shift").map(ConfigNode::number).orElse(0.0),
        item.find("t1").map(ConfigNode::number).orElse(Double.POSITIVE_INFINITY),
        item.find("t2").map(ConfigNode::number).orElse(Double.POSITIVE_INFINITY));
  }

  private static Molecule coupled(Molecule molecule, String pair, ConfigNode hz) {
    String[] names = pair.split("-", -1);
    if (names.length != 2) {
      throw new BadInputException("a coupling's key names two spins, as in H-C");
    }
    int a = molecule.number(names[0].strip());
    int b = molecule.number(names[1].strip());
    if (molecule.coupling(a, b) != 0) {
      throw new BadInputException("this pair's coupling is given twice; keep one");
    }
    return molecule.withCoupling(a, b, hz.number());
  }
}
