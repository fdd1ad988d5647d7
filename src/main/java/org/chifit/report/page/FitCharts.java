package org.chifit.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chifit.Text;
import org.chifit.assess.Residuals;
import org.chifit.operator.Channel;
import org.chifit.passes.Decay;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Bars;
import org.chifit.report.plot.Bars.Bar;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.report.plot.Style.Line;
import org.chifit.report.plot.Style.Marker;

/** An estimate's eigenvalues and a fit's residuals as charts, whose size is bounded. */
final class FitCharts {
  /** Eigenvalues below this are the solver's tolerance, and would only stretch the axis. */
  private static final double ZERO = 1e-6;

  private static final int MOST_BARS = 4;
  private static final int MOST_MARKERS = 200;
  private static final int RUNS = 256;
  private static final int MOST_BINS = 41;
  private static final int HEIGHT = 260;

  private FitCharts() {}

  static Figure spectrum(Channel estimate) {
    double[] ascending = estimate.choi().matrix().eigenvalues();
    int count = ascending.length;
    double[] values = new double[count];
    Arrays.setAll(values, k -> ascending[count - 1 - k] / (1 << estimate.inputQubits()));
    int positive = (int) Arrays.stream(values).filter(value -> value > ZERO).count();
    int negative = (int) Arrays.stream(values).filter(value -> value < -ZERO).count();
    String name = MatrixFigures.name(estimate);
    String title = "Eigenvalues of " + (name.equals("J") ? "J over the input's dimension" : name);
    String caption =
        ("The largest of the " + count + " is " + Text.fixed(values[0]))
            + (estimate.inputQubits() == 0 ? "; a pure state" : "; a perfect gate")
            + " has a single 1."
            + (negative == 0 ? "" : " A negative one makes the estimate unphysical.");
    if (count <= MOST_BARS) {
      List<Bar> bars =
          IntStream.range(0, count).mapToObj(k -> new Bar("λ" + (k + 1), values[k])).toList();
      return MatrixFigures.bars(title, caption, 2, List.of(new Bars("", bars)));
    }
    List<Series> series = new ArrayList<>();
    series.add(moduli(negative > 0 ? "positive" : "", 1, values, 0, positive));
    if (negative > 0) {
      series.add(moduli("negative, by modulus", 0, values, count - negative, count));
    }
    int hidden = count - positive - negative;
    caption += hidden == 0 ? "" : " The " + hidden + " within 1e-6 of zero cannot be shown.";
    Axis across = Axis.of("place, from the largest").including(1, 8);
    Chart chart =
        new Chart("", across, Axis.of("eigenvalue").logarithmic().including(0.1, 1), series);
    return new Figure(title, caption, 1, List.of(chart), MatrixFigures.WIDTH, HEIGHT);
  }

  private static Series moduli(String name, int colour, double[] values, int from, int to) {
    return new Series(
        name,
        to - from > MOST_MARKERS ? Style.curve(colour) : dots(colour),
        IntStream.range(from, to).mapToDouble(k -> k + 1).toArray(),
        IntStream.range(from, to).mapToDouble(k -> Math.abs(values[k])).toArray());
  }

  private static Style dots(int colour) {
    return new Style(Style.marked(colour).colour(), Line.NONE, Marker.DIAMOND);
  }

