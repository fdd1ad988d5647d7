package org.chifit.io;

import java.nio.file.Path;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.OutputFiles;
import org.chifit.solver.Problem;
import org.chifit.solver.csdp.SdpaProblem;

/** Saves a fit's problem in SDPA sparse format, which CSDP, SDPA, SDPT3 and others read. */
public final class SdpaFile {
  private SdpaFile() {}

  /**
   * Writes the problem that this estimator solves on these data, whole or not at all. Its optimal
   * value is the fit's objective. Unless ε is given, this runs the fit that chooses it.
   *
   * @throws BadInputException unless the method is ls, cs or trace-min, on at most six qubits of
   *     input and output together
   */
  public static void write(Estimator estimator, Dataset data, Path file) {
    OutputFiles.requireWritable(file);
    requirePossible(estimator, data);
    OutputFiles.writeText(file, SdpaProblem.of(problem(estimator, data))::write);
  }

  /** Refuses what {@link #write} would, without a fit. */
  @Internal
  public static void requirePossible(Estimator estimator, Dataset data) {
    SdpaProblem.requirePossible(
        problem(estimator.method().takesEpsilon() ? estimator.epsilon(1) : estimator, data));
  }

  private static Problem problem(Estimator estimator, Dataset data) {
    return estimator
        .problem(data)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the method "
                        + estimator.method().label()
                        + " cannot be saved as an SDPA file; choose ls, cs or trace-min"));
  }
}
