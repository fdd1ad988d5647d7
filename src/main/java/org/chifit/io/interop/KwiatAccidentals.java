package org.chifit.io.interop;

import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.io.data.Remarks;

/** The accidental coincidences of Quantum-Tomography's {@code filter_data}. */
final class KwiatAccidentals {
  private static final double NANOSECOND = 1e-9;

  private KwiatAccidentals() {}

  /**
   * S₁⋯Sₙ·(window/time)ⁿ⁻¹ for the singles S of n ≥ 2 detectors, or 0 if they cannot be counts.
   *
   * @param window in nanoseconds
   * @param time in seconds
   */
  static double expected(
      double[] singles, double coincidences, double window, double time, Remarks remarks) {
    if (window < 0 || Arrays.stream(singles).anyMatch(count -> count < 0)) {
      throw new BadInputException(
          "the coincidence window or a singles count is negative; correct it");
    }
    if (window == 0) {
      return 0;
    }
    // Each coincidence is also a single of all its detectors.
    if (Arrays.stream(singles).anyMatch(count -> count < coincidences)) {
      remarks.warn(
          "some rows have fewer singles than coincidences, so their accidental coincidences stay in the data. Give the singles as counts over the row's time.");
      return 0;
    }
    remarks.note(
        "each row's background is its accidental coincidences: the product of the n singles × (window/time)ⁿ⁻¹, with the window in ns and the time in s.");
    return Arrays.stream(singles).reduce(1, (a, b) -> a * b)
        * Math.pow(window * NANOSECOND / time, singles.length - 1);
  }
}
