package org.chifit.assess;

import org.chifit.Internal;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;

/**
 * Measured minus fitted values, in standard deviations wherever the noise is known.
 *
 * <p>A count n of mean m is compared on Anscombe's scale, 2√(n + ⅜) − 2√(m + ⅜), or its arcsine
 * form for a fixed number of trials. That has a variance near 1 from a few counts on, and unlike (n
 * − m)/√m it stays finite where a pure estimate predicts no count.
 */
@Internal
public final class Residuals {
  private static final double OFFSET = 0.375;

  private final Dataset data;
  private final double[] values;
  private final boolean standardised;

  /** The residuals of this fit, before any scaling. Costs one product with Φ. */
  public Residuals(Fit<?> fit) {
    data = fit.data();
    double[] measured = data.values();
    double[] fitted = fit.phi().unweighted().apply(fit.solution().coordinates());
    boolean given = !Double.isNaN(fit.sigma()) && !data.hasSigma();
    boolean counted = data.kind() == DataKind.COUNTS || data.kind() == DataKind.PROJECTORS;
    double[] raw = new double[measured.length];
    for (int k = 0; k < raw.length; k++) {
      raw[k] =
          counted && !given
              ? ofCount(measurement(k), measured[k], Math.max(0, fitted[k]))
              : (measured[k] - fitted[k]) / (given ? fit.sigma() : 1);
    }
    values = data.hasSigma() ? fit.phi().weigh(raw) : raw;
    standardised = counted || given || data.hasSigma();
  }

  private static double ofCount(Measurement row, double measured, double fitted) {
    if (row instanceof Counts setting) {
      double trials = setting.shots();
      return 2 * Math.sqrt(trials + 0.5) * (angle(measured, trials) - angle(fitted, trials));
    }
    double time = ((ProjectorCount) row).time();
    return 2 * (Math.sqrt(time * measured + OFFSET) - Math.sqrt(time * fitted + OFFSET));
  }

  private static double angle(double share, double trials) {
    return Math.asin(Math.sqrt((trials * Math.min(1, share) + OFFSET) / (trials + 2 * OFFSET)));
  }

  /** A copy of the residuals, in the order of {@link Dataset#values()}. */
  public double[] values() {
    return values.clone();
  }

  /** Whether they are in standard deviations; otherwise they are in the data's own unit. */
  public boolean standardised() {
    return standardised;
  }

  /** The configuration and the outcome or part that a residual belongs to. */
  public String label(int index) {
    int each = data.equations() / data.size();
    return measurement(index).label()
        + switch (data.kind()) {
          case COUNTS -> ", outcome " + Integer.toBinaryString(each + index % each).substring(1);
          case PEAKS -> index % 2 == 0 ? ", re" : ", im";
          case EXPECTATIONS, PROJECTORS -> "";
        };
  }

  private Measurement measurement(int index) {
    return data.measurements().get(index / (data.equations() / data.size()));
  }
}
