package org.chifit.solver.ojalgo;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.solver.DenseProblem;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;

/** The copy γΦx of the predictions, on which a likelihood acts one outcome at a time. */
final class Predictions {
  private final CoefficientMatrix phi;
  private final Objective.Likelihood likelihood;
  private final DenseProblem data;

  /** γ, which gives this copy a weight like that of the copies of x. */
  private final double gain;

  private final double[] copy;
  private final double[] ratios;

  Predictions(CoefficientMatrix phi, Objective.Likelihood likelihood, DenseProblem data) {
    this.phi = phi;
    this.likelihood = likelihood;
    this.data = data;
    gain = Math.sqrt(1 / data.typicalSquaredSingularValue());
    copy = new double[phi.equations()];
    ratios = new double[phi.equations()];
  }

  /** γΦx. */
  double[] at(double[] x) {
    return Vectors.times(gain, phi.apply(x));
  }

  /** The z that minimises objective(z/γ) + ½·penalty·‖z − s‖², from a quadratic for each entry. */
  double[] nearest(double[] s, double penalty) {
    double weight = penalty * gain * gain;
    for (int k = 0; k < s.length; k++) {
      double count = likelihood.counts()[k];
      double offset = likelihood.offset()[k];
      double p = s[k] / gain + offset - likelihood.exposure()[k] / weight;
      if (count > 0) {
        double root = Math.sqrt(p * p + 4 * count / weight);
        p = p > 0 ? (p + root) / 2 : 2 * count / weight / (root - p);
        ratios[k] = count / p;
      }
      copy[k] = gain * (p - offset);
    }
    return copy.clone();
  }

  /** The x that minimises count·‖x − target‖² + ‖γΦx − wanted‖², in the free coordinates. */
  double[] fit(double[] target, int count, double[] wanted) {
    double[] pull = data.apply(phi.adjoint(Vectors.plus(wanted, -1, at(target))));
    double[] squares = data.squaredSingularValues();
    Arrays.setAll(pull, k -> gain * pull[k] / (squares[k] * (count + gain * gain * squares[k])));
    return Vectors.plus(target, 1, data.adjoint(pull));
  }

  /** The objective's tangent at the last copy. */
  Minorant tangent() {
    return new Minorant(phi, likelihood, ratios);
  }
}
