package org.chifit.witness;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chifit.witness.IntervalRule.Bounds;

/** The bounds that one experiment puts on the fidelity, from below and from above. Immutable. */
public final class Readings {
  /** How far the rounding of exact data in a file may move a bound. */
  private static final double ROUNDING = 1e-5;

  private final List<Reading> lows;
  private final List<Reading> highs;

  Readings(List<Reading> lows, List<Reading> highs) {
    this.lows = List.copyOf(lows);
    this.highs = List.copyOf(highs);
  }

  /** The interval, or [0, 1] if the bounds contradict each other. */
  public Bounds bounds() {
    double lower = Math.max(0, best(lows, 1, slope -> 0));
    double upper = Math.min(1, -best(highs, 0, slope -> 0));
    if (exceeds(lows, 1) || exceeds(highs, 0) || lower - upper > ROUNDING) {
      return new Bounds(0, 1, false);
    }
    return new Bounds(Math.min(lower, upper), Math.max(lower, upper), true);
  }

  /** The interval with each margin widened by what this gives for its bound's slope. */
  public Bounds allowing(ToDoubleFunction<double[]> slack) {
    double lower = Math.max(0, best(lows, 1, slack));
    double upper = Math.min(1, -best(highs, 0, slack));
    return lower <= upper ? new Bounds(lower, upper, true) : new Bounds(0, 1, false);
  }

  private static double best(
      List<Reading> readings, double most, ToDoubleFunction<double[]> slack) {
    double best = Double.NEGATIVE_INFINITY;
    for (Reading reading : readings) {
      // Noise may carry a witness past what any gate gives; that must not shrink the interval.
      double bound =
          Math.min(reading.value(), most) - reading.margin() - slack.applyAsDouble(reading.slope());
      best = bound > best ? bound : best;
    }
    return best;
  }

  private static boolean exceeds(List<Reading> readings, double most) {
    for (Reading reading : readings) {
      if (reading.value() - 2 * reading.margin() - most > ROUNDING) {
        return true;
      }
    }
    return false;
  }
}
