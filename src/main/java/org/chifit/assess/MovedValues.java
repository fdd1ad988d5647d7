package org.chifit.assess;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Device;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.NoiseLaw;
import org.chifit.noise.Poisson;

/**
 * The values b + (Φ′ − Φ)x for each variation Φ′ of a calibrated device, made one at a time. Here x
 * is the linear estimate, so that no method has a say.
 */
final class MovedValues {
  private MovedValues() {}

  static Iterable<double[]> of(NoiseLaw law, CoefficientMatrix phi, TraceCondition trace) {
    Device device = law.data().device().orElse(null);
    if (device == null || device.variations().isEmpty()) {
      return List.of();
    }
    double[] values = law.data().values();
    double[] x = phi.leastSquares(phi.weigh(values), trace);
    double[] fitted = phi.unweighted().apply(x);
    // A rule at an unknown flux takes a root of the rates.
    IntToDoubleFunction least =
        k -> law instanceof Poisson poisson ? -poisson.backgroundRate(k) : Double.NEGATIVE_INFINITY;
    return () ->
        device.variations().stream()
            .map(
                variation -> {
                  double[] moved = CoefficientMatrix.on(law.data(), variation).apply(x);
                  Arrays.setAll(
                      moved,
                      k -> Math.max(least.applyAsDouble(k), moved[k] + (values[k] - fitted[k])));
                  return moved;
                })
            .iterator();
  }
}
