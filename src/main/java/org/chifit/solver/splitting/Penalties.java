package org.chifit.solver.splitting;

import java.util.List;

/**
 * Adapts the penalties to how far the multipliers have moved for each unit that the copies have
 * moved. At that ratio the two take equal shares of the way that is left. The matrix's copies
 * change together, and the data's on their own. The changes grow rarer, so that the iteration
 * settles.
 */
final class Penalties {
  private static final double FIRST_PERIOD = 6;
  private static final double PERIOD_GROWTH = 1.08;

  /** A smaller change is not worth the acceleration's memory, which every change erases. */
  private static final double LEAST_CHANGE = 1.5;

  private static final double GREATEST_CHANGE = 10;

  /** How far the data's ratio may pull away from the matrix's at one time. */
  private static final double GREATEST_SPLIT = 4;

  private final List<Copy> copies;
  private final int matrixCopies;
  private final double[][] lastCopies;
  private final double[][] lastMultipliers;
  private int due = 1;
  private double period = FIRST_PERIOD;

  Penalties(Splitting splitting) {
    copies = splitting.copies;
    matrixCopies = splitting.matrixCopies;
    lastCopies = new double[copies.size()][];
    lastMultipliers = new double[copies.size()][];
    for (int k = 0; k < copies.size(); k++) {
      lastCopies[k] = new double[copies.get(k).z.length];
      lastMultipliers[k] = new double[copies.get(k).z.length];
    }
  }

  /** Looks at the copies if it is time to, and returns whether a penalty has changed. */
  boolean adapt(int iteration) {
    if (iteration < due) {
      return false;
    }
    boolean first = due == 1;
    due = iteration + (int) period;
    period *= PERIOD_GROWTH;
    double matrix = ratio(0, matrixCopies);
    double data = copies.size() > matrixCopies ? ratio(matrixCopies, matrixCopies + 1) : matrix;
    // A cone that is not in the way has no multiplier, and says nothing about the data's copy.
    data = matrix > 0 ? within(GREATEST_SPLIT, data / matrix) * matrix : data;
    double matrixFactor = within(GREATEST_CHANGE, Math.sqrt(matrix));
    double dataFactor = within(GREATEST_CHANGE, Math.sqrt(data));
    if (first
        || (within(LEAST_CHANGE, matrixFactor) == matrixFactor
            && within(LEAST_CHANGE, dataFactor) == dataFactor)) {
      return false;
    }
    for (int k = 0; k < copies.size(); k++) {
      copies.get(k).changePenalty(k < matrixCopies ? matrixFactor : dataFactor);
    }
    return true;
  }

  /**
   * How far these copies' multipliers have moved since the last call, over penalty × the copies'.
   */
  private double ratio(int from, int to) {
    double moved = 0;
    double pushed = 0;
    for (int k = from; k < to; k++) {
      Copy copy = copies.get(k);
      double[] lastCopy = lastCopies[k];
      double[] lastMultiplier = lastMultipliers[k];
      for (int i = 0; i < copy.z.length; i++) {
        double multiplier = copy.penalty * (copy.s[i] - copy.z[i]);
        moved += (copy.z[i] - lastCopy[i]) * (copy.z[i] - lastCopy[i]);
        pushed += (multiplier - lastMultiplier[i]) * (multiplier - lastMultiplier[i]);
        lastCopy[i] = copy.z[i];
        lastMultiplier[i] = multiplier;
      }
    }
    return Math.sqrt(pushed / moved) / copies.get(from).penalty;
  }

  private static double within(double range, double factor) {
    return Double.isNaN(factor) ? 1 : Math.max(1 / range, Math.min(range, factor));
  }
}
