package org.chifit.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** One direction of a chart. Its range is that of the data, so no point is ever cut off. */
public record Axis(String label, boolean isLogarithmic, boolean isReversed, List<Double> included) {
  /** A linear axis. */
  public static Axis of(String label) {
    return new Axis(label, false, false, List.of());
  }

  /** This axis with equal steps for equal ratios. It shows positive values only. */
  public Axis logarithmic() {
    return new Axis(label, true, isReversed, included);
  }

  /** This axis with its largest value first, as for a chemical shift. */
  public Axis reversed() {
    return new Axis(label, isLogarithmic, true, included);
  }

  /** This axis reaching at least to these values. */
  public Axis including(double... values) {
    List<Double> more = new ArrayList<>(included);
    DoubleStream.of(values).forEach(more::add);
    return new Axis(label, isLogarithmic, isReversed, List.copyOf(more));
  }

  Scale scale(DoubleStream data) {
    return new Scale(
        DoubleStream.concat(data, included.stream().mapToDouble(Double::doubleValue)),
        isLogarithmic,
        isReversed);
  }
}
