package org.chifit.verdict;

import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.Vectors;

/**
 * How well data resemble one process: the least-squares fit of that process, weakened by a factor
 * towards full noise. One free parameter is enough to tell a gross mistake, even from very few
 * rows, and costs two products with Φ.
 *
 * @param strength the factor; 1 for the process itself, and negative if the signs are opposite
 * @param norm the length of the process's own signal, which is its values less those of full noise
 * @param signal the squared length of the data's signal
 */
record Resemblance(double strength, double norm, double signal) {
  /** Data as their signal. */
  static final class Signal {
    private final CoefficientMatrix phi;
    private final double[] mixed;
    private final boolean counted;
    final double[] values;

    Signal(Dataset data) {
      // Without weights: a few very precise rows would only show that the model is rough.
      phi = CoefficientMatrix.on(data, data.device().orElse(null));
      double[] noise = new double[phi.coordinates()];
      noise[0] = 1;
      mixed = phi.apply(noise);
      counted = data.kind().isCounted();
      values = withoutNoise(data.values());
    }

    /** Counts may have an unknown flux or loss, so any multiple of full noise is taken out. */
    private double[] withoutNoise(double[] b) {
      return Vectors.plus(
          b, counted ? -Vectors.dot(b, mixed) / Vectors.squaredNorm(mixed) : -1, mixed);
    }

    /** The signal of these Pauli coordinates. */
    double[] of(double[] x) {
      return withoutNoise(phi.apply(x));
    }

    Resemblance to(double[] x) {
      double[] own = of(x);
      double square = Vectors.squaredNorm(own);
      return new Resemblance(
          square > 1e-18 ? Vectors.dot(own, values) / square : 0,
          Math.sqrt(square),
          Vectors.squaredNorm(values));
    }
  }

  /** The squared residual at the best factor that is not negative. */
  double residual() {
    return residualAt(Math.max(0, strength));
  }

  double residualAt(double factor) {
    return Math.max(0, signal + norm * norm * factor * (factor - 2 * strength));
  }
}
