package org.chifit.report.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chifit.Text;

/** An axis fitted to its data: where a value lies, and the round values to label. */
final class Scale {
  private static final double MARGIN = 0.04;

  /** Sums and differences of values up to this size cannot overflow. */
  private static final double LARGEST = 1e300;

  private final boolean logarithmic;
  private final boolean reversed;

  /** The ends, as logarithms on a logarithmic scale. */
  private final double low;

  private final double high;

  Scale(DoubleStream data, boolean logarithmic, boolean reversed) {
    this.logarithmic = logarithmic;
    this.reversed = reversed;
    DoubleSummaryStatistics range =
        data.map(this::transform).filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(least), Math.abs(most));
    // Values that differ by rounding alone are shown as one.
    boolean single = most - least <= 1e-9 * (logarithmic ? 1 : size) || size < 1 / LARGEST;
    double around = logarithmic ? 0.3 : size < 1 / LARGEST ? 1 : 0.1 * size;
    double margin = single ? around : MARGIN * (most - least);
    low = least - margin;
    high = most + margin;
  }

  private double transform(double value) {
    if (!(Math.abs(value) <= LARGEST) || (logarithmic && value < 1 / LARGEST)) {
      return Double.NaN;
    }
    return logarithmic ? Math.log10(value) : value;
  }

  /** From 0 at the axis's start to 1 at its end; NaN for a value that it cannot show. */
  double fraction(double value) {
    double fraction = (transform(value) - low) / (high - low);
    return reversed ? 1 - fraction : fraction;
  }

  /** Round values within the range, about {@code most} at most. */
  double[] ticks(int most) {
    return DoubleStream.of(roundValues(most)).filter(v -> Double.isFinite(fraction(v))).toArray();
  }

  private double[] roundValues(int most) {
    if (!logarithmic) {
      return multiples(low, high, most);
    }
    if (high - low < 0.8) {
      return multiples(Math.pow(10, low), Math.pow(10, high), most);
    }
    double[] fine =
        IntStream.rangeClosed((int) Math.floor(low), (int) Math.floor(high))
            .boxed()
            .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(m -> m * Math.pow(10, power)))
            .filter(value -> fraction(value) >= 0 && fraction(value) <= 1)
            .toArray();
    // The closest of these ticks are a factor of 2 apart.
    if (high - low <= Math.max(most, 6) * Math.log10(2)) {
      return fine;
    }
    return DoubleStream.of(multiples(low, high, most))
        .filter(power -> power == Math.rint(power))
        .map(power -> Math.pow(10, power))
        .toArray();
  }

  /** The multiples of the least step of 1, 2 or 5 times a power of ten that is coarse enough. */
  private static double[] multiples(double from, double to, int most) {
    double least = (to - from) / most;
    double unit = Math.pow(10, Math.floor(Math.log10(least)));
    double step = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
    return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
        .mapToDouble(k -> (double) k * step)
        .toArray();
  }

  /** A finite number to this many significant digits, without trailing zeros, in any locale. */
  static String label(double value, int digits) {
    return Text.significant(value, digits).replace('-', '−');
  }
}
