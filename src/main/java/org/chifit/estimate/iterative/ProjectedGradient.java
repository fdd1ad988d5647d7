package org.chifit.estimate.iterative;

import static org.chifit.linalg.Vectors.combine;
import static org.chifit.linalg.Vectors.dot;

import java.nio.file.Path;
import org.chifit.estimate.FitRun;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;

/**
 * X ← P(X − α∇f) for f = ½‖b − ΦX‖², where P projects onto the positive cone. It adds Nesterov's
 * momentum, dropped whenever it points uphill, and finds α by backtracking. A step costs about one
 * eigendecomposition.
 */
public final class ProjectedGradient extends GradientMethod {
  @Override
  Path start(FitRun job, PenalisedResidual residuals, double[] guess) {
    return new Steps(residuals, guess);
  }

  private static final class Steps implements Path {
    /** Each step first tries a curvature this much lower than the last one's. */
    private static final double OPTIMISM = 0.95;

    private final PenalisedResidual residuals;
    private final PositiveCone cone;
    private final double[] matrix;
    private final double[] image;

    /** The point, moved on by the momentum, at which the next gradient is taken. */
    private final double[] ahead;

    private final double[] aheadImage;
    private final double[] gradient;
    private final double[] next;
    private final double[] move;
    private final double[] rows;
    private double curvature;
    private double momentum = 1;

    Steps(PenalisedResidual residuals, double[] guess) {
      this.residuals = residuals;
      cone = new PositiveCone(residuals.size());
      matrix = new double[guess.length];
      image = new double[residuals.rows()];
      cone.project(guess, matrix);
      residuals.apply(matrix, image);
      ahead = matrix.clone();
      aheadImage = image.clone();
      gradient = new double[guess.length];
      next = new double[guess.length];
      move = new double[guess.length];
      rows = new double[image.length];
      curvature = residuals.largestCurvature();
    }

    @Override
    public void step() {
      residuals.residual(aheadImage, rows);
      residuals.gradient(rows, gradient);
      curvature = Math.max(OPTIMISM * curvature, 1e-6 * residuals.largestCurvature());
      while (!descends() && curvature < residuals.largestCurvature()) {
        curvature = Math.min(2 * curvature, residuals.largestCurvature());
      }
      combine(1, next, -1, matrix, ahead);
      momentum = dot(move, ahead) < 0 ? 1 : momentum;
      double following = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      double share = (momentum - 1) / following;
      momentum = following;
      combine(1, next, share, ahead, ahead);
      Vectors.copy(next, matrix);
      residuals.apply(matrix, rows);
      combine(1 + share, rows, -share, image, aheadImage);
      Vectors.copy(rows, image);
    }

    /** Tries the step 1/curvature, and returns whether f bends no more than that along it. */
    private boolean descends() {
      combine(1, ahead, -1 / curvature, gradient, move);
      cone.project(move, next);
      combine(1, next, -1, ahead, move);
      residuals.apply(move, rows);
      return dot(rows, rows) <= curvature * dot(move, move);
    }

    @Override
    public double[] matrix() {
      return matrix;
    }

    @Override
    public double[] image() {
      return image;
    }

    @Override
    public double slope() {
      return curvature * Vectors.norm(move);
    }

    @Override
    public void retarget() {}
  }
}
