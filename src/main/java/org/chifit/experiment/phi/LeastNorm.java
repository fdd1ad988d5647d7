package org.chifit.experiment.phi;

import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * Least squares without positivity: by Φ's factors, or by conjugate gradients where it has none.
 */
public final class LeastNorm {
  private static final double TOLERANCE = 1e-13;
  private static final int MOST_STEPS = 5000;

  private LeastNorm() {}

  public static double[] solve(CoefficientMatrix phi, double[] values, TraceCondition trace) {
    Multiplier multiplier = phi.multiplier();
    double[] x = new double[phi.coordinates()];
    double[] residual = values.clone();
    double[] image = new double[values.length];
    if (trace == TraceCondition.FIXED) {
      x[0] = 1;
      multiplier.apply(x, image);
      Dense.axpy(-1, image, 0, residual, 0, image.length);
    }
    double[] gradient = new double[x.length];
    multiplier.adjoint(residual, gradient);
    GramFactors factors = phi.factors(trace);
    if (factors.exact()) {
      double[] squares = factors.squares();
      double[] t = new double[squares.length];
      GramFactors.Transform transform = factors.transform();
      transform.analyse(gradient, t);
      for (int k = 0; k < t.length; k++) {
        t[k] = squares[k] > 0 ? t[k] / squares[k] : 0;
      }
      transform.addSynthesis(t, x);
      return x;
    }
    double[] direction = new double[x.length];
    double previous = Double.POSITIVE_INFINITY;
    double first = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      int inputPaulis = 1 << (2 * phi.inputQubits());
      for (int i = 0; i < inputPaulis; i++) {
        gradient[i] = trace.fixes(i, inputPaulis) ? 0 : gradient[i];
      }
      double square = Dense.dot(gradient, 0, gradient, 0, x.length);
      first = step == 0 ? square : first;
      if (square <= TOLERANCE * TOLERANCE * first) {
        break;
      }
      for (int i = 0; i < x.length; i++) {
        direction[i] = gradient[i] + square / previous * direction[i];
      }
      multiplier.apply(direction, image);
      double length = square / Vectors.dot(image, image);
      Vectors.add(length, direction, x);
      Dense.axpy(-length, image, 0, residual, 0, image.length);
      multiplier.adjoint(residual, gradient);
      previous = square;
    }
    return x;
  }
}
