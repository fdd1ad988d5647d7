package org.chifit.solver.interior;

import java.util.ArrayList;
import java.util.List;
import org.chifit.linalg.Vectors;

/**
 * Newton's equations at one point. Their solution is the change of the free coordinates with the
 * least ⟨pull, change⟩ + ½Σ‖image − targets‖², where the sum runs over the cones.
 */
abstract class NewtonSystem {
  private static final int MOST_REFINEMENTS = 4;

  protected final List<Cone> cones;
  protected final int[] fixed;

  /** A change of x, each cone's image of it, and the gradient that rounding has left. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(double[] change, List<double[]> images, double[] error) {}

  protected NewtonSystem(List<Cone> cones, int[] fixed) {
    this.cones = cones;
    this.fixed = fixed;
  }

  /** Solves once. Writes one image for each cone to the list, and returns the change. */
  protected abstract double[] solveOnce(
      List<double[]> targets, double[] pull, List<double[]> images);

  /** Solves, and refines the solution while its error is above this length and falls. */
  final Step solve(List<double[]> targets, double[] pull, double accuracy) {
    List<double[]> images = new ArrayList<>();
    double[] change = solveOnce(targets, pull, images);
    Step step = new Step(change, images, gradient(targets, pull, images));
    for (int pass = 0; pass < MOST_REFINEMENTS && Vectors.norm(step.error) > accuracy; pass++) {
      List<double[]> none = targets.stream().map(rows -> new double[rows.length]).toList();
      images = new ArrayList<>();
      change = Vectors.plus(step.change, 1, solveOnce(none, step.error, images));
      for (int k = 0; k < cones.size(); k++) {
        Vectors.add(1, step.images.get(k), images.get(k));
      }
      double[] error = gradient(targets, pull, images);
      if (!(Vectors.norm(error) < Vectors.norm(step.error))) {
        break;
      }
      step = new Step(change, images, error);
    }
    return step;
  }

  /** The gradient where the cones have these images; 0 in the fixed coordinates. */
  protected final double[] gradient(List<double[]> targets, double[] pull, List<double[]> images) {
    double[] gradient = pull.clone();
    for (int k = 0; k < cones.size(); k++) {
      Vectors.add(
          1, cones.get(k).adjoint(Vectors.plus(images.get(k), -1, targets.get(k))), gradient);
    }
    return withoutFixed(gradient);
  }

  /** Sets the fixed coordinates to 0, in place. */
  final double[] withoutFixed(double[] vector) {
    for (int i : fixed) {
      vector[i] = 0;
    }
    return vector;
  }
}
