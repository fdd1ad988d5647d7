package org.chifit.solver.interior;

import java.util.Arrays;
import java.util.List;

/** Solves by factoring the {@link Curvature}. That is quick, but squares the condition number. */
final class NormalEquations extends NewtonSystem {
  private final int[] free;

  /** What brings the diagonal to 1. */
  private final double[] scales;

  private final TiledCholesky cholesky;

  /** Factors, with a ridge if rounding has spoilt definiteness. */
  NormalEquations(
      List<Cone> cones, int[] fixed, int[] free, Curvature curvature, Runnable checkpoint) {
    super(cones, fixed);
    this.free = free;
    cones.forEach(cone -> cone.addTo(curvature));
    double[][] matrix = curvature.matrix();
    scales = Arrays.stream(free).mapToDouble(i -> 1 / Math.sqrt(matrix[i][i])).toArray();
    cholesky = factor(matrix, 1e-15, checkpoint);
  }

  private TiledCholesky factor(double[][] matrix, double ridge, Runnable checkpoint) {
    if (ridge > 1) {
      throw new ArithmeticException("Newton's matrix is not positive");
    }
    TiledCholesky factors =
        TiledCholesky.of(
            free.length,
            (i, j) -> i == j ? 1 + ridge : scales[i] * scales[j] * matrix[free[i]][free[j]],
            checkpoint);
    return factors != null ? factors : factor(matrix, 100 * ridge, checkpoint);
  }

  @Override
  protected double[] solveOnce(List<double[]> targets, double[] pull, List<double[]> images) {
    double[] gradient =
        gradient(targets, pull, targets.stream().map(rows -> new double[rows.length]).toList());
    double[] descent = new double[free.length];
    Arrays.setAll(descent, i -> -scales[i] * gradient[free[i]]);
    double[] solution = cholesky.solve(descent);
    double[] change = new double[pull.length];
    for (int i = 0; i < free.length; i++) {
      change[free[i]] = scales[i] * solution[i];
    }
    cones.forEach(cone -> images.add(cone.image(change)));
    return change;
  }
}
