package org.chifit.solver.splitting;

import java.util.List;

/**
 * Adapts the penalties to how far the multipliers have moved for each unit that the copies have
 * moved. At that ratio the two take equal shares of the way that is left. The matrix's terms change
 * together, and the data's on their own. The changes grow rarer, so that the iteration settles.
 */
final class AdaptivePenalties {
  private static final double FIRST_PERIOD = 6;
  private static final double PERIOD_GROWTH = 1.08;

  /** A smaller change is not worth the acceleration's memory, which every change erases. */
  private static final double LEAST_CHANGE = 1.5;

  private static final double GREATEST_CHANGE = 10;

  /** How far the data's ratio may pull away from the matrix's at one time. */
  private static final double GREATEST_SPLIT = 4;

  private final List<ProximalTerm> terms;
  private final int matrixTerms;
  private final int copies;
  private final double[][] lastCopies;
  private final double[][] lastMultipliers;
  private int due = 1;
  private double period = FIRST_PERIOD;

  AdaptivePenalties(Splitting splitting) {
    terms = splitting.terms;
    matrixTerms = splitting.matrixTerms;
    copies = splitting.copies;
    lastCopies = new double[terms.size()][];
    lastMultipliers = new double[terms.size()][];
    for (int k = 0; k < terms.size(); k++) {
      lastCopies[k] = new double[terms.get(k).z.length];
      lastMultipliers[k] = new double[terms.get(k).z.length];
    }
  }

  /**
   * Looks at the copies if it is time to, and returns whether a penalty has changed.
   *
   * @param onlyLower whether a rise is ruled out; it would hasten the estimate, but delay the bound
   */
  boolean adapt(int iteration, boolean onlyLower) {
    if (iteration < due) {
      return false;
    }
    boolean first = due == 1;
    due = iteration + (int) period;
    period *= PERIOD_GROWTH;
    double matrix = ratio(0, copies);
    double data = terms.size() > matrixTerms ? ratio(matrixTerms, matrixTerms + 1) : matrix;
    // A cone that is not in the way has no multiplier, and says nothing about the data's copy.
    data = matrix > 0 ? within(GREATEST_SPLIT, data / matrix) * matrix : data;
    double most = onlyLower ? 1 : GREATEST_CHANGE;
    double matrixFactor = Math.min(most, within(GREATEST_CHANGE, Math.sqrt(matrix)));
    double dataFactor = Math.min(most, within(GREATEST_CHANGE, Math.sqrt(data)));

    if (first
        || (within(LEAST_CHANGE, matrixFactor) == matrixFactor
            && within(LEAST_CHANGE, dataFactor) == dataFactor)) {
      return false;
    }
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).changePenalty(k < matrixTerms ? matrixFactor : dataFactor);
    }
    return true;
  }

  /**
   * How far these terms' multipliers have moved since the last call, over penalty × the copies'.
   */
  private double ratio(int from, int to) {
    double moved = 0;
    double pushed = 0;
    for (int k = from; k < to; k++) {
      ProximalTerm term = terms.get(k);
      double[] lastCopy = lastCopies[k];
      double[] lastMultiplier = lastMultipliers[k];
      for (int i = 0; i < term.z.length; i++) {
        double multiplier = term.penalty * (term.s[i] - term.z[i]);
        moved += (term.z[i] - lastCopy[i]) * (term.z[i] - lastCopy[i]);
        pushed += (multiplier - lastMultiplier[i]) * (multiplier - lastMultiplier[i]);
        lastCopy[i] = term.z[i];
        lastMultiplier[i] = multiplier;
      }
    }
    return Math.sqrt(pushed / moved) / terms.get(from).penalty;
  }

  private static double within(double range, double factor) {
    return Double.isNaN(factor) ? 1 : Math.max(1 / range, Math.min(range, factor));
  }
}
