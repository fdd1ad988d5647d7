package org.chifit.operator;

import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;

/** The arithmetic of fidelities, on channels of equal widths. */
final class Measures {
  private static final int BLOCK = 512;
  private static final double ROUNDING = 1e-9;

  private Measures() {}

  /** Tr(χ_a χ_b), summed by blocks so that a million equal terms lose no more than a thousand. */
  static double innerProduct(Channel a, Channel b) {
    double[] x = a.sharedCoordinates();
    double[] y = b.sharedCoordinates();
    double sum = 0;
    for (int start = 0; start < x.length; start += BLOCK) {
      sum += Dense.dot(x, start, y, start, Math.min(BLOCK, x.length - start));
    }
    return sum / a.size();
  }

  static double fidelity(Channel estimate, Channel target) {
    boolean pure = hasRankOne(target) || hasRankOne(estimate);
    return clampRounding(pure ? innerProduct(estimate, target) : uhlmann(estimate, target));
  }

  /** A positive matrix has rank one exactly when Tr A² = (Tr A)². */
  private static boolean hasRankOne(Channel channel) {
    double square = channel.trace() * channel.trace();
    return Math.abs(innerProduct(channel, channel) - square) <= 1e-13 * square;
  }

  /** (Tr √(√σ ρ √σ))², with negative eigenvalues of an unphysical argument counted as 0. */
  private static double uhlmann(Channel estimate, Channel target) {
    ComplexMatrix sigma = target.normalisedChoi();
    // The root would turn a zero that rounding left at 1e-16 into an error of 1e-8.
    double floor = 2e-15 * sigma.frobeniusNorm();
    ComplexMatrix root = sigma.mapEigenvalues(value -> value > floor ? Math.sqrt(value) : 0);
    ComplexMatrix product = root.times(estimate.normalisedChoi()).times(root);
    double productFloor = 2e-15 * product.frobeniusNorm();
    double sum = 0;
    for (double value : product.eigenvalues()) {
      sum += value > productFloor ? Math.sqrt(value) : 0;
    }
    return sum * sum;
  }

  /** Moves a value into [0, 1] if rounding can explain its being outside, and else leaves it. */
  static double clampRounding(double value) {
    double clamped = Math.max(0, Math.min(1, value));
    return Math.abs(value - clamped) <= ROUNDING ? clamped : value;
  }

  /** The largest |eigenvalue| of a Hermitian matrix. */
  static double spectralNorm(ComplexMatrix hermitian) {
    double[] values = hermitian.eigenvalues();
    return Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
  }
}
