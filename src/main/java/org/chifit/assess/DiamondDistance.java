package org.chifit.assess;

import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;

/**
 * Bounds on the diamond distance ½‖A − B‖⋄: the largest trace distance between the outputs of two
 * maps, over all inputs, entangled ones included. It is from 0 to 1 for channels; <b>the diamond
 * norm of the difference is twice that</b>. Immutable.
 *
 * <p>Each bound is the value of a feasible point of the semidefinite program or of its dual, so
 * both hold up to rounding, wherever the solve stopped.
 */
public final class DiamondDistance {
  /** The most qubits on either side for which the program is solved. */
  private static final int SOLVED_QUBITS = 3;

  private static final double TIGHT = 1e-6;

  private final double lower;
  private final double upper;

  private DiamondDistance(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * The distance between maps of equal widths, which need be neither positive nor trace preserving.
   * Up to three qubits it takes some 30 Newton steps of O(d⁸). Wider maps get only the bounds of
   * the maximally entangled input, at O(d⁶).
   */
  public static DiamondDistance between(Target a, Target b) {
    Channel first = a.channel();
    // Refuses maps of other widths.
    if (first.distance(b) == 0) {
      return new DiamondDistance(0, 0);
    }
    ComplexMatrix difference = first.choi().matrix().minus(b.channel().choi().matrix());
    DiamondProgram program = new DiamondProgram(difference, 1 << a.inputQubits());
    if (Math.max(a.inputQubits(), a.outputQubits()) <= SOLVED_QUBITS) {
      program.solve();
    }
    return new DiamondDistance(program.lower() / 2, program.upper() / 2);
  }

  /** The distance that the best input found attains. */
  public double lower() {
    return lower;
  }

  /** A distance that no input exceeds. */
  public double upper() {
    return upper;
  }

  /** Whether the bounds are within 10⁻⁶ of each other, so that either is the distance. */
  public boolean isTight() {
    return upper - lower <= TIGHT;
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }
}
