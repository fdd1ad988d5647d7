package org.chifit.nmr;

import java.util.Map;
import org.chifit.BadInputException;

/**
 * How lines are found and integrated.
 *
 * @param centres the middles of multiplets in ppm, by spin number; others are searched for
 * @param halfWidth a window's reach to either side in Hz, or NaN for ten line widths; no window
 *     reaches past the middle between two lines
 * @param conjugate whether the spectrometer's y is chifit's −y, which conjugates each amplitude
 */
public record Integration(Map<Integer, Double> centres, double halfWidth, boolean conjugate) {
  /** Everything from the spectrum itself. */
  public static final Integration AUTOMATIC = new Integration(Map.of(), Double.NaN, false);

  /** Checks the numbers and copies the map. */
  public Integration {
    centres = Map.copyOf(centres);
    if (halfWidth <= 0 || Double.isInfinite(halfWidth)) {
      throw new BadInputException("a window's half-width must be a positive number of Hz");
    }
    if (!centres.values().stream().allMatch(Double::isFinite)) {
      throw new BadInputException("a centre must be a finite number of ppm");
    }
  }

  double reach(double lineWidth) {
    return Double.isNaN(halfWidth) ? 10 * lineWidth : halfWidth;
  }
}
