package org.chifit.solver.interior;

import java.util.List;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * Minimises ‖u − centre‖² + Σ (hₖ − aₖᵀu)² over the soft rows, subject to aₖᵀu = hₖ on the hard
 * ones. That is the shortest solution of [A D](u − centre, v) = h − A·centre, where D is 1 for a
 * soft row and 0 for a hard one, so a Householder QR of [D; Aᵀ] finds it. Scaling a row scales a
 * column there, which costs no accuracy. A library's QR would work on D's zeros too, at twice the
 * cost of 2·rows²·length.
 */
final class ShortestSolution {
  private final List<double[]> rows;
  private final int hard;
  private final double[] heads;
  private final double[][] tails;
  private final double[][] r;

  /** Factors these rows, of which the first so many are hard. */
  ShortestSolution(List<double[]> rows, int hard, Runnable checkpoint) {
    this.rows = rows;
    this.hard = hard;
    int m = rows.size();
    tails = rows.stream().map(double[]::clone).toArray(double[][]::new);
    heads = new double[m];
    r = new double[m][m];
    for (int k = 0; k < m; k++) {
      checkpoint.run();
      double d = k < hard ? 0 : 1;
      r[k][k] = -Math.sqrt(d + Vectors.squaredNorm(tails[k]));
      heads[k] = d - r[k][k];
      for (int j = k + 1; j < m; j++) {
        r[k][j] = Vectors.dot(tails[k], tails[j]) / r[k][k];
        Vectors.add(r[k][j] / heads[k], tails[k], tails[j]);
      }
    }
  }

  /**
   * Moves u from the centre to the minimiser, and returns the multipliers λ with u − centre = Aᵀλ.
   * A soft row's is hₖ − aₖᵀu.
   */
  double[] solve(double[] targets, double[] u) {
    int m = rows.size();
    double[] multipliers = new double[m];
    // The centre may be far longer than u, and a second pass removes the rounding of that.
    for (int pass = 0; pass < 2; pass++) {
      double[] y = new double[m];
      for (int k = 0; k < m; k++) {
        y[k] += targets[k] - Vectors.dot(rows.get(k), u) - (k < hard ? 0 : multipliers[k]);
        y[k] /= r[k][k];
        Dense.axpy(-y[k], r[k], k + 1, y, k + 1, m - k - 1);
      }
      double[] change = new double[u.length];
      double[] more = new double[m];
      for (int k = m - 1; k >= 0; k--) {
        double along = (heads[k] * y[k] + Vectors.dot(tails[k], change)) / (r[k][k] * heads[k]);
        Vectors.add(along, tails[k], change);
        more[k] = (y[k] - Vectors.dot(r[k], more)) / r[k][k];
      }
      Vectors.add(1, change, u);
      Vectors.add(1, more, multipliers);
    }
    return multipliers;
  }
}
