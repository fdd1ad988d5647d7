package org.chifit.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.chifit.io.config.ConfigFiles;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.Messages;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;

/**
 * Finds a back end with its settings, by name or in a YAML or JSON file. Every key is optional, and
 * one that is left out keeps its default.
 *
 * <pre>
 * format: chifit-solver/1
 * solver: ojalgo
 * tolerance: 1e-4
 * maxIterations: 5000
 * maxSeconds: 60
 * </pre>
 */
public final class SolverConfigs {
  private static final String FOLDER = "solver-configs";
  private static final String FORMAT = "chifit-solver/1";

  /** The configurations of the default back end, which need not name it. */
  private static final List<String> ABRIDGED = List.of("fast", "precise");

  private SolverConfigs() {}

  /**
   * A back end such as {@code ojalgo}, a built-in configuration such as {@code ojalgo-fast}, or
   * else the file at this path. The default back end's name may be left out, as in {@code fast}.
   *
   * @throws org.chifit.BadInputException if there is none, or the file has a bad key or value
   */
  public static Solver read(String nameOrPath) {
    if (Solvers.names().contains(nameOrPath)) {
      return Solvers.named(nameOrPath);
    }
    String name = ABRIDGED.contains(nameOrPath) ? defaultName() + "-" + nameOrPath : nameOrPath;
    return parse(
        ConfigFiles.find(FOLDER, name)
            .orElseThrow(() -> ConfigFiles.unknown("solver", nameOrPath, names())));
  }

  /** The names of the back ends, and then those of the built-in configurations. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(Solvers.names());
    names.addAll(ABRIDGED);
    names.addAll(ConfigFiles.builtIns(FOLDER));
    return List.copyOf(names);
  }

  private static String defaultName() {
    return Solvers.names().get(0);
  }

  private static Solver parse(ConfigNode file) {
    file.allowOnly("format", "description", "solver", "tolerance", "maxIterations", "maxSeconds");
    ConfigNode format = file.find("format").orElse(null);
    if (format != null && !format.text().equals(FORMAT)) {
      throw format.refusal(
          "the format is " + Messages.quote(format.text()) + ", but this chifit reads " + FORMAT);
    }
    Solver solver =
        file.find("solver")
            .map(name -> name.check(() -> Solvers.named(name.text())))
            .orElseGet(() -> Solvers.named(defaultName()));
    Settings settings = solver.settings();
    settings = set(settings, file, "tolerance", (s, node) -> s.withTolerance(node.number()));
    settings =
        set(settings, file, "maxIterations", (s, node) -> s.withMaxIterations(node.integer()));
    settings = set(settings, file, "maxSeconds", (s, node) -> s.withMaxSeconds(node.number()));
    return solver.with(settings);
  }

  private static Settings set(
      Settings settings,
      ConfigNode file,
      String key,
      BiFunction<Settings, ConfigNode, Settings> change) {
    return file.find(key)
        .map(node -> node.check(() -> change.apply(settings, node)))
        .orElse(settings);
  }
}
