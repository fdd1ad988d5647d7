package org.chifit.solver.interior;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;

/**
 * A Hermitian matrix that stays positive. It is RΛR† and its multiplier is R⁻†ΛR⁻¹, with Λ
 * diagonal. Each step multiplies R by a factor, so the least eigenvalues keep their digits
 * (Vandenberghe, The CVXOPT linear and quadratic cone program solvers, 2010, §9).
 */
final class MatrixCone extends Cone {
  private final int n;
  private final UnaryOperator<double[]> map;
  private final UnaryOperator<double[]> transpose;
  private final boolean ofEstimate;
  private ComplexMatrix factor;
  private ComplexMatrix inverse;
  private double[] diagonal;

  private MatrixCone(
      int n,
      double[] start,
      double mu,
      UnaryOperator<double[]> map,
      UnaryOperator<double[]> transpose,
      boolean ofEstimate) {
    super(n * n);
    this.n = n;
    this.map = map;
    this.transpose = transpose;
    this.ofEstimate = ofEstimate;
    Spectrum spectrum = Spectrum.of(n, start);
    double least = 1e-17 * Vectors.norm(start);
    spectrum = spectrum.map(value -> Math.max(value, least) / Math.sqrt(mu));
    factor = spectrum.vectorsTimesPower(0.5);
    inverse = spectrum.vectorsTimesPower(-0.5).adjoint();
    diagonal = new double[n];
    Arrays.fill(diagonal, Math.sqrt(mu));
    setLambda();
  }

  /** M(x) ⪰ 0, at the central point of this μ. */
  static MatrixCone positivity(Frame frame, double[] x, double mu) {
    return new MatrixCone(
        frame.size(),
        frame.matrixOf(x),
        mu,
        frame::matrixOf,
        frame::slopeOf,
        /* ofEstimate= */ true);
  }

  /** I − Λ†(I) ⪰ 0, at the central point of this μ. */
  static MatrixCone traceAtMost(int inputQubits, double[] x, double mu) {
    int n = 1 << inputQubits;
    UnaryOperator<double[]> map =
        change -> Paulis.fromExpectations(Arrays.copyOf(change, n * n)).scale(-n).packed();
    UnaryOperator<double[]> transpose =
        packed ->
            Arrays.copyOf(
                Paulis.expectations(ComplexMatrix.ofPacked(n, packed).scale(-1)), x.length);
    double[] start = Vectors.plus(ComplexMatrix.identity(n).packed(), 1, map.apply(x));
    return new MatrixCone(n, start, mu, map, transpose, /* ofEstimate= */ false);
  }

  private void setLambda() {
    for (int i = 0; i < n; i++) {
      lambda[i * n + i] = diagonal[i];
    }
  }

  /** KAK† of a packed A. */
  static double[] sandwich(ComplexMatrix k, double[] packed) {
    return k.times(ComplexMatrix.ofPacked(k.rows(), packed)).times(k.adjoint()).packed();
  }

  /** R. */
  ComplexMatrix factor() {
    return factor;
  }

  @Override
  int rows() {
    return n * n;
  }

  @Override
  int degree() {
    return n;
  }

  @Override
  double[] image(double[] change) {
    return sandwich(inverse, map.apply(change));
  }

  @Override
  double[] adjoint(double[] rows) {
    return transpose.apply(sandwich(inverse.adjoint(), rows));
  }

  @Override
  void addTo(Curvature curvature) {
    if (ofEstimate) {
      curvature.setSandwich(inverse.adjoint().times(inverse));
    } else {
      curvature.addProducts(n * n, change -> adjoint(image(change)));
    }
  }

  @Override
  double[] slope() {
    return adjoint(lambda);
  }

  @Override
  double[] aim(double mu, double correction) {
    double[] product =
        ComplexMatrix.ofPacked(n, primalStep).times(ComplexMatrix.ofPacked(n, dualStep)).packed();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double wanted = (i == j ? mu : 0) - correction * product[i * n + j];
        sum[i * n + j] = 2 * wanted / (diagonal[i] + diagonal[j]) - lambda[i * n + j];
      }
    }
    return sum.clone();
  }

  @Override
  double take(double[] image) {
    Vectors.copy(image, primalStep);
    Vectors.combine(1, sum, -1, image, dualStep);
    return Math.max(fall(primalStep), fall(dualStep));
  }

  /** The greatest share of λ that this step takes away in any direction. */
  private double fall(double[] step) {
    double[] relative = new double[n * n];
    Arrays.setAll(relative, k -> step[k] / Math.sqrt(diagonal[k / n] * diagonal[k % n]));
    return -Spectrum.least(n, relative);
  }

  @Override
  void move(double length) {
    Spectrum primal = Spectrum.of(n, Vectors.plus(lambda, length, primalStep));
    ComplexMatrix root = primal.vectorsTimesPower(0.5);
    Spectrum squares =
        Spectrum.of(n, sandwich(root.adjoint(), Vectors.plus(lambda, length, dualStep)));
    factor = factor.times(root.times(squares.vectorsTimesPower(-0.25)));
    inverse =
        primal
            .vectorsTimesPower(-0.5)
            .times(squares.vectorsTimesPower(0.25))
            .adjoint()
            .times(inverse);
    diagonal = squares.map(Math::sqrt).values();
    setLambda();
  }
}
