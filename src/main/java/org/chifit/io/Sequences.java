package org.chifit.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.PulseSequence;
import org.chifit.operator.Angles;
import org.jspecify.annotations.Nullable;

/** Reads pulse sequences in the format {@code chifit-sequence/1} of docs/reference/nmr.md. */
public final class Sequences {
  private static final String FOLDER = "models/sequences";
  private static final Pattern NAME =
      Pattern.compile("(?s)(?:pulses:)?(.*?)(?:\\(([^@]*)\\))?(?:@([^@]+?))?(\\+relax)?");
  private static final Pattern OVER_J =
      Pattern.compile("([\\d.]{1,20}) ?/ ?\\(?([\\d.]{0,20}) ?J\\)?");

  private Sequences() {}

  /** The names of the built-in sequences. */
  public static List<String> names() {
    return ConfigFiles.builtIns(FOLDER);
  }

  /**
   * The built-in sequence of this name, or else the one in this YAML or JSON file. Three endings
   * may follow, as in {@code crx(pi/3)@chloroform:C,H+relax}: a value for its {@code theta}, a
   * molecule in place of its own, and relaxation.
   */
  public static PulseSequence read(String nameOrPath) {
    return read(nameOrPath, Optional.empty());
  }

  /** As {@link #read(String)}, on this molecule. */
  public static PulseSequence read(String nameOrPath, Molecule molecule) {
    return read(nameOrPath, Optional.of(molecule));
  }

  private static PulseSequence read(String nameOrPath, Optional<Molecule> given) {
    Matcher parts = NAME.matcher(nameOrPath);
    boolean plain = InputFile.exists(nameOrPath) || nameOrPath.length() > 4096 || !parts.matches();
    String source = plain ? nameOrPath : parts.group(1);
    ConfigNode root = ConfigFiles.read(FOLDER, "pulse sequence", source);
    root.requireFormat("chifit-sequence/1")
        .allowOnly(
            "format", "description", "source", "molecule", "theta", "offsets", "relax", "steps");
    Molecule molecule =
        given
            .or(() -> Optional.ofNullable(plain ? null : parts.group(3)).map(Molecules::read))
            .orElseGet(() -> ownMolecule(root.get("molecule"), source));
    PulseSequence sequence = steps(root, molecule, theta(root, plain ? null : parts.group(2)));
    boolean relax = root.find("relax").map(ConfigNode::bool).orElse(false);
    return relax || (!plain && parts.group(4) != null) ? sequence.relaxing() : sequence;
  }

  /** A molecule's file is looked for beside the sequence's. */
  private static Molecule ownMolecule(ConfigNode name, String source) {
    String text = name.text();
    try {
      boolean builtIn = text.matches("[\\w-]+(:.*)?") && !text.matches(".:[/\\\\].*");
      String place = builtIn ? text : Path.of(source).resolveSibling(text).toString();
      return name.check(() -> Molecules.read(place.equals("-") ? "./-" : place));
    } catch (InvalidPathException e) {
      throw name.refusal("molecule is neither a name nor a path");
    }
  }

  private static @Nullable Double theta(ConfigNode root, @Nullable String given) {
    ConfigNode own = root.find("theta").orElse(null);
    if (own == null) {
      if (given != null) {
        throw new BadInputException("this sequence has no theta; leave out the angle in brackets");
      }
      return null;
    }
    return given != null ? Angles.parse(given) : own.check(() -> Angles.parse(own.text()));
  }

  private static PulseSequence steps(ConfigNode root, Molecule molecule, @Nullable Double theta) {
    PulseSequence start = PulseSequence.on(molecule);
    PulseSequence sequence =
        root.find("offsets")
            .map(hz -> hz.check(() -> start.withOffsets(hz.numbers())))
            .orElse(start);
    for (ConfigNode step : root.get("steps").list()) {
      PulseSequence before = sequence;
      sequence = step.check(() -> add(before, step, theta));
    }
    return sequence;
  }

  private static PulseSequence add(PulseSequence to, ConfigNode step, @Nullable Double theta) {
    if (!step.isMapping()) {
      if (!step.isList() && step.text().equals("gradient")) {
        return to.gradient();
      }
    } else if (step.find("pulse").isPresent()) {
      step.allowOnly("pulse", "axis", "spins");
      double angle = angle(step.get("pulse"), theta);
      return pulse(to, angle, step.get("axis"), spins(step, to.molecule()), theta);
    } else if (step.find("couple").isPresent()) {
      int[] pair = pair(step.allowOnly("couple", "spins"), to.molecule());
      return to.couple(angle(step.get("couple"), theta), pair[0], pair[1]);
    } else if (step.find("delay").isPresent()) {
      return delay(to, step);
    }
    throw new BadInputException(
        "a step is {pulse: pi/2, axis: y, spins: [1]}, {delay: 1/2J, spins: [1, 2]},"
            + " {couple: pi/2, spins: [1, 2]} or gradient");
  }

  private static PulseSequence pulse(
      PulseSequence to, double angle, ConfigNode axis, int[] spins, @Nullable Double theta) {
    return switch (axis.text().toLowerCase(Locale.ROOT)) {
      case "x" -> to.pulse(angle, 0, spins);
      case "y" -> to.pulse(angle, Math.PI / 2, spins);
      case "-x" -> to.pulse(angle, Math.PI, spins);
      case "-y" -> to.pulse(angle, -Math.PI / 2, spins);
      case "z" -> to.frameShift(angle, spins);
      case "-z" -> to.frameShift(-angle, spins);
      default -> {
        if (!axis.text().matches("(?i).*(\\d|pi|π|theta).*")) {
          throw axis.refusal("axis must be x, y, z, -x, -y, -z or a phase in radians");
        }
        yield to.pulse(angle, angle(axis, theta), spins);
      }
    };
  }

  private static PulseSequence delay(PulseSequence to, ConfigNode step) {
    ConfigNode time = step.get("delay");
    Matcher overJ = OVER_J.matcher(time.text());
    if (!overJ.matches()) {
      step.allowOnly("delay");
      return to.delay(time.number());
    }
    int[] pair = pair(step.allowOnly("delay", "spins"), to.molecule());
    double below = overJ.group(2).isEmpty() ? 1 : Angles.parse(overJ.group(2));
    return to.delay(Angles.parse(overJ.group(1)) / below, pair[0], pair[1]);
  }

  private static double angle(ConfigNode value, @Nullable Double theta) {
    String text = value.text();
    return Angles.parse(theta == null ? text : text.replace("theta", "(" + theta + ")"));
  }

  /** Without the key, every spin. */
  private static int[] spins(ConfigNode step, Molecule molecule) {
    ConfigNode spins = step.find("spins").orElse(null);
    if (spins == null) {
      return IntStream.rangeClosed(1, molecule.size()).toArray();
    }
    List<ConfigNode> items = spins.isList() ? spins.list() : List.of(spins);
    return items.stream().mapToInt(item -> molecule.number(item.text())).toArray();
  }

  private static int[] pair(ConfigNode step, Molecule molecule) {
    int[] pair = spins(step, molecule);
    if (pair.length != 2) {
      throw new BadInputException("this step needs a pair of spins, as in spins: [1, 2]");
    }
    return pair;
  }
}
