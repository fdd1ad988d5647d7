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

  /** Each pass with exact factors gains some eight digits. */
  private static final int PASSES = 4;

  /** The x of least norm, and whether its residual is known to be the least. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Result(double[] coordinates, boolean converged) {}

  private LeastNorm() {}

  public static Result solve(CoefficientMatrix phi, double[] values, TraceCondition trace) {
    Multiplier multiplier = phi.multiplier();
    double[] x = new double[phi.coordinates()];
    double[] residual = values.clone();
    double[] image = new double[values.length];
    if (trace == TraceCondition.FIXED) {
      x[0] = 1;
      multiplier.apply(x, image);
      Dense.axpy(-1, image, 0, residual, 0, image.length);
    }
    if (phi.scales().sharp()) {
      return new Result(x, reduce(phi, trace, residual, x));
    }
    double[] gradient = new double[x.length];
    multiplier.adjoint(residual, gradient);
    GramFactors factors = phi.factors(trace);
    if (factors.exact()) {
      factors.addSolution(gradient, x);
      return new Result(x, true);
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
    return new Result(x, true);
  }

  /**
   * For sharp rows: takes from a residual all that the free coordinates can explain, and adds the
   * explanation to x. The sharp rows' rounding in Φᵀb is as large as the other rows' whole part, so
   * exact factors are applied again to what they leave. Without them it runs conjugate gradients,
   * preconditioned by the unweighted Φ, until even the bluntest row could gain nothing more.
   *
   * @return whether it converged
   */
  public static boolean reduce(
      CoefficientMatrix phi, TraceCondition trace, double[] residual, double[] x) {
    boolean exact = phi.factors(trace).exact();
    GramFactors factors = (exact ? phi : phi.unweighted()).factors(trace);
    Multiplier multiplier = phi.multiplier();
    double rounding = 1e-12 * phi.scales().size(residual);
    double[] gradient = new double[x.length];
    double[] direction = new double[x.length];
    double[] image = new double[residual.length];
    int inputPaulis = 1 << (2 * phi.inputQubits());
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < (exact ? PASSES : MOST_STEPS); step++) {
      multiplier.adjoint(residual, gradient);
      for (int i = 0; i < inputPaulis; i++) {
        gradient[i] = trace.fixes(i, inputPaulis) ? 0 : gradient[i];
      }
      // Factors that are only a bound would lead out of Φ's row space, and so lengthen x.
      double[] descent = factors.exact() ? new double[x.length] : gradient;
      if (factors.exact()) {
        factors.addSolution(gradient, descent);
      }
      double square = Vectors.dot(gradient, descent);
      double gain = Math.sqrt(Math.abs(square)) / (exact ? 1 : phi.scales().least());
      if (gain <= rounding + (exact ? 1e-12 : 1e-6) * Vectors.norm(residual)) {
        return true;
      }
      Vectors.combine(1, descent, exact ? 0 : square / previous, direction, direction);
      multiplier.apply(direction, image);
      double length = exact ? 1 : square / Vectors.squaredNorm(image);
      Vectors.add(length, direction, x);
      Vectors.add(-length, image, residual);
      previous = square;
    }
    return exact;
  }
}
