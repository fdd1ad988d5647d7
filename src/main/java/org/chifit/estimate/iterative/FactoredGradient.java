package org.chifit.estimate.iterative;

import static org.chifit.linalg.Vectors.add;
import static org.chifit.linalg.Vectors.combine;
import static org.chifit.linalg.Vectors.dot;
import static org.chifit.linalg.Vectors.norm;

import java.nio.file.Path;
import java.util.Arrays;
import org.chifit.BadInputException;
import org.chifit.estimate.FitRun;
import org.chifit.linalg.Dense;
import org.chifit.linalg.HermitianEigen;
import org.chifit.linalg.Vectors;

/**
 * GRAD: minimises ½‖b − Φ(Q†Q)‖² over complex r × D matrices Q, by L-BFGS. Along a line that is a
 * quartic, so the line search is exact. A step costs 8rD² multiply-adds and no eigendecomposition.
 */
public final class FactoredGradient extends GradientMethod {
  @Override
  Path start(FitRun job, PenalisedResidual residuals, double[] guess) {
    int size = residuals.size();
    int rank = job.estimator().maxRank();
    if (rank > size) {
      throw new BadInputException(
          "a matrix of side " + size + " cannot have rank " + rank + "; give at most " + size);
    }
    return new Steps(residuals, guess, rank == 0 ? size : rank);
  }

  /** Q is held as the real 2r × D matrix of Re Q above Im Q. */
  private static final class Steps implements Path {
    /** The steps after which Q's rows are made orthogonal again, as the row scaling assumes. */
    private static final int ROUND = 40;

    /** A row of zeros has no gradient, so each starts with this share of the mean eigenvalue. */
    private static final double SEED = 1e-3;

    private final PenalisedResidual residuals;
    private final int n;
    private final int rank;
    private final QuasiNewton memory;
    private final double[] q;
    private final double[] gradient;
    private final double[] direction;
    private final double[] scaling;
    private final double[] left;
    private final double[] right;
    private final double[] work;
    private final double[] square;
    private final double[] transposed;
    private final double[] image;
    private final double[] r;
    private final double[] linear;
    private final double[] quadratic;
    private double matrixSlope;
    private int steps;

    Steps(PenalisedResidual residuals, double[] guess, int rank) {
      this.residuals = residuals;
      this.rank = rank;
      n = residuals.size();
      q = new double[2 * rank * n];
      memory = new QuasiNewton(q.length);
      gradient = q.clone();
      direction = q.clone();
      scaling = q.clone();
      left = q.clone();
      right = q.clone();
      work = q.clone();
      square = new double[n * n];
      transposed = square.clone();
      image = new double[residuals.rows()];
      r = image.clone();
      linear = image.clone();
      quadratic = image.clone();
      factor(guess, SEED);
      if (limited()) {
        // Symmetric data would otherwise keep Q on their symmetry, perhaps at a saddle.
        double size = SEED * norm(q) / Math.sqrt(q.length);
        Arrays.setAll(q, k -> q[k] + size * Math.sin(1.0 + (double) k * k));
      }
      restart();
    }

    /**
     * Sets the rows to √λ·v† for the leading eigenpairs, with λ at least this share of the mean.
     */
    private void factor(double[] packed, double least) {
      HermitianEigen eigen = HermitianEigen.ofPacked(n, packed);
      double floor = least * norm(packed) / n;
      for (int row = 0; row < rank; row++) {
        int k = n - 1 - row;
        double root = Math.sqrt(Math.max(eigen.values()[k], floor));
        for (int j = 0; j < n; j++) {
          q[row * n + j] = root * eigen.vectorsRe()[k * n + j];
          q[(rank + row) * n + j] = -root * eigen.vectorsIm()[k * n + j];
        }
      }
    }

    private void restart() {
      memory.forget();
      residuals.apply(gram(q), image);
      differentiate();
    }

    /** Q†Q, packed: for Q = A + iB that is Aᵀ(A + B) + Bᵀ(B − A). */
    private double[] gram(double[] factor) {
      int half = rank * n;
      for (int k = 0; k < half; k++) {
        right[k] = factor[k] + factor[half + k];
        right[half + k] = factor[half + k] - factor[k];
      }
      Dense.transpose(factor, 2 * rank, n, left);
      Dense.multiply(n, 2 * rank, n, left, right, square);
      return square;
    }

    /** The gradient 2QG, where the packed gradient G of the matrix is Re G + Im G. */
    private void differentiate() {
      residuals.residual(image, r);
      residuals.gradient(r, square);
      matrixSlope = norm(square);
      Dense.transpose(square, n, n, transposed);
      Dense.multiply(2 * rank, n, n, q, square, left);
      Dense.multiply(2 * rank, n, n, q, transposed, right);
      int half = rank * n;
      for (int k = 0; k < half; k++) {
        gradient[k] = left[k] - left[half + k] + right[k] + right[half + k];
        gradient[half + k] = left[k] + left[half + k] - right[k] + right[half + k];
      }
    }

    @Override
    public void step() {
      if (++steps % ROUND == 0) {
        factor(gram(q), 1e-14);
        restart();
      }
      scaleRows();
      memory.direction(gradient, scaling, direction);
      double length = norm(direction);
      if (!(length > 0 && Double.isFinite(length))) {
        memory.forget();
        return;
      }
      // At the size of Q, the difference below loses nothing to rounding.
      Vectors.scale(norm(q) / length, direction);
      residuals.apply(gram(direction), quadratic);
      combine(1, q, 1, direction, work);
      residuals.apply(gram(work), linear);
      add(-1, image, linear);
      add(-1, quadratic, linear);
      double t =
          new Quartic(
                  dot(gradient, direction),
                  dot(linear, linear) / 2 + dot(r, quadratic),
                  dot(linear, quadratic),
                  dot(quadratic, quadratic) / 2)
              .minimiser();
      Vectors.scale(t, direction);
      add(1, direction, q);
      add(t, linear, image);
      add(t * t, quadratic, image);
      Vectors.copy(gradient, work);
      differentiate();
      combine(1, gradient, -1, work, work);
      memory.learn(direction, work);
    }

    /** A row's curvature grows with its squared length, and with the size of G. */
    private void scaleRows() {
      double floor = matrixSlope / (Math.sqrt(n) * residuals.typicalCurvature());
      for (int row = 0; row < rank; row++) {
        int re = row * n;
        int im = (rank + row) * n;
        double factor = 1 / (Dense.dot(q, re, q, re, n) + Dense.dot(q, im, q, im, n) + floor);
        Arrays.fill(scaling, re, re + n, factor);
        Arrays.fill(scaling, im, im + n, factor);
      }
    }

    @Override
    public double[] matrix() {
      return gram(q);
    }

    @Override
    public double[] image() {
      return image;
    }

    @Override
    public double slope() {
      scaleRows();
      double sum = 0;
      for (int k = 0; k < q.length; k++) {
        sum += scaling[k] * gradient[k] * gradient[k];
      }
      return Math.sqrt(sum) / 2;
    }

    @Override
    public void retarget() {
      differentiate();
    }

    @Override
    public boolean limited() {
      return rank < n;
    }
  }
}
