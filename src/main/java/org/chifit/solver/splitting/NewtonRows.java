package org.chifit.solver.splitting;

import java.util.ArrayList;
import java.util.List;
import org.chifit.linalg.Vectors;

/**
 * Minimises ‖u − centre‖² + Σ (hₖ − aₖᵀu)² over the soft rows, subject to aₖᵀu = hₖ on the hard
 * ones. That is the shortest solution of [A D](u − centre, v) = h − A·centre, where D is 1 for a
 * soft row and 0 for a hard one, so a Householder QR of [D; Aᵀ] finds it. Scaling a row scales a
 * column there, which costs no accuracy. A library's QR would work on D's zeros too, at twice the
 * cost of 2·rows²·length.
 */
final class NewtonRows {
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> targets = new ArrayList<>();
  private final List<Boolean> soft = new ArrayList<>();

  /** The minimiser u, and multipliers λ with u − centre = Aᵀλ; a soft row's is hₖ − aₖᵀu. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] u, double[] multipliers) {}

  /** Adds a row, and returns its number. */
  int add(double[] row, double target, boolean isSoft) {
    rows.add(row);
    targets.add(target);
    soft.add(isSoft);
    return rows.size() - 1;
  }

  int size() {
    return rows.size();
  }

  /** aₖᵀu of a soft row, without the rounding of the product. */
  double image(Step step, int k) {
    return targets.get(k) - step.multipliers()[k];
  }

  Step solve(double[] centre) {
    int m = rows.size();
    double[][] tails = rows.stream().map(double[]::clone).toArray(double[][]::new);
    double[] heads = new double[m];
    double[][] r = new double[m][m];
    for (int k = 0; k < m; k++) {
      double d = soft.get(k) ? 1 : 0;
      r[k][k] = -Math.sqrt(d + Vectors.squaredNorm(tails[k]));
      heads[k] = d - r[k][k];
      for (int j = k + 1; j < m; j++) {
        r[k][j] = Vectors.dot(tails[k], tails[j]) / r[k][k];
        Vectors.add(r[k][j] / heads[k], tails[k], tails[j]);
      }
    }
    double[] u = centre.clone();
    double[] multipliers = new double[m];
    // The centre may be far longer than u, and a second pass removes the rounding of that.
    for (int pass = 0; pass < 2; pass++) {
      double[] y = new double[m];
      for (int k = 0; k < m; k++) {
        y[k] += targets.get(k) - Vectors.dot(rows.get(k), u) - (soft.get(k) ? multipliers[k] : 0);
        y[k] /= r[k][k];
        for (int j = k + 1; j < m; j++) {
          y[j] -= r[k][j] * y[k];
        }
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
    return new Step(u, multipliers);
  }
}
