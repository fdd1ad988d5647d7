package org.chifit.assess;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.TraceCondition;

/**
 * The values b + (Φ′ − Φ)x for each variation Φ′ of a calibrated device, made one at a time. Here x
 * is the linear estimate, so that no method has a say.
 */
final class MovedValues implements Iterable<double[]> {
  private final Dataset data;
  private final List<Device> variations;
  private final double[] x;
  private final double[] residual;

  MovedValues(
      CoefficientMatrix phi,
      Dataset data,
      double[] values,
      TraceCondition trace,
      List<Device> variations) {
    this.data = data;
    this.variations = variations;
    x = phi.leastSquares(phi.weigh(values), trace);
    double[] fitted = phi.unweighted().apply(x);
    Arrays.setAll(fitted, k -> values[k] - fitted[k]);
    residual = fitted;
  }

  @Override
  public Iterator<double[]> iterator() {
    return variations.stream().map(this::under).iterator();
  }

  private double[] under(Device variation) {
    double[] moved = CoefficientMatrix.of(data.measurements(), variation).apply(x);
    // A rule for projectors takes a root of their rates.
    double least = data.kind() == DataKind.PROJECTORS ? 0 : Double.NEGATIVE_INFINITY;
    Arrays.setAll(moved, k -> Math.max(least, moved[k] + residual[k]));
    return moved;
  }
}
