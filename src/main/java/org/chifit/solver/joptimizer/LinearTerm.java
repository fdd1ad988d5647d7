package org.chifit.solver.joptimizer;

import org.chifit.linalg.Vectors;

/** The term t·⟨cost, x⟩ + tilt·Tr M, of which only the first part belongs to the objective. */
final class LinearTerm implements Term {
  private final double[] cost;
  private final double tilt;

  LinearTerm(double[] cost, double tilt) {
    this.cost = cost;
    this.tilt = tilt;
  }

  @Override
  public double value(double[] x, double t) {
    return t * Vectors.dot(cost, x) + tilt * x[0];
  }

  @Override
  public Expansion expand(double[] x, double t) {
    return new Expansion() {
      @Override
      public double[] gradient() {
        double[] gradient = new double[x.length];
        gradient[0] = tilt;
        Term.add(t, cost, gradient);
        return gradient;
      }

      @Override
      public void addHessian(int[] coordinates, double[][] hessian) {}

      @Override
      public void addMultipliers(double[] step, Multipliers sum) {
        Term.add(1, cost, sum.slope);
      }
    };
  }
}
