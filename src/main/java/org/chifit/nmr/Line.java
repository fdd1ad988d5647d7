package org.chifit.nmr;

/**
 * One line of a spectrum, whose complex amplitude is the element (row, col) of ρ.
 *
 * @param spin the spin that is 0 in {@code row} and 1 in {@code col}; all three count from 1
 * @param hz its frequency above 0 ppm
 */
public record Line(int spin, int row, int col, double hz) {
  /** Such as {@code (1,3)}. */
  public String label() {
    return "(" + row + "," + col + ")";
  }
}
