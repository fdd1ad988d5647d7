package org.chifit.estimate.iterative;

import static org.chifit.linalg.Vectors.add;
import static org.chifit.linalg.Vectors.dot;

import org.chifit.linalg.Vectors;

/** The L-BFGS estimate of an inverse Hessian, over a diagonal first guess that may change. */
final class QuasiNewton {
  private static final int MEMORY = 6;

  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvatures = new double[MEMORY];
  private final double[] shares = new double[MEMORY];
  private int count;

  QuasiNewton(int length) {
    steps = new double[MEMORY][length];
    changes = new double[MEMORY][length];
  }

  void forget() {
    count = 0;
  }

  /** Learns that this step changed the gradient by this much, if the curvature is positive. */
  void learn(double[] step, double[] change) {
    double curvature = dot(step, change);
    if (curvature > 0) {
      int slot = count++ % MEMORY;
      Vectors.copy(step, steps[slot]);
      Vectors.copy(change, changes[slot]);
      curvatures[slot] = curvature;
    }
  }

  /** Writes the direction −H·gradient, by the two-loop recursion. */
  void direction(double[] gradient, double[] diagonal, double[] direction) {
    Vectors.copy(gradient, direction);
    int oldest = Math.max(0, count - MEMORY);
    for (int k = count - 1; k >= oldest; k--) {
      int slot = k % MEMORY;
      shares[slot] = dot(steps[slot], direction) / curvatures[slot];
      add(-shares[slot], changes[slot], direction);
    }
    double scale = count == 0 ? 1 : scaleOf(diagonal, (count - 1) % MEMORY);
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= scale * diagonal[i];
    }
    for (int k = oldest; k < count; k++) {
      int slot = k % MEMORY;
      add(shares[slot] - dot(changes[slot], direction) / curvatures[slot], steps[slot], direction);
    }
    Vectors.scale(-1, direction);
  }

  /** The factor that gives the diagonal the curvature of one step. */
  private double scaleOf(double[] diagonal, int slot) {
    double[] change = changes[slot];
    double sum = 0;
    for (int i = 0; i < change.length; i++) {
      sum += diagonal[i] * change[i] * change[i];
    }
    return curvatures[slot] / sum;
  }
}
