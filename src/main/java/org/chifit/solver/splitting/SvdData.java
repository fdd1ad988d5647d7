package org.chifit.solver.splitting;

import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Problem;

/** The residual or the ε-ball, met exactly in each step, along the singular vectors of Φ. */
final class SvdData implements DataTerm {
  private final CoefficientMatrix phi;
  private final GramFactors factors;
  private final GramFactors.Transform transform;
  private final Misfit misfit;
  private final double[] linear;
  private final double[] t;
  private final double[] w;
  private final boolean minimised;
  private final double ball;
  private double stiffness;

  /** Least squares on this problem's data. */
  SvdData(Problem problem) {
    phi = problem.phi();
    factors = phi.factors(problem.trace());
    transform = factors.transform();
    linear = phi.leastSquares(problem.values(), problem.trace());
    double[] weights = factors.squares().clone();
    double[] centre = new double[weights.length];
    transform.analyse(linear, centre);
    for (int k = 0; k < weights.length; k++) {
      weights[k] = Math.sqrt(weights[k]);
      centre[k] *= weights[k];
    }
    misfit = new Misfit(weights, centre, problem.residualAt(linear));
    t = new double[weights.length];
    w = new double[weights.length];
    minimised = true;
    ball = Double.POSITIVE_INFINITY;
  }

  /** The same data, as the constraint that the residual is within a radius. */
  SvdData(SvdData data, double radius) {
    phi = data.phi;
    factors = data.factors;
    transform = data.transform;
    linear = data.linear;
    misfit = data.misfit;
    t = new double[data.t.length];
    w = new double[data.t.length];
    minimised = false;
    ball = misfit.inner(radius);
  }

  /** The least-norm estimate without positivity. The caller does not change it. */
  double[] linear() {
    return linear;
  }

  @Override
  public List<ProximalTerm> terms() {
    return List.of();
  }

  @Override
  public void startFrom(double[] x) {}

  @Override
  public double curvature() {
    return phi.scales().even()
        ? Vectors.dot(misfit.weights, misfit.weights) / linear.length
        : phi.scales().typical(factors.squares()) * factors.rank() / linear.length;
  }

  @Override
  public void step(double[] x, double stiffness) {
    this.stiffness = stiffness;
    transform.analyse(x, t);
    misfit.deviation(t, w);
    misfit.pull(w, minimised ? 1 / stiffness : misfit.strengthFor(w, ball));
    double[] weights = misfit.weights;
    for (int k = 0; k < t.length; k++) {
      t[k] = -weights[k] * w[k];
    }
    transform.addSynthesis(t, x);
  }

  @Override
  public double floor() {
    return misfit.floor;
  }

  @Override
  public double[] deviation(double[] x) {
    double[] r = new double[t.length];
    transform.analyse(x, r);
    misfit.deviation(r, r);
    return r;
  }

  @Override
  public double[] multipliersFor(double[] slope) {
    double[] matched = new double[w.length];
    transform.analyse(slope, matched);
    for (int k = 0; k < matched.length; k++) {
      matched[k] = misfit.weights[k] > 0 ? matched[k] / misfit.weights[k] : 0;
    }
    return matched;
  }

  @Override
  public double addMinorant(double[] multipliers, double[] slope) {
    for (int k = 0; k < t.length; k++) {
      t[k] = misfit.weights[k] * multipliers[k];
    }
    transform.addSynthesis(t, slope);
    return -Vectors.dot(multipliers, misfit.centre);
  }

  @Override
  public double[] equationMultipliers() {
    for (int k = 0; k < t.length; k++) {
      t[k] = misfit.weights[k] > 0 ? -stiffness * w[k] / misfit.weights[k] : 0;
    }
    double[] x = new double[linear.length];
    transform.addSynthesis(t, x);
    double[] multipliers = phi.apply(x);
    if (!phi.scales().even()) {
      // A sharp row magnifies the rounding of x, so mend the slope that the multipliers give.
      double[] missing = Vectors.times(-1, phi.adjoint(multipliers));
      addMinorant(Vectors.times(-stiffness, w), missing);
      double[] change = new double[x.length];
      factors.addSolution(missing, change);
      Vectors.add(1, phi.apply(change), multipliers);
    }
    return multipliers;
  }
}
