package org.chifit.noise;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;

/**
 * How the values of a data set scatter around their means Φx. Code that needs a variance, a
 * likelihood or a random draw asks this, and need not know what was measured. Immutable.
 */
public abstract sealed class NoiseLaw implements Serializable permits Gaussian, Counting {
  private static final long serialVersionUID = 1L;

  final Dataset data;

  /** The equations of one measurement. */
  final int each;

  NoiseLaw(Dataset data) {
    this.data = data;
    each = data.equations() / data.size();
  }

  /** The law that these data have by themselves. */
  public static NoiseLaw of(Dataset data) {
    if (!data.isCounted()) {
      return stated(data, Double.NaN);
    }
    return data.kind().hasUnknownFlux() ? new Poisson(data) : new Multinomial(data);
  }

  /**
   * The law by which these data are judged, given a stated σ or NaN. True counts keep their shot
   * noise; probabilities in a count column have none to go by.
   */
  public static NoiseLaw of(Dataset data, double sigma) {
    NoiseLaw own = of(data);
    boolean counted =
        own instanceof Counting counting
            && (Double.isNaN(sigma) || own.hasUnknownFlux() || counting.isWhole(0));
    return counted ? own : stated(data, sigma);
  }

  /** The law in which a stated σ comes before shot noise, as it does for ε and for residuals. */
  public static NoiseLaw preferring(Dataset data, double sigma) {
    return Double.isNaN(sigma) ? of(data) : stated(data, sigma);
  }

  /** The law that a design will have with these shots if it counts, and else with this σ. */
  public static NoiseLaw planned(Dataset design, double shots, double sigma) {
    return design.kind().isCounted()
        ? of(remeasured(design, shots))
        : new Gaussian(design, sigma, 0);
  }

  /** A sigma column is in Φ's row weights, and leaves each row a noise of 1. */
  private static Gaussian stated(Dataset data, double sigma) {
    return new Gaussian(data, data.hasSigma() ? 1 : sigma, 0);
  }

  /** The same readings with another precision. */
  static Dataset remeasured(Dataset data, double precision) {
    List<Measurement> rows = new ArrayList<>(data.size());
    for (Measurement row : data.measurements()) {
      double[] readings = new double[row.equations()];
      Arrays.setAll(readings, row::reading);
      rows.add(row.with(readings, precision));
    }
    return data.remeasured(rows);
  }

  /** The data that follow this law. */
  public final Dataset data() {
    return data;
  }

  /** The measurement that an equation belongs to. */
  public final Measurement rowOf(int equation) {
    return data.measurements().get(equation / each);
  }

  /** Whether all means share an unknown factor. */
  public final boolean hasUnknownFlux() {
    return data.kind().hasUnknownFlux();
  }

  /** Whether some trials gave no outcome. */
  public final boolean losesTrials() {
    for (Measurement row : data.measurements()) {
      if (row.lost() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether each measurement's values add up to 1 by construction, which fixes the trace. */
  public final boolean isNormalised() {
    return data.kind().listsAllOutcomes() && !losesTrials();
  }

  /** Whether this is a listed ⟨I…I⟩ = 1, which was not measured and has no noise. */
  public static boolean isGiven(Measurement row) {
    return row.isTrace() && row.value(0) == 1;
  }

  /** The Gaussian noise of a row with Φ's weight; NaN if it is unknown, or that of counting. */
  public double sigma() {
    return Double.NaN;
  }

  /** Whether the size of the noise is known. */
  public abstract boolean isKnown();

  /** The law of the squared residual at the truth, if the noise {@link #isKnown}. */
  public abstract SquaredResidual squaredResidual();

  /**
   * A root of the covariance of the values times Φ's row weights, if the noise {@link #isKnown}.
   *
   * @param hedge imagined trials, spread evenly: counts of 100 and 0 do not prove that p is 1 and 0
   */
  public abstract NoiseFactor factor(CoefficientMatrix phi, double hedge);

  /**
   * Each value's variance around these means, up to a common factor and before correlations. It is
   * a guide for weights, so counts are taken a tenth of the way to their average: weights that
   * follow the data closely would bias a result.
   */
  public abstract double[] roughVariances(double[] means);

  /** One value less its mean: in standard deviations if the noise is known, and else as it is. */
  public abstract double residual(int equation, double value, double mean);

  /** What an estimate of trace 1 predicts, at the size of signal that the data have. */
  public abstract double[] means(Channel estimate, CoefficientMatrix phi, TraceCondition trace);

  /**
   * Random readings of one measurement.
   *
   * @param means one for each equation; counts have one more, the chance of a trial with no outcome
   * @param precision as {@link Measurement#precision}
   */
  public abstract double[] sample(double[] means, double precision, UniformRandomProvider random);

  /** A repeat of the whole experiment, around these means of {@link Dataset#values()}. */
  public final Dataset draw(double[] means, UniformRandomProvider random) {
    boolean lossy = losesTrials();
    List<Measurement> drawn = new ArrayList<>(data.size());
    for (Measurement row : data.measurements()) {
      int at = drawn.size() * each;
      drawn.add(repeat(row, Arrays.copyOfRange(means, at, at + each), lossy, random));
    }
    return data.remeasured(drawn);
  }

  abstract Measurement repeat(
      Measurement row, double[] means, boolean lossy, UniformRandomProvider random);
}
