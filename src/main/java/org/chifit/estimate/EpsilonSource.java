package org.chifit.estimate;

import java.util.Locale;
import org.chifit.Internal;

/** How the ε of a fit was chosen. */
public enum EpsilonSource {
  /** The caller gave the number. */
  GIVEN("as given"),
  /** Just above the least residual of any physical estimate. */
  LEAST("just above the least residual"),
  /** The 95% quantile of the residual under the Gaussian noise that the caller gave. */
  NOISE("95% quantile of the given noise"),
  /** The 95% quantile of the residual under the data's own standard deviations. */
  SIGMA("95% quantile from the sigma column"),
  /** The 95% quantile of the residual under multinomial or Poisson counting noise. */
  SHOT_NOISE("95% quantile of the shot noise"),
  /** Wider than the noise's quantile, which no physical estimate met. */
  WIDENED("widened beyond the noise to fit the data"),
  /** The value that predicted held-out measurements best. */
  CROSS_VALIDATION("by cross-validation");

  private final String description;

  EpsilonSource(String description) {
    this.description = description;
  }

  /** The name in results, such as {@code shot-noise}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A few words to print after the number. */
  @Internal
  public String description() {
    return description;
  }
}
