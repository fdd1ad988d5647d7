package org.chifit.solver.joptimizer;

import org.chifit.linalg.Vectors;
import org.chifit.solver.DenseProblem;

/** A function of ‖β − Ax‖²: the residual as the objective, or what keeps x in the ball. */
final class MisfitTerm implements Term {
  /** The function, for each t. */
  interface Shape {
    Radial at(double squaredMisfit, double t);
  }

  private final DenseProblem data;
  private final Shape shape;
  private final double[][] gram;

  MisfitTerm(DenseProblem data, int coordinates, Shape shape) {
    this.data = data;
    this.shape = shape;
    gram = new double[coordinates][coordinates];
    Term.addRows(unit -> data.adjoint(data.apply(unit)), data.free(), gram);
  }

  @Override
  public double value(double[] x, double t) {
    double[] misfit = data.misfit(x);
    return shape.at(Vectors.dot(misfit, misfit), t).value();
  }

  @Override
  public Expansion expand(double[] x, double t) {
    double[] misfit = data.misfit(x);
    double[] descent = data.adjoint(misfit);
    Radial radial = shape.at(Vectors.dot(misfit, misfit), t);
    return new Expansion() {
      @Override
      public double[] gradient() {
        double[] gradient = new double[x.length];
        Term.add(-radial.slope(), descent, gradient);
        return gradient;
      }

      @Override
      public void addHessian(int[] coordinates, double[][] hessian) {
        for (int i : coordinates) {
          Term.add(radial.slope(), gram[i], hessian[i]);
          Term.add(radial.curvature() * descent[i], descent, hessian[i]);
        }
      }

      @Override
      public void addMultipliers(double[] step, Multipliers sum) {
        double along = radial.slope() - radial.curvature() * Vectors.dot(descent, step);
        Term.add(along / t, misfit, sum.data);
        Term.add(-radial.slope() / t, data.apply(step), sum.data);
      }
    };
  }
}
