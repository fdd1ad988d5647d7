package org.chifit.solver.splitting;

import java.util.List;

/**
 * Adapts each copy's penalty to how far its multiplier has moved for each unit that the copy has
 * moved. At that ratio the two take equal shares of the way that is left.
 */
final class Penalties {
  private final List<Copy> copies;
  private final double[][] lastCopies;
  private final double[][] lastMultipliers;
  private int due = 1;
  private double period = 10;
  private boolean started;

  Penalties(List<Copy> copies) {
    this.copies = copies;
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
    due = iteration + (int) period;
    period *= 1.5;
    double[] factors = new double[copies.size()];
    double allMoved = 0, allPushed = 0;
    for (int k = 0; k < copies.size(); k++) {
      Copy copy = copies.get(k);
      double moved = 0;
      double pushed = 0;
      for (int i = 0; i < copy.z.length; i++) {
        double multiplier = copy.penalty * (copy.s[i] - copy.z[i]);
        moved += (copy.z[i] - lastCopies[k][i]) * (copy.z[i] - lastCopies[k][i]);
        pushed += (multiplier - lastMultipliers[k][i]) * (multiplier - lastMultipliers[k][i]);
        lastCopies[k][i] = copy.z[i];
        lastMultipliers[k][i] = multiplier;
      }
      allMoved += moved * copy.penalty;
      allPushed += pushed / copy.penalty;
      factors[k] = Math.sqrt(pushed / moved) / copy.penalty;
    }
    double joint = Math.sqrt(allPushed / allMoved);
    boolean change = false;
    for (int k = 0; k < factors.length; k++) {
      double own =
          factors[k] > 0 && factors[k] < 1e9
              ? Math.max(joint / 4, Math.min(4 * joint, factors[k]))
              : joint;
      double factor = Math.pow(own, 0.5);
      factors[k] = Double.isNaN(factor) ? 1 : Math.max(0.1, Math.min(10, factor));
      change |= factors[k] > 1.5 || factors[k] < 1 / 1.5;
    }
    change &= started;
    started = true;
    for (int k = 0; change && k < factors.length; k++) {
      copies.get(k).setPenalty(copies.get(k).penalty * factors[k]);
    }
    return change;
  }
}
