package org.chifit.estimate.iterative;

import java.util.Arrays;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;

/**
 * Least squares on a packed matrix M, as ½‖A(M) − c‖². The first rows are the data's, with the
 * coordinates that the trace condition fixes held at their values. Each such coordinate then has a
 * row of its own, whose target moves by the method of multipliers until the condition holds. A
 * workspace for one thread.
 */
final class PenalisedResidual {
  private final Frame frame;
  private final Multiplier multiplier;
  private final int equations;
  private final int firstFixed;
  private final int endFixed;
  private final double largest;
  private final double typical;
  private final double[] target;
  private final double[] x;
  private double weight;

  PenalisedResidual(Problem problem) {
    frame = problem.frame();
    multiplier = problem.phi().multiplier();
    equations = problem.phi().equations();
    int inputPaulis = 1 << (2 * frame.inputQubits());
    firstFixed = problem.trace().fixes(0, inputPaulis) ? 0 : 1;
    endFixed = problem.trace().fixes(inputPaulis - 1, inputPaulis) ? inputPaulis : firstFixed;
    double most = 0;
    double sum = 0;
    int seen = 0;
    for (double square : problem.phi().factors(problem.trace()).squares()) {
      most = Math.max(most, square);
      sum += square;
      seen += square > 0 ? 1 : 0;
    }
    largest = seen == 0 ? 1 : most;
    typical = seen == 0 ? 1 : sum / seen;
    weight = Math.sqrt(largest);
    x = new double[problem.phi().coordinates()];
    target = Arrays.copyOf(problem.values(), equations + endFixed - firstFixed);
    if (firstFixed == 0) {
      double[] known = new double[target.length];
      x[0] = 1;
      multiplier.apply(x, known);
      Vectors.add(-1, known, target);
      target[equations] = weight;
    }
  }

  /** The side of M. */
  int size() {
    return frame.size();
  }

  int rows() {
    return target.length;
  }

  /** An upper bound on the eigenvalues of AᵀA. */
  double largestCurvature() {
    return frame.size() * largest;
  }

  /** The mean of the data's positive eigenvalues of AᵀA. */
  double typicalCurvature() {
    return frame.size() * typical;
  }

  /** y = A(M). */
  void apply(double[] packed, double[] y) {
    frame.toPauli(packed, x);
    for (int i = firstFixed; i < endFixed; i++) {
      y[equations + i - firstFixed] = weight * x[i];
      x[i] = 0;
    }
    multiplier.apply(x, y);
  }

  /** r = A(M) − c, given A(M). */
  void residual(double[] image, double[] r) {
    Vectors.combine(1, image, -1, target, r);
  }

  /** Writes Aᵀr, the gradient with respect to M. */
  void gradient(double[] r, double[] packed) {
    slope(r, x);
    frame.toMatrix(x, packed);
    Vectors.scale(frame.size(), packed);
  }

  /** Writes the gradient with respect to the Pauli coordinates. */
  void slope(double[] r, double[] g) {
    multiplier.adjoint(r, g);
    for (int i = firstFixed; i < endFixed; i++) {
      g[i] = weight * r[equations + i - firstFixed];
    }
  }

  /** The size of the gradient that missing the trace condition adds, given A(M). */
  double traceForce(double[] image) {
    double sum = 0;
    for (int i = firstFixed; i < endFixed; i++) {
      sum += defect(image, i) * defect(image, i);
    }
    return weight * Math.sqrt(sum * frame.size());
  }

  /** One step of the method of multipliers, given A(M). */
  void pullTowardsTrace(double[] image) {
    for (int i = firstFixed; i < endFixed; i++) {
      target[equations + i - firstFixed] -= defect(image, i);
    }
  }

  /** Doubles the trace rows, in A and in the given A(M), and keeps their multipliers. */
  void stiffen(double[] image) {
    for (int i = firstFixed; i < endFixed; i++) {
      int row = equations + i - firstFixed;
      double wanted = i == 0 ? weight : 0;
      target[row] = 2 * wanted + (target[row] - wanted) / 2;
      image[row] *= 2;
    }
    weight *= 2;
  }

  private double defect(double[] image, int coordinate) {
    return image[equations + coordinate - firstFixed] - (coordinate == 0 ? weight : 0);
  }
}
