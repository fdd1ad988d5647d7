package org.chifit.solver.joptimizer;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.solver.Minorant;
import org.chifit.solver.Objective;

/** The term t·Σ(exposure·p − count·ln p). */
final class LikelihoodTerm implements Term {
  private final CoefficientMatrix phi;
  private final Objective.Likelihood likelihood;

  LikelihoodTerm(CoefficientMatrix phi, Objective.Likelihood likelihood) {
    this.phi = phi;
    this.likelihood = likelihood;
  }

  @Override
  public double value(double[] x, double t) {
    double value = likelihood.at(phi.apply(x));
    return Double.isFinite(value) ? t * value : Double.NaN;
  }

  @Override
  public Expansion expand(double[] x, double t) {
    double[] counts = likelihood.counts();
    double[] exposure = likelihood.exposure();
    double[] p = phi.apply(x);
    Term.add(1, likelihood.offset(), p);
    double[] ratios = new double[p.length];
    Arrays.setAll(ratios, k -> counts[k] > 0 ? counts[k] / p[k] : 0);
    return new Expansion() {
      @Override
      public double[] gradient() {
        double[] slopes = new double[p.length];
        Arrays.setAll(slopes, k -> t * (exposure[k] - ratios[k]));
        return phi.adjoint(slopes);
      }

      @Override
      public void addHessian(int[] coordinates, double[][] hessian) {
        Term.addRows(
            unit -> {
              double[] change = phi.apply(unit);
              Arrays.setAll(change, k -> counts[k] > 0 ? t * change[k] * ratios[k] / p[k] : 0);
              return phi.adjoint(change);
            },
            coordinates,
            hessian);
      }

      @Override
      public void addMultipliers(double[] step, Multipliers sum) {
        double[] change = phi.apply(step);
        double[] next = new double[p.length];
        Arrays.setAll(next, k -> ratios[k] * Math.max(1 - change[k] / p[k], 0.1));
        Minorant minorant = new Minorant(phi, likelihood, next);
        sum.constant += minorant.constant();
        Term.add(1, minorant.slope(), sum.slope);
      }
    };
  }
}
