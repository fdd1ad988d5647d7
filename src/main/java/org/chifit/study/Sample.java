package org.chifit.study;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values that one figure took over a study's solved fits, in trial order. Immutable. */
public final class Sample {
  private final double[] values;

  Sample(double[] values) {
    this.values = values;
  }

  /** A copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** The mean, which is exact for equal values; NaN if there is none. */
  public double mean() {
    if (values.length == 0) {
      return Double.NaN;
    }
    return values[0] + Arrays.stream(values).map(value -> value - values[0]).sum() / values.length;
  }

  /** √(Σ(x − mean)²/(N − 1)); 0 for one value, and NaN for none. */
  public double sd() {
    if (values.length < 2) {
      return values.length == 0 ? Double.NaN : 0;
    }
    double mean = mean();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (values.length - 1));
  }

  int atLeast(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value >= threshold).count();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return mean() + " ± " + sd();
  }
}
