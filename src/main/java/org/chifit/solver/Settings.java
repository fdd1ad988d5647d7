package org.chifit.solver;

import java.io.Serializable;
import org.chifit.BadInputException;

/**
 * When a back end stops.
 *
 * @param tolerance the relative gap that counts as solved
 * @param maxIterations the most iterations, in the back end's own unit
 * @param maxSeconds the most wall-clock time; may be infinite
 */
public record Settings(double tolerance, int maxIterations, double maxSeconds)
    implements Serializable {
  /** A relative gap of 1e-6, 50,000 iterations and no time limit. */
  public static final Settings DEFAULT = new Settings(1e-6, 50_000, Double.POSITIVE_INFINITY);

  /** Checks that all three are positive. */
  public Settings {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException("the tolerance must lie between 0 and 1, not " + tolerance);
    }
    if (maxIterations < 1) {
      throw new BadInputException("the iteration limit must be at least 1, not " + maxIterations);
    }
    if (!(maxSeconds > 0)) {
      throw new BadInputException("the time limit must be positive, not " + maxSeconds);
    }
  }

  /** These settings with another tolerance. */
  public Settings withTolerance(double value) {
    return new Settings(value, maxIterations, maxSeconds);
  }

  /** These settings with another iteration limit. */
  public Settings withMaxIterations(int value) {
    return new Settings(tolerance, value, maxSeconds);
  }

  /** These settings with another time limit. */
  public Settings withMaxSeconds(double value) {
    return new Settings(tolerance, maxIterations, value);
  }
}
