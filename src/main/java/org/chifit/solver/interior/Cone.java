package org.chifit.solver.interior;

import org.chifit.linalg.Vectors;

/**
 * One constraint of an {@link InteriorPoint}: an affine function y of x stays inside a cone, and
 * its multiplier z inside the dual cone. The Nesterov–Todd scaling W takes both to one point λ, and
 * all steps are found there, where nothing is near singular. Newton's equations then say that the
 * two scaled steps add up to an {@link #aim}.
 *
 * <p>So each cone adds some rows to a least-squares problem for the change of x: their {@link
 * #image} should be near their targets.
 */
abstract class Cone {
  protected final double[] lambda;
  protected final double[] primalStep;
  protected final double[] dualStep;

  /** What the two steps add up to. */
  protected final double[] sum;

  protected Cone(int length) {
    lambda = new double[length];
    primalStep = new double[length];
    dualStep = new double[length];
    sum = new double[length];
  }

  /** The number of rows. */
  abstract int rows();

  /** The duality gap at a central point, over μ. */
  abstract int degree();

  /** The rows times a change of x. */
  abstract double[] image(double[] change);

  /** The transpose of {@link #image}. */
  abstract double[] adjoint(double[] rows);

  /** Adds the Gram matrix of the rows. */
  abstract void addTo(Curvature curvature);

  /** The gradient of ⟨z, y⟩ in x. At the optimum those of all cones add up to the cost. */
  abstract double[] slope();

  /**
   * Aims at the central point of this μ, and returns the rows' targets.
   *
   * @param correction the share of the last steps' product to allow for, as Mehrotra does
   */
  abstract double[] aim(double mu, double correction);

  /**
   * Sets both steps from the rows' image, and returns 1 over the length that reaches the boundary.
   */
  abstract double take(double[] image);

  /** Moves by this multiple of the steps, and scales anew. */
  abstract void move(double length);

  /** The duality gap after this multiple of the steps. */
  double gap(double length) {
    return Vectors.dot(
        Vectors.plus(lambda, length, primalStep), Vectors.plus(lambda, length, dualStep));
  }
}
