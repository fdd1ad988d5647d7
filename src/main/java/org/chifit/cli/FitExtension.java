package org.chifit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A feature of {@code fit} in a file of its own: a picocli mixin with its flags (or a bare {@code
 * Command} annotation if it has none) that overrides the steps it needs. One {@code Mixin} field
 * installs it: in {@link FitOptions} if it changes what is fitted, so that other commands get it
 * too, and otherwise in {@link FitCommand}. Steps run in the order below, and extensions in the
 * order of their fields.
 */
interface FitExtension {
  /** The files that it reads, which no output may replace. */
  default List<Path> inputFiles() {
    return List.of();
  }

  /** The files that it writes, which are checked before any work. */
  default List<Path> outputFiles() {
    return List.of();
  }

  /** Changes the data, before the target is sized to them. */
  default Dataset prepare(Dataset data) {
    return data;
  }

  /** Changes the estimator. */
  default Estimator configure(Estimator estimator, Dataset data) {
    return estimator;
  }

  /** Refuses flags that do not suit the request, before the solve. */
  default void check(FitRequest request) {}

  /**
   * Adds keys, sections and warnings; skipped after Ctrl-C. A {@code BadInputException} from here
   * becomes a warning, so that the estimate is not lost.
   */
  default void assess(FitOutcome outcome, Terminal terminal) {}

  /** Writes its files, once every assessment is in and the result has been printed. */
  default void write(FitOutcome outcome) throws IOException {}

  /** The extensions among a command's mixins, and theirs. */
  static List<FitExtension> of(CommandSpec command) {
    List<FitExtension> found = new ArrayList<>();
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof FitExtension extension) {
        found.add(extension);
      }
      found.addAll(of(mixin));
    }
    return found;
  }
}
