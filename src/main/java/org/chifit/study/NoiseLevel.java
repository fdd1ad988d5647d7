package org.chifit.study;

import java.math.BigDecimal;
import java.math.MathContext;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * One σ for a whole sweep, where nothing tells the noise. Cross-validating every subset would cost
 * some fifty solves a fit, and a small subset says little of the noise.
 *
 * @param source as {@link SweepPlan#noiseSource()}
 */
record NoiseLevel(double sigma, String source) {
  /** With ν spare equations, σ has a relative error of 1/√(2ν): a quarter here. */
  private static final int LEAST_SPARE_EQUATIONS = 8;

  boolean isEstimated() {
    return sigma >= 0 && !source.equals("given");
  }

  /** σ = ‖r‖/√(m − rank) for the linear fit to all m equations; null if too few are spare. */
  static @Nullable NoiseLevel fromResidual(Dataset data) {
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    int spare = phi.equations() - phi.rank(TraceCondition.FREE);
    if (spare < LEAST_SPARE_EQUATIONS) {
      return null;
    }
    double[] values = data.values();
    double[] fitted = phi.apply(phi.leastSquares(values, TraceCondition.FREE));
    double squares = Vectors.squaredNorm(Vectors.plus(values, -1, fitted));
    return new NoiseLevel(rounded(Math.sqrt(squares / spare)), "residual");
  }

  /** σ = ε/√m for the ε that this estimator's cross-validation chooses on all m equations. */
  static NoiseLevel byCrossValidation(Dataset data, Estimator estimator) {
    // A limit meant for the subsets would cut the search short, and leave σ far too large.
    Solver unlimited = Solvers.named(Solvers.names().get(0));
    double epsilon = estimator.solver(unlimited).fit(data).epsilon().orElseThrow();
    return new NoiseLevel(rounded(epsilon / Math.sqrt(data.equations())), "cross-validation");
  }

  /** To three digits, so that the printed σ repeats the sweep and machines agree on it. */
  static double rounded(double sigma) {
    return new BigDecimal(sigma, new MathContext(3)).doubleValue();
  }
}
