package org.chifit.noise;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;

/**
 * The noise of counted events, whose mean count is trials·Φx + background. A projector's trials are
 * its time.
 *
 * <p>A <i>cell</i> is an equation or, where loss is included, one of the further entries after
 * them: each measurement's trials with no outcome.
 */
public abstract sealed class Counting extends NoiseLaw permits Multinomial, Poisson {
  private static final long serialVersionUID = 1L;

  /** Anscombe's: with it, the transformed count has a variance near 1 from a few counts on. */
  static final double OFFSET = 0.375;

  /** Trials this even keep Φ unweighted, and with it the factors that a fit has made. */
  private static final double EVEN = 1.5;

  Counting(Dataset data) {
    super(data);
  }

  @Override
  public final boolean isKnown() {
    return true;
  }

  /** The measurement that a cell belongs to, by its index. */
  public final int rowOfCell(int cell) {
    return cell < data.equations() ? cell / each : cell - data.equations();
  }

  /** The trials of each measurement. */
  public final double[] trials() {
    double[] trials = new double[data.size()];
    for (int row = 0; row < trials.length; row++) {
      trials[row] = data.measurements().get(row).precision();
    }
    return trials;
  }

  /** The count in each cell. */
  public final double[] counts(boolean withLoss) {
    double[] counts = new double[data.equations() + (withLoss ? data.size() : 0)];
    int next = 0;
    for (Measurement row : data.measurements()) {
      for (int k = 0; k < each; k++) {
        counts[next++] = row.reading(k);
      }
    }
    for (int row = 0; next < counts.length; row++) {
      counts[next++] = data.measurements().get(row).lost();
    }
    return counts;
  }

  /** The mean count in each cell, if the values have these means. */
  public final double[] meanCounts(double[] means, boolean withLoss) {
    double[] counts = new double[means.length + (withLoss ? data.size() : 0)];
    for (int row = 0; row < data.size(); row++) {
      double trials = data.measurements().get(row).precision();
      double lost = 1;
      for (int k = row * each; k < (row + 1) * each; k++) {
        counts[k] = trials * Math.max(0, means[k]) + rowOf(k).background();
        lost -= means[k];
      }
      if (withLoss) {
        counts[means.length + row] = trials * Math.max(0, lost);
      }
    }
    return counts;
  }

  /** What the background adds to an equation's count in one trial. */
  public final double backgroundRate(int equation) {
    Measurement row = rowOf(equation);
    return row.background() == 0 ? 0 : row.background() / row.precision();
  }

  /** Whether every count is this near to a whole number. */
  public final boolean isWhole(double tolerance) {
    for (double count : counts(false)) {
      if (Math.abs(count - Math.rint(count)) > tolerance) {
        return false;
      }
    }
    return true;
  }

  /** The share of all trials that gave no outcome. */
  public final double lostShare() {
    double lost = 0;
    double trials = 0;
    for (Measurement row : data.measurements()) {
      lost += row.lost();
      trials += row.precision();
    }
    return lost / trials;
  }

  /**
   * Φ with weights √(trials/unit), or as it is if the trials are about even. Weights from the
   * counts themselves would bias whatever is found where counts are few.
   */
  public final CoefficientMatrix weighedByTrials(CoefficientMatrix phi, double unit) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double trials : trials()) {
      least = Math.min(least, trials);
      most = Math.max(most, trials);
    }
    if (most <= EVEN * least) {
      return phi;
    }
    double[] weights = new double[data.equations()];
    Arrays.setAll(weights, k -> Math.sqrt(rowOf(k).precision() / unit));
    return phi.withWeights(weights);
  }

  @Override
  public final double[] means(Channel estimate, CoefficientMatrix phi, TraceCondition trace) {
    double[] means = phi.unweighted().predict(estimate);
    // Only the method linear predicts negative probabilities.
    Arrays.setAll(means, k -> Math.max(0, means[k]));
    if (hasUnknownFlux() || trace != TraceCondition.AT_MOST) {
      Vectors.scale(total(data.values()) / total(means), means);
    }
    return means;
  }

  @Override
  public final double[] roughVariances(double[] means) {
    double average = Math.abs(Arrays.stream(means).average().orElseThrow());
    double[] variances = new double[means.length];
    Arrays.setAll(
        variances,
        k ->
            (0.9 * Math.max(0, means[k]) + 0.1 * average + backgroundRate(k))
                / (rowOf(k).precision() > 0 ? rowOf(k).precision() : 1e-6));
    return variances;
  }

  /** The sum of all counts without their background, if the values were these. */
  public final double total(double[] values) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * rowOf(k).precision();
    }
    return sum;
  }

  /** The variance of a count that has this mean after so many trials. */
  public abstract double variance(double meanCount, double trials);

  /** The law of those trials alone that gave an outcome. */
  public abstract Counting detected();

  /** What must be true for this law to hold, as a phrase. */
  public abstract String assumption();
}
