package org.chifit.solver.joptimizer;

import org.chifit.operator.Frame;

/**
 * The term t·Σ|Mₘₙ| over m ≠ n, with one second-order cone for each pair of entries. The packed
 * entries (a, b) of a pair contribute √2·‖(a, b)‖; the diagonal is the trace, which is linear.
 */
final class ModulusTerm implements Term {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final Frame frame;
  private final int n;

  ModulusTerm(Frame frame) {
    this.frame = frame;
    n = frame.size();
  }

  private double[] matrix(double[] x) {
    double[] packed = new double[x.length];
    frame.toMatrix(x, packed);
    return packed;
  }

  /** Turns a gradient in packed entries into one in Pauli coordinates. */
  private double[] pullBack(double[] packed) {
    double[] x = new double[packed.length];
    frame.toPauli(packed, x);
    for (int i = 0; i < x.length; i++) {
      x[i] /= n;
    }
    return x;
  }

  private Radial pair(double[] packed, int i, int j, double t) {
    double a = packed[i * n + j];
    double b = packed[j * n + i];
    return Radial.norm(a * a + b * b, ROOT_TWO * t);
  }

  @Override
  public double value(double[] x, double t) {
    double[] packed = matrix(x);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        sum += pair(packed, i, j, t).value();
      }
    }
    return sum;
  }

  @Override
  public Expansion expand(double[] x, double t) {
    double[] packed = matrix(x);
    double[] slopes = new double[x.length];
    double[] curvatures = new double[x.length];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        Radial radial = pair(packed, i, j, t);
        slopes[i * n + j] = radial.slope();
        curvatures[i * n + j] = radial.curvature();
      }
    }
    return new Expansion() {
      /** In packed entries, weight·gradient + Hessian·direction. */
      private double[] linearised(double weight, double[] direction) {
        double[] change = matrix(direction);
        double[] result = new double[x.length];
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < i; j++) {
            int a = i * n + j;
            int b = j * n + i;
            double along =
                weight * slopes[a]
                    + curvatures[a] * (packed[a] * change[a] + packed[b] * change[b]);
            result[a] = along * packed[a] + slopes[a] * change[a];
            result[b] = along * packed[b] + slopes[a] * change[b];
          }
        }
        return result;
      }

      @Override
      public double[] gradient() {
        return pullBack(linearised(1, new double[x.length]));
      }

      @Override
      public void addHessian(int[] coordinates, double[][] hessian) {
        Term.addRows(unit -> pullBack(linearised(0, unit)), coordinates, hessian);
      }

      @Override
      public void addMultipliers(double[] step, Multipliers sum) {
        double[] signs = linearised(1, step);
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < i; j++) {
            // Only entries of modulus at most 1 give a function below the norm.
            double divisor = Math.max(t, Math.hypot(signs[i * n + j], signs[j * n + i]) / ROOT_TWO);
            signs[i * n + j] /= divisor;
            signs[j * n + i] /= divisor;
          }
        }
        Term.add(1, pullBack(signs), sum.slope);
      }
    };
  }
}
