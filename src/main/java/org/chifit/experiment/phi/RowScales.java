package org.chifit.experiment.phi;

import java.util.Arrays;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How far the weights of Φ's rows are apart. A norm of weighted values is ruled by the sharpest
 * rows, so a threshold for rounding that is taken from it would swallow all the others.
 */
public final class RowScales {
  /** Weights within this factor of each other are even. Their squares then cost four digits. */
  private static final double EVEN = 100;

  /** Above this weight, a millionth of a value is more than a thousandth of its sigma. */
  private static final double FINE = 1000;

  private final double @Nullable [] weights;
  private final double least;
  private final double greatest;
  private final boolean anyZero;

  /** Of these weights, which nobody changes; null stands for ones. */
  public RowScales(double @Nullable [] weights) {
    this.weights = weights;
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    boolean zero = false;
    for (int k = 0; weights != null && k < weights.length; k++) {
      double size = Math.abs(weights[k]);
      zero |= size == 0;
      low = size > 0 ? Math.min(low, size) : low;
      high = Math.max(high, size);
    }
    least = high > 0 ? low : 1;
    greatest = high > 0 ? high : 1;
    anyZero = zero;
  }

  /** Whether no row is more than 100 times as sharp as another. */
  public boolean even() {
    return greatest <= EVEN * least;
  }

  /** Whether some rows are sharp: beside the others, or all of them beside values near 1. */
  public boolean sharp() {
    return !even() || least > FINE;
  }

  /** The least modulus of a weight that is not zero. */
  public double least() {
    return least;
  }

  /** Whether a weight of zero switches some row off. */
  public boolean dropsRows() {
    return anyZero;
  }

  /** The factor that brings the sharpest row down to an even weight; 1 for even rows. */
  public double tempering() {
    return Math.min(1, EVEN * least / greatest);
  }

  /** ‖values‖₂ of weighted values, with every row brought down to an even weight. */
  public double temperedNorm(double[] values) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double factor = weights == null ? 1 : Math.min(1, EVEN * least / Math.abs(weights[k]));
      sum += factor * values[k] * factor * values[k];
    }
    return Math.sqrt(sum);
  }

  /**
   * What an allowance for exact data is a share of: the tempered norm, as if no row's sigma were
   * below 1e-3. An allowance then stays far below the noise that the user has stated.
   */
  public double size(double[] values) {
    return Math.min(1, FINE / least) * temperedNorm(values);
  }

  /**
   * The length below which a residual of these weighted values is rounding: this share of their
   * {@link #size}, or the last two digits of the sharpest rows if that is more. A sharp row's
   * prediction is a sum of terms of the usual size, even where its value is 0.
   */
  public double rounding(double share, double[] values) {
    double usual = even() ? 0 : Vectors.norm(unweigh(values)) / Math.sqrt(values.length);
    double sharpest = Math.max(Vectors.norm(values), greatest * usual);
    return Math.max(share * size(values), 1e-14 * sharpest);
  }

  /** The same values without their weights, as a new array. */
  public double[] unweigh(double[] values) {
    double[] plain = values.clone();
    for (int k = 0; weights != null && k < plain.length; k++) {
      plain[k] = weights[k] == 0 ? 0 : plain[k] / weights[k];
    }
    return plain;
  }

  /**
   * The typical one of the eigenvalues of ΦᵀΦ, or of the squared weights: their mean for even rows.
   * Otherwise it is their lower quartile, but within an even ratio of the least: an iteration that
   * meets the sharp rows exactly has its work to do among the others.
   */
  public double typical(double[] squares) {
    if (even()) {
      return Arrays.stream(squares).average().orElse(1);
    }
    double[] sorted = Arrays.stream(squares).filter(s -> s > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : Math.min(sorted[sorted.length / 4], EVEN * EVEN * sorted[0]);
  }
}
