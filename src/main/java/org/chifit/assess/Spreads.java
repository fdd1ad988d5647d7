package org.chifit.assess;

import java.util.List;
import java.util.Optional;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;

/**
 * How far the estimates of a {@link Bootstrap} scatter. These are not confidence intervals: they
 * miss the estimator's bias, and whatever the data do not see.
 *
 * @param resamples how many were solved, and so count here
 * @param failed how many were not
 * @param sigma the Gaussian noise that was drawn, as a factor if rows have their own; NaN for
 *     counted data
 * @param fidelity present if a target was given, as is {@code overlap}
 * @param matrixSd the standard deviations of the real and of the imaginary part of each entry of
 *     {@link org.chifit.estimate.Fit#matrix()}
 * @param support present after {@link Bootstrap#withSupport()}
 */
public record Spreads(
    Bootstrap.Kind kind,
    int resamples,
    int failed,
    double sigma,
    Optional<Spread> fidelity,
    Optional<Spread> overlap,
    Spread purity,
    ComplexMatrix matrixSd,
    Optional<Support> support,
    List<String> warnings) {
  /** What to say wherever a spread is shown. */
  @Internal
  public static final String CAVEAT =
      "These are spreads, not confidence intervals: they miss the estimator's bias, which on reduced"
          + " data or near a pure estimate can be many times larger.";

  /**
   * One figure.
   *
   * @param estimate its value for the original fit
   * @param mean its mean over the resamples
   * @param sd its standard deviation over them
   */
  public record Spread(double estimate, double mean, double sd) {}

  /** Copies the warnings. */
  public Spreads {
    warnings = List.copyOf(warnings);
  }
}
