package org.chifit.assess;

import org.chifit.Internal;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.noise.NoiseLaw;

/** Measured minus fitted values, in standard deviations wherever the noise is known. */
@Internal
public final class Residuals {
  private final NoiseLaw law;
  private final double[] values;

  /** The residuals of this fit, before any scaling. Costs one product with Φ. */
  public Residuals(Fit<?> fit) {
    this(fit.data(), fit.sigma(), fit.phi().unweighted().apply(fit.solution().coordinates()));
  }

  /** The residuals of these data from these means, under a stated noise or NaN. */
  public Residuals(Dataset data, double sigma, double[] fitted) {
    law = NoiseLaw.preferring(data, sigma);
    values = data.values();
    for (int k = 0; k < values.length; k++) {
      values[k] = law.residual(k, values[k], fitted[k]);
    }
  }

  /** A copy of the residuals, in the order of the data's values. */
  public double[] values() {
    return values.clone();
  }

  /** Whether they are in standard deviations; otherwise they are in the data's own unit. */
  public boolean standardised() {
    return law.isKnown();
  }

  /** The configuration and the outcome or part that a residual belongs to. */
  public String label(int index) {
    Measurement row = law.rowOf(index);
    return row.equationLabel(index % row.equations())
        + (law.data().hasPasses() ? ", passes " + law.data().passes(index / row.equations()) : "");
  }
}
