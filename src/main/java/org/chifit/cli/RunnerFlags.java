package org.chifit.cli;

import org.chifit.BadInputException;
import org.chifit.batch.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where many independent fits run. */
final class RunnerFlags {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Run this many fits at once. Default: one for each core.")
  @Nullable Integer threads;

  @Option(names = "--spark", description = "Run the fits on Spark, under spark-submit.")
  boolean spark;

  /** The runner, which the caller closes. */
  Runner open() {
    if (spark && threads != null) {
      throw new BadInputException(
          "--threads does not go with --spark; give the cores to spark-submit instead");
    }
    if (spark) {
      return Runner.spark();
    }
    return threads == null ? Runner.threads() : Runner.threads(threads);
  }
}
