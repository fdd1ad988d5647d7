package org.chifit.passes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chifit.linalg.Cholesky;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Minimises convex quadratics while several {@link Cone}s stay positive, by Mehrotra's
 * predictor–corrector method with the direction of Helmberg, Kojima and Monteiro.
 *
 * <p>The back ends take one cone. Here every input and effect has one too, and the curvatures
 * differ by the square of the passes, which a second-order method does not mind. A quadratic is in
 * units of the log-likelihood, so the tolerances are absolute.
 */
final class ConeProgram {
  /** The last duality gap for each eigenvalue. It moves an unknown by 1% of its sd at most. */
  private static final double LAST_GAP = 1e-4;

  /** The next, like problem starts from this one's first point with so small a gap. */
  private static final double RESTART_GAP = 1;

  private static final int MOST_STEPS = 100;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Point(double[] z, List<ComplexMatrix> matrices, List<ComplexMatrix> multipliers) {
    double gap() {
      double sum = 0;
      int sides = 0;
      for (int j = 0; j < matrices.size(); j++) {
        sum += matrices.get(j).dot(multipliers.get(j));
        sides += matrices.get(j).rows();
      }
      return sum / sides;
    }
  }

  private final List<Cone> cones;
  private final StoppingRule rule;
  private @Nullable Point restart;

  ConeProgram(List<Cone> cones, StoppingRule rule) {
    this.cones = cones;
    this.rule = rule;
  }

  /** The unknowns, each part mixed with just enough noise to lie inside its cones. */
  static double[] inside(List<Cone> cones, double[] z) {
    double[] kept = new double[z.length];
    Arrays.fill(kept, 1);
    for (Cone cone : cones) {
      double share = 0.999 * Cone.room(cone.at(new double[z.length]), cone.change(z));
      cone.unknowns().forEach(k -> kept[k] = Math.min(kept[k], share));
    }
    Arrays.setAll(kept, k -> kept[k] * z[k]);
    return kept;
  }

  /**
   * The physical z of least gᵀ(z − c) + ½(z − c)ᵀH(z − c); null at a limit, or if rounding prevents
   * it.
   */
  double @Nullable [] solve(Quadratic h, double[] centre, double[] g) {
    Point point = restart != null ? restart : start(h, centre);
    for (int steps = 0; steps < MOST_STEPS && rule.spend(Double.NaN) == null; steps++) {
      List<ComplexMatrix> inverses = point.matrices.stream().map(ConeProgram::inverse).toList();
      double[] matrix = h.matrix();
      for (int j = 0; j < cones.size(); j++) {
        cones.get(j).addForm(inverses.get(j), point.multipliers.get(j), matrix, g.length);
      }
      Cholesky newton = Cholesky.overwriting(g.length, matrix);
      if (newton == null) {
        break;
      }
      double[] gradient = Vectors.plus(g, 1, h.times(Vectors.plus(point.z, -1, centre)));
      Point affine =
          direction(point, inverses, newton, gradient, each(j -> inverses.get(j).scale(0)));
      double gap = point.gap();
      double reached = moved(point, affine, Math.min(1, room(point, affine))).gap();
      double aim = Math.max(LAST_GAP, gap * Math.min(1, Math.pow(reached / gap, 3)));
      // At the last gap only the centring is left, which the affine step says nothing about.
      double correction = gap < 2 * LAST_GAP ? 0 : 1;
      Point step =
          direction(
              point,
              inverses,
              newton,
              gradient,
              each(
                  j -> {
                    ComplexMatrix second =
                        inverses
                            .get(j)
                            .times(affine.matrices.get(j))
                            .times(affine.multipliers.get(j));
                    return inverses
                        .get(j)
                        .scale(aim)
                        .minus(Cone.hermitian(second).scale(correction));
                  }));
      double length = Math.min(1, 0.95 * room(point, step));
      point = moved(point, step, length);
      restart = restart == null && point.gap() < RESTART_GAP ? point : restart;
      if (point.gap() < 2 * LAST_GAP
          && length > 0.5
          && Vectors.dot(step.z, h.times(step.z)) < 0.01) {
        return point.z;
      }
    }
    restart = null;
    return null;
  }

  private Point start(Quadratic h, double[] centre) {
    double[] z = inside(cones, centre);
    double[] shift = Vectors.plus(z, -1, centre);
    double gap =
        Math.max(
            10 * RESTART_GAP,
            Vectors.dot(shift, h.times(shift)) / cones.stream().mapToInt(Cone::side).sum());
    List<ComplexMatrix> matrices = each(j -> cones.get(j).at(z));
    return new Point(z, matrices, each(j -> inverse(matrices.get(j)).scale(gap)));
  }

  /** Newton's step towards multipliers that have these values once the matrices have moved. */
  private Point direction(
      Point from,
      List<ComplexMatrix> inverses,
      Cholesky newton,
      double[] gradient,
      List<ComplexMatrix> aims) {
    double[] force = Vectors.times(-1, gradient);
    for (int j = 0; j < cones.size(); j++) {
      cones.get(j).addGradient(aims.get(j), force);
    }
    double[] step = newton.solve(force);
    List<ComplexMatrix> changes = each(j -> cones.get(j).change(step));
    return new Point(
        step,
        changes,
        each(
            j -> {
              ComplexMatrix old = from.multipliers.get(j);
              return aims.get(j)
                  .minus(old)
                  .minus(Cone.hermitian(inverses.get(j).times(changes.get(j)).times(old)));
            }));
  }

  private double room(Point from, Point step) {
    double room = Double.POSITIVE_INFINITY;
    for (int j = 0; j < cones.size(); j++) {
      room = Math.min(room, Cone.room(from.matrices.get(j), step.matrices.get(j)));
      room = Math.min(room, Cone.room(from.multipliers.get(j), step.multipliers.get(j)));
    }
    return room;
  }

  private Point moved(Point from, Point step, double length) {
    double[] z = Vectors.plus(from.z, length, step.z);
    return new Point(
        z,
        each(j -> cones.get(j).at(z)),
        each(j -> from.multipliers.get(j).plus(step.multipliers.get(j).scale(length))));
  }

  private static ComplexMatrix inverse(ComplexMatrix matrix) {
    return matrix.mapEigenvalues(value -> 1 / value);
  }

  private List<ComplexMatrix> each(IntFunction<ComplexMatrix> ofCone) {
    return IntStream.range(0, cones.size()).mapToObj(ofCone).toList();
  }
}
