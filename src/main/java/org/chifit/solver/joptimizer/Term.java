package org.chifit.solver.joptimizer;

import java.util.function.UnaryOperator;
import org.chifit.linalg.Dense;

/** One smooth convex summand of t·objective + barrier, as a function of the Pauli coordinates. */
interface Term {
  /** The value; NaN outside the domain, which is how JOptimizer's line search knows. */
  double value(double[] x, double t);

  /** The derivatives at a point of the domain. */
  Expansion expand(double[] x, double t);

  /** A term's first two derivatives at one point. */
  interface Expansion {
    /** The gradient. */
    double[] gradient();

    /** Adds the Hessian's rows of these coordinates to those of the matrix. */
    void addHessian(int[] coordinates, double[][] hessian);

    /**
     * Adds the term's multipliers, which are its gradient over t after the Newton step, to first
     * order. Unlike those at the point itself, they satisfy the dual equations off the path too.
     */
    void addMultipliers(double[] step, Multipliers sum);
  }

  /** The arguments of {@link org.chifit.solver.Bracket#offerBound}, while they are summed. */
  final class Multipliers {
    double constant;
    final double[] slope;
    double[] data;
    final double[] cone;

    Multipliers(int coordinates, int equations) {
      slope = new double[coordinates];
      data = new double[equations];
      cone = new double[coordinates];
    }
  }

  /** Adds to these rows of a matrix the images of their unit vectors under a symmetric map. */
  static void addRows(UnaryOperator<double[]> map, int[] coordinates, double[][] matrix) {
    for (int i : coordinates) {
      double[] unit = new double[matrix.length];
      unit[i] = 1;
      add(1, map.apply(unit), matrix[i]);
    }
  }

  /** Adds factor·a to the start of the sum. */
  static void add(double factor, double[] a, double[] sum) {
    Dense.axpy(factor, a, 0, sum, 0, a.length);
  }
}
