package org.chifit.cli;

import org.chifit.io.SolverConfigs;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say when a back end stops. They override a solver configuration. */
final class SolverLimits {
  @Option(
      names = "--tolerance",
      paramLabel = "GAP",
      description = "The relative gap that counts as solved. Default: 1e-6.")
  @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Stop a solve after this many iterations.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop a fit after this long, with its best estimate so far.")
  @Nullable Double timeLimit;

  /** The back end, named configuration or configuration file, under these limits. */
  Solver solver(String nameOrFile) {
    Solver solver = SolverConfigs.read(nameOrFile);
    Settings settings = solver.settings();
    return solver.with(
        new Settings(
            tolerance == null ? settings.tolerance() : tolerance,
            maxIterations == null ? settings.maxIterations() : maxIterations,
            timeLimit == null ? settings.maxSeconds() : timeLimit));
  }
}
