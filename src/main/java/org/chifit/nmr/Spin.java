package org.chifit.nmr;

import org.chifit.BadInputException;

/**
 * One spin of a molecule.
 *
 * @param shift its frequency above 0 ppm, in Hz
 * @param t1 infinite if it is not known
 * @param t2 infinite if it is not known; at most 2·t1
 */
public record Spin(String name, Nucleus nucleus, double shift, double t1, double t2) {
  /** Checks the name, the shift and the times. */
  public Spin {
    if (!name.matches("\\p{L}[\\p{L}\\d_']{0,19}")) {
      throw new BadInputException("a spin's name is a letter and up to 19 letters or digits");
    }
    if (!(Math.abs(shift) <= Molecule.LARGEST_HZ)) {
      throw new BadInputException("the shift of " + name + " is over 1 MHz; give Hz from 0 ppm");
    }
    if (!(t1 >= 1e-6 && t2 >= 1e-6)) {
      throw new BadInputException("t1 and t2 of " + name + " must be at least 1e-6 seconds");
    }
    if (t2 > 2 * t1) {
      throw new BadInputException(name + " has a t1, so it needs a t2 of at most twice that");
    }
  }

  /** A spin that does not relax. */
  public Spin(String name, Nucleus nucleus, double shift) {
    this(name, nucleus, shift, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
