package org.chifit.solver.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;

/**
 * The terms −c·ln p of a likelihood, for the outcomes that were seen. They are the barrier of p ≥ 0
 * with weights of their own, so the product of p and its multiplier goes to c, and not to 0.
 */
final class OutcomeCone extends Cone {
  private final CoefficientMatrix phi;
  private final Objective.Likelihood likelihood;
  private final int[] seen;

  /** √(z/p) for each outcome. */
  private final double[] weights;

  OutcomeCone(CoefficientMatrix phi, Objective.Likelihood likelihood, double[] x) {
    super((int) Arrays.stream(likelihood.counts()).filter(count -> count > 0).count());
    this.phi = phi;
    this.likelihood = likelihood;
    double[] counts = likelihood.counts();
    seen = IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
    double[] p = Vectors.plus(likelihood.offset(), 1, phi.apply(x));
    weights = new double[seen.length];
    for (int k = 0; k < seen.length; k++) {
      lambda[k] = Math.sqrt(counts[seen[k]]);
      weights[k] = lambda[k] / p[seen[k]];
    }
  }

  /** An affine function below the whole likelihood. */
  Minorant minorant() {
    return new Minorant(phi, likelihood, weighted(lambda));
  }

  /** One number for each equation: these times the weights, and 0 where nothing was seen. */
  private double[] weighted(double[] rows) {
    double[] all = new double[phi.equations()];
    for (int k = 0; k < seen.length; k++) {
      all[seen[k]] = weights[k] * rows[k];
    }
    return all;
  }

  @Override
  int rows() {
    return seen.length;
  }

  @Override
  int degree() {
    return 0;
  }

  @Override
  double gap(double length) {
    return 0;
  }

  @Override
  double[] image(double[] change) {
    double[] all = phi.apply(change);
    double[] rows = new double[seen.length];
    Arrays.setAll(rows, k -> weights[k] * all[seen[k]]);
    return rows;
  }

  @Override
  double[] adjoint(double[] rows) {
    return phi.adjoint(weighted(rows));
  }

  @Override
  void addTo(Curvature curvature) {
    curvature.addProducts(phi.coordinates(), change -> adjoint(image(change)));
  }

  @Override
  double[] slope() {
    return adjoint(lambda);
  }

  @Override
  double[] aim(double mu, double correction) {
    for (int k = 0; k < seen.length; k++) {
      double wanted = likelihood.counts()[seen[k]] - correction * primalStep[k] * dualStep[k];
      sum[k] = wanted / lambda[k] - lambda[k];
    }
    return sum.clone();
  }

  @Override
  double take(double[] image) {
    double fall = 0;
    for (int k = 0; k < seen.length; k++) {
      primalStep[k] = image[k];
      dualStep[k] = sum[k] - image[k];
      fall = Math.max(fall, -Math.min(primalStep[k], dualStep[k]) / lambda[k]);
    }
    return fall;
  }

  @Override
  void move(double length) {
    for (int k = 0; k < seen.length; k++) {
      double primal = lambda[k] + length * primalStep[k];
      double dual = lambda[k] + length * dualStep[k];
      weights[k] *= Math.sqrt(dual / primal);
      lambda[k] = Math.sqrt(primal * dual);
    }
  }
}