  static Figure decay(List<Decay> runs) {
    double[] passes = runs.stream().mapToDouble(Decay::passes).toArray();
    double[] barsAt =
        runs.stream()
            .flatMapToDouble(run -> DoubleStream.of(run.passes(), run.passes(), run.passes()))
            .toArray();
    Function<ToDoubleFunction<Decay>, Series> bars =
        middle ->
            new Series(
                "",
                Style.curve(1),
                barsAt,
                runs.stream()
                    .flatMapToDouble(
                        run ->
                            DoubleStream.of(
                                middle.applyAsDouble(run) - run.sd(),
                                middle.applyAsDouble(run) + run.sd(),
                                Double.NaN))
                    .toArray());
    ToDoubleFunction<Decay> miss = run -> run.measured() - run.fitted();
    Axis across = Axis.of("passes").including(0);
    return new Figure(
        "Decay of the signal with the passes",
        "The share of a perfect gate's signal that is left, with one standard deviation. What is missing at 0 passes is the apparatus's error; the fall from there is the gate's.",
        2,
        List.of(
            new Chart(
                "",
                across,
                Axis.of("signal").including(1),
                List.of(
                    new Series(
                        "fitted",
                        Style.curve(0),
                        passes,
                        runs.stream().mapToDouble(Decay::fitted).toArray()),
                    bars.apply(Decay::measured),
                    new Series(
                        "measured",
                        dots(1),
                        passes,
                        runs.stream().mapToDouble(Decay::measured).toArray()))),
            new Chart(
                "",
                across,
                Axis.of("measured − fitted").including(0),
                List.of(
                    new Series("", Style.guide(), passes, new double[passes.length]),
                    bars.apply(miss),
                    new Series("", dots(1), passes, runs.stream().mapToDouble(miss).toArray())))),
        MatrixFigures.WIDTH / 2,
        HEIGHT);
  }

  static Figure residuals(Residuals residuals) {
    double[] values = residuals.values();
    int worst = 0;
    double squares = 0;
    for (int k = 0; k < values.length; k++) {
      worst = Math.abs(values[k]) > Math.abs(values[worst]) ? k : worst;
      squares += values[k] * values[k];
    }
    Axis size = Axis.of(residuals.standardised() ? "standard deviations" : "residual");
    double reach = Math.max(Math.abs(values[worst]), residuals.standardised() ? 3 : 1e-6);
    String caption =
        Text.count(values.length, "value")
            + ", of root mean square "
            + Text.significant(Math.sqrt(squares / values.length), 3)
            + (residuals.standardised()
                ? "; noise alone gives about 1, and less with few counts or little redundancy."
                : ", in the unit of the data since no noise was given.")
            + (" The largest is " + Text.significant(values[worst], 3))
            + (", at " + residuals.label(worst) + ".");
    Axis order = Axis.of("value, in the order of the data");
    return new Figure(
        "Measured minus fitted values",
        caption,
        2,
        List.of(
            new Chart("", order, size.including(-reach, reach), inOrder(values)),
            new Chart("", size, Axis.of("values").including(0), List.of(histogram(values, reach)))),
        MatrixFigures.WIDTH / 2,
        HEIGHT);
  }

  /** Every value, or for many a stroke from the least to the greatest of each run. */
  private static List<Series> inOrder(double[] values) {
    if (values.length <= MOST_MARKERS) {
      double[] places = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
      return List.of(new Series("", dots(1), places, values));
    }
    int run = (values.length + RUNS - 1) / RUNS;
    int runs = (values.length + run - 1) / run;
    double[] x = new double[3 * runs];
    double[] y = new double[3 * runs];
    for (int k = 0; k < runs; k++) {
      int end = Math.min(values.length, (k + 1) * run);
      var range = Arrays.stream(values, k * run, end).summaryStatistics();
      Arrays.fill(x, 3 * k, 3 * k + 3, end);
      y[3 * k] = Math.min(0, range.getMin());
      y[3 * k + 1] = Math.max(0, range.getMax());
      y[3 * k + 2] = Double.NaN;
    }
    return List.of(new Series(run == 1 ? "" : "extremes of each " + run, Style.curve(1), x, y));
  }

  private static Series histogram(double[] values, double reach) {
    int bins = Math.min(MOST_BINS, Math.max(9, (int) Math.sqrt(values.length) | 1));
    double[] counts = new double[bins];
    for (double value : values) {
      counts[Math.min(bins - 1, (int) ((value + reach) / (2 * reach) * bins))]++;
    }
    double[] x = new double[2 * bins + 2];
    double[] y = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      int edge = k / 2;
      x[k] = reach * (2.0 * edge / bins - 1);
      y[k] = k == 0 || k == x.length - 1 ? 0 : counts[(k - 1) / 2];
    }
    return new Series("", Style.curve(1), x, y);
  }
}
