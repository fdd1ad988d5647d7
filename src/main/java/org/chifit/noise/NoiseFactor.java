package org.chifit.noise;

import java.util.Arrays;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;

/**
 * A matrix L whose LLᵀ is the covariance of the weighted values. It has one block for each setting,
 * s·(diag √p − p√pᵀ) for counts, and is diagonal for other data.
 */
public final class NoiseFactor {
  /** Of each block; a setting that may lose trials has one more column than rows. */
  private final int rows;

  private final int columns;
  private final double[] roots;
  private final double[] scales;

  /** Whether each block has the term p√pᵀ, which makes its outcomes exclude each other. */
  private final boolean[] centred;

  private NoiseFactor(int blocks, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    roots = new double[blocks * columns];
    Arrays.fill(roots, 1);
    scales = new double[blocks];
    centred = new boolean[blocks];
  }

  /** Independent values with these standard deviations. */
  static NoiseFactor independent(double[] deviations) {
    NoiseFactor factor = new NoiseFactor(deviations.length, 1, 1);
    System.arraycopy(deviations, 0, factor.scales, 0, deviations.length);
    return factor;
  }

  /**
   * Multinomial frequencies. Dividing by N − 1 makes the covariance unbiased for any number of
   * trials; a single trial gets diag p, which is no smaller.
   *
   * @param hedge imagined trials, spread evenly: counts of 100 and 0 do not prove that p is 1 and 0
   */
  static NoiseFactor multinomial(Dataset data, double[] weights, boolean lossy, double hedge) {
    int outcomes = data.equations() / data.size();
    NoiseFactor factor = new NoiseFactor(data.size(), outcomes, lossy ? outcomes + 1 : outcomes);
    for (int s = 0; s < data.size(); s++) {
      Measurement setting = data.measurements().get(s);
      double shots = setting.precision();
      for (int k = 0; k < factor.columns; k++) {
        double count = k < outcomes ? setting.reading(k) : setting.lost();
        factor.roots[s * factor.columns + k] =
            k >= setting.outcomes() && k < outcomes
                ? 0
                : Math.sqrt(
                    (count + hedge / (factor.columns - outcomes + setting.outcomes()))
                        / (shots + hedge));
      }
      factor.centred[s] = shots >= 2;
      factor.scales[s] = weights[s * outcomes] / Math.sqrt(shots >= 2 ? shots - 1 : shots);
    }
    return factor;
  }

  /** The number of columns. */
  public int sources() {
    return roots.length;
  }

  /** y = Lz. */
  public void apply(double[] z, double[] y) {
    for (int s = 0; s < scales.length; s++) {
      int at = s * columns;
      double mean = 0;
      for (int k = at; centred[s] && k < at + columns; k++) {
        mean += roots[k] * z[k];
      }
      for (int k = 0; k < rows; k++) {
        y[s * rows + k] = scales[s] * roots[at + k] * (z[at + k] - roots[at + k] * mean);
      }
    }
  }

  /** ‖Lᵀy‖², which is yᵀLLᵀy. */
  public double variance(double[] y) {
    double sum = 0;
    for (int s = 0; s < scales.length; s++) {
      int at = s * columns;
      double mean = 0;
      for (int k = 0; centred[s] && k < rows; k++) {
        mean += roots[at + k] * roots[at + k] * y[s * rows + k];
      }
      for (int k = 0; k < columns; k++) {
        double entry = scales[s] * roots[at + k] * ((k < rows ? y[s * rows + k] : 0) - mean);
        sum += entry * entry;
      }
    }
    return sum;
  }
}
