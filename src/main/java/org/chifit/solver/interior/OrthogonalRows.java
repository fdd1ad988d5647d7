package org.chifit.solver.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;

/**
 * Solves without squaring the condition number, for the last steps of a hard problem. The unknown
 * is the scaled change of the matrix, so that its own cone's rows are the identity. The other cones
 * and the trace condition give the rows of a {@link ShortestSolution}.
 */
final class OrthogonalRows extends NewtonSystem {
  /** The most multiply-adds that a factorisation may take. */
  private static final double MOST_WORK = 2e10;

  private final Frame frame;

  /** Turns the scaled matrix so that the factor has orthogonal columns. */
  private final ComplexMatrix turn;

  /** Its short columns then keep their digits in every product. */
  private final ComplexMatrix factor;

  private final ComplexMatrix factorAdjoint;
  private final ShortestSolution solution;

  /** The first of the cones is positivity, and has this {@link MatrixCone#factor}. */
  OrthogonalRows(
      List<Cone> cones, int[] fixed, ComplexMatrix mixed, Frame frame, Runnable checkpoint) {
    super(cones, fixed);
    this.frame = frame;
    turn = Spectrum.of(frame.size(), mixed.adjoint().times(mixed).packed()).vectorsTimesPower(0);
    factor = mixed.times(turn);
    factorAdjoint = factor.adjoint();
    List<double[]> rows = new ArrayList<>();
    for (int i : fixed) {
      rows.add(scaled(Vectors.unit(cones.get(0).rows(), i)));
    }
    for (Cone cone : cones.subList(1, cones.size())) {
      for (int k = 0; k < cone.rows(); k++) {
        checkpoint.run();
        rows.add(scaled(cone.adjoint(Vectors.unit(cone.rows(), k))));
      }
    }
    solution = new ShortestSolution(rows, fixed.length, checkpoint);
  }

  /** Whether a factorisation takes seconds at most. */
  static boolean affords(List<Cone> cones) {
    double rows = cones.stream().skip(1).mapToInt(Cone::rows).sum();
    return rows * rows * (2 * cones.get(0).rows() + rows) <= MOST_WORK;
  }

  /** The row of the unknown for the linear function ⟨slope, x⟩. */
  private double[] scaled(double[] slope) {
    return MatrixCone.sandwich(factorAdjoint, Vectors.times(frame.size(), frame.matrixOf(slope)));
  }

  @Override
  protected double[] solveOnce(List<double[]> targets, double[] pull, List<double[]> images) {
    double[] wanted =
        DoubleStream.concat(
                Arrays.stream(new double[fixed.length]),
                targets.stream().skip(1).flatMapToDouble(Arrays::stream))
            .toArray();
    double[] u =
        Vectors.plus(MatrixCone.sandwich(turn.adjoint(), targets.get(0)), -1, scaled(pull));
    // A row's image is its target less its multiplier, without the rounding of a product.
    Vectors.add(-1, solution.solve(wanted, u), wanted);
    images.add(MatrixCone.sandwich(turn, u));
    int at = fixed.length;
    for (Cone cone : cones.subList(1, cones.size())) {
      images.add(Arrays.copyOfRange(wanted, at, at + cone.rows()));
      at += cone.rows();
    }
    double[] change = MatrixCone.sandwich(factor, u);
    frame.toPauli(change, change);
    return withoutFixed(change);
  }
}
