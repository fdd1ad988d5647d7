package org.chifit.witness;

import java.util.Arrays;

/**
 * Where a trial can end: in an equation or, if loss is allowed, in one of the further cells after
 * them, which hold each setting's trials with no outcome. Immutable.
 */
final class Cells {
  private final double[] trials;
  private final int equations;
  private final int outcomes;
  private final boolean lossy;

  Cells(double[] trials, int equations, boolean lossy) {
    this.trials = trials.clone();
    this.equations = equations;
    this.lossy = lossy;
    outcomes = equations / trials.length;
  }

  int size() {
    return equations + (lossy ? trials.length : 0);
  }

  int settings() {
    return trials.length;
  }

  int setting(int cell) {
    return cell < equations ? cell / outcomes : cell - equations;
  }

  /** The trials of this cell's setting. */
  double trials(int cell) {
    return trials[setting(cell)];
  }

  /** Each cell's share of its setting's trials, given those of the equations. */
  double[] shares(double[] values) {
    double[] shares = Arrays.copyOf(values, size());
    Arrays.fill(shares, equations, shares.length, 1);
    for (int k = 0; lossy && k < equations; k++) {
      shares[equations + setting(k)] -= values[k];
    }
    Arrays.setAll(shares, k -> Math.max(0, shares[k]));
    return shares;
  }
}
