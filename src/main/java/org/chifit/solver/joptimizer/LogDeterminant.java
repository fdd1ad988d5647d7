package org.chifit.solver.joptimizer;

import java.util.Arrays;
import java.util.function.Function;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;

/** The barrier −ln det(C + L(x)) of a matrix inequality, for a linear map L. */
final class LogDeterminant implements Term {
  private final ComplexMatrix constant;
  private final Function<double[], ComplexMatrix> map;
  private final Function<ComplexMatrix, double[]> adjoint;
  private final boolean isPositivity;

  private LogDeterminant(
      ComplexMatrix constant,
      Function<double[], ComplexMatrix> map,
      Function<ComplexMatrix, double[]> adjoint,
      boolean isPositivity) {
    this.constant = constant;
    this.map = map;
    this.adjoint = adjoint;
    this.isPositivity = isPositivity;
  }

  /** The barrier of D·M ⪰ 0; with that factor, the adjoint map is the frame's inverse. */
  static LogDeterminant positivity(Frame frame) {
    int n = frame.size();
    return new LogDeterminant(
        ComplexMatrix.zero(n, n),
        x -> {
          double[] packed = new double[x.length];
          frame.toMatrix(x, packed);
          return ComplexMatrix.ofPacked(n, packed).scale(n);
        },
        matrix -> {
          double[] x = new double[n * n];
          frame.toPauli(matrix.packed(), x);
          return x;
        },
        true);
  }

  /** The barrier of I − Λ†(I) ⪰ 0. */
  static LogDeterminant traceAtMost(int inputQubits, int coordinates) {
    int n = 1 << inputQubits;
    return new LogDeterminant(
        ComplexMatrix.identity(n),
        x -> Paulis.fromExpectations(Arrays.copyOf(x, n * n)).scale(-n),
        matrix -> Arrays.copyOf(Paulis.expectations(matrix.scale(-1)), coordinates),
        false);
  }

  @Override
  public double value(double[] x, double t) {
    double[] spectrum = constant.plus(map.apply(x)).eigenvalues();
    return Arrays.stream(spectrum).map(v -> v > 0 ? -Math.log(v) : Double.NaN).sum();
  }

  @Override
  public Expansion expand(double[] x, double t) {
    ComplexMatrix inverse = constant.plus(map.apply(x)).mapEigenvalues(v -> 1 / v);
    return new Expansion() {
      @Override
      public double[] gradient() {
        return adjoint.apply(inverse.scale(-1));
      }

      private double[] hessianTimes(double[] direction) {
        return adjoint.apply(inverse.times(map.apply(direction)).times(inverse));
      }

      @Override
      public void addHessian(int[] coordinates, double[][] hessian) {
        Term.addRows(this::hessianTimes, coordinates, hessian);
      }

      @Override
      public void addMultipliers(double[] step, Multipliers sum) {
        if (isPositivity) {
          Term.add(-1 / t, gradient(), sum.cone);
          Term.add(-1 / t, hessianTimes(step), sum.cone);
        }
      }
    };
  }
}
