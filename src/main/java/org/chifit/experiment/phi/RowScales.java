package org.chifit.experiment.phi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far the weights of Φ's rows are apart. A norm of weighted values is ruled by the sharpest
 * rows, so a threshold for rounding that is taken from it would swallow all the others.
 */
public final class RowScales {
  /** Weights within this factor of each other are even. Their squares then cost four digits. */
  private static final double EVEN = 100;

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
   * The length below which a residual of these weighted values is rounding: this share of their
   * tempered norm, or the last two digits of the sharpest values if that is more.
   */
  public double rounding(double share, double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return Math.max(share * temperedNorm(values), 1e-14 * Math.sqrt(sum));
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
   * Otherwise it is their lower quartile, since an iteration that meets the sharp rows exactly has
   * its work to do among the others.
   */
  public double typical(double[] squares) {
    if (even()) {
      return Arrays.stream(squares).average().orElse(1);
    }
    double[] sorted = Arrays.stream(squares).filter(s -> s > 0).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 4];
  }
}
