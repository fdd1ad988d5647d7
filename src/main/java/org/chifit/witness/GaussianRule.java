package org.chifit.witness;

import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Gaussian;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;

/**
 * ±F ≥ wᵀb + offset − zσ‖w‖. With an estimated σ, z is Student's quantile, and that is exact even
 * though w depends on the estimate: w lies in the range of Φ, where the noise is independent of the
 * residual that σ came from.
 */
final class GaussianRule extends IntervalRule {
  private final double[][] weights = new double[2][];
  private final double[] offsets = new double[2];
  private final double[] margins = new double[2];

  GaussianRule(
      Gaussian law,
      CoefficientMatrix phi,
      Target target,
      TraceCondition trace,
      double confidence,
      ProgressListener listener) {
    super(confidence);
    double sigma = law.sigma();
    int freedom = law.freedom();
    double quantile =
        freedom == 0
            ? Tails.normal(tail)
            : TDistribution.of(freedom).inverseSurvivalProbability(tail);
    Witnesses witnesses = new Witnesses(phi, target, trace, quantile * sigma, listener);
    double[] rowWeights = phi.weights();
    for (End end : End.values()) {
      double[] w = witnesses.weights(end);
      double square = 0;
      for (int k = 0; k < w.length; k++) {
        square += (w[k] / rowWeights[k]) * (w[k] / rowWeights[k]);
      }
      weights[end.index()] = w;
      offsets[end.index()] = witnesses.offset(end, witnesses.slope(w));
      margins[end.index()] = quantile * sigma * Math.sqrt(square);
    }
  }

  @Override
  List<Reading> read(End end, double[] values) {
    int k = end.index();
    return List.of(
        new Reading(Vectors.dot(weights[k], values) + offsets[k], margins[k], weights[k]));
  }
}
