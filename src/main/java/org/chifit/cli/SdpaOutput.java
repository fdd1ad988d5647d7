package org.chifit.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.chifit.estimate.Estimator;
import org.chifit.io.SdpaFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --sdpa}: saves the fit's problem for other solvers. */
final class SdpaOutput implements FitExtension {
  @Option(
      names = "--sdpa",
      paramLabel = "FILE",
      description = "Save the problem in SDPA sparse format, for any SDP solver.")
  @Nullable Path file;

  @Override
  public List<Path> outputFiles() {
    return file == null ? List.of() : List.of(file);
  }

  @Override
  public void check(FitRequest request) {
    if (file != null) {
      SdpaFile.requirePossible(request.estimator(), request.data());
    }
  }

  @Override
  public void write(FitOutcome outcome) {
    if (file != null) {
      Estimator estimator = outcome.request().estimator();
      OptionalDouble chosen = outcome.fit().epsilon();
      SdpaFile.write(
          chosen.isPresent() ? estimator.epsilon(chosen.getAsDouble()) : estimator,
          outcome.request().data(),
          file);
    }
  }
}
