package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.chifit.Text;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.study.Sample;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepResult.Curve;

/** A sweep's means and standard deviations against the size of the subsets. */
public final class SweepPlot {
  /** Sizes that span more than this ratio get a logarithmic axis. */
  private static final int WIDE_SPAN = 8;

  private final List<Curve> curves;
  private final Axis sizes;
  private final double[] ends;

  /** Charts of these curves, whose sizes count {@code unit}. */
  public SweepPlot(List<Curve> curves, String unit) {
    this.curves = List.copyOf(curves);
    var range =
        curves.stream()
            .flatMap(curve -> curve.points().stream())
            .mapToInt(SweepPoint::size)
            .summaryStatistics();
    ends = new double[] {range.getMin(), range.getMax()};
    Axis linear = Axis.of(unit + " in a subset");
    sizes = ends[1] > WIDE_SPAN * ends[0] ? linear.logarithmic() : linear;
  }

  /** Overlap on the left and fidelity on the right; means above and deviations below. */
  public static Figure of(SweepResult result, String title, double threshold) {
    SweepPlot plot = new SweepPlot(result.curves(), result.unit().label());
    Series bar = plot.level("threshold", Style.guide(), threshold);
    Series truth = plot.truth(result.trueFidelity().orElse(Double.NaN));
    List<Series> levels = result.trueFidelity().isPresent() ? List.of(bar, truth) : List.of(bar);
    return new Figure(
        title,
        caption(result),
        2,
        List.of(
            plot.mean("", "overlap", SweepPoint::overlap, List.of(bar)),
            plot.mean("", "fidelity", SweepPoint::fidelity, levels),
            plot.deviation("overlap", SweepPoint::overlap, List.of()),
            plot.deviation("fidelity", SweepPoint::fidelity, List.of())));
  }

  private static String caption(SweepResult result) {
    int failed = result.points().stream().mapToInt(SweepPoint::failed).sum();
    return Text.count(result.plan().trials(), "random subset")
        + " of each size, out of "
        + (result.plan().available() + " " + result.unit().label() + ".")
        + (failed == 0 ? "" : " Left out of the means: " + Text.count(failed, "failed fit") + ".")
        + (result.missing() == 0
            ? ""
            : " Unfinished, with " + Text.count(result.missing(), "fit") + " to go.");
  }

  /** The means of a figure of merit, with other series drawn over them. */
  public Chart mean(
      String title, String merit, Function<SweepPoint, Sample> sample, List<Series> over) {
    Axis up = Axis.of("mean " + merit).including(1);
    return chart(title, up, point -> sample.apply(point).mean(), over);
  }

  /** The standard deviations of a figure of merit, with other series drawn over them. */
  public Chart deviation(String merit, Function<SweepPoint, Sample> sample, List<Series> over) {
    // The second value keeps the axis positive where every deviation is 0.
    Axis up = Axis.of("standard deviation of " + merit).including(0, 1e-4);
    return chart("", up, point -> sample.apply(point).sd(), over);
  }

  /** A level line across all sizes. */
  public Series level(String name, Style style, double value) {
    return new Series(name, style, ends, new double[] {value, value});
  }

  /** The level of the true process or state. */
  public Series truth(double fidelity) {
    return level("true fidelity", new Style(0, Style.Line.SOLID, Style.Marker.NONE), fidelity);
  }

  private Chart chart(
      String title, Axis up, ToDoubleFunction<SweepPoint> value, List<Series> over) {
    boolean severalSolvers = curves.stream().map(Curve::solver).distinct().count() > 1;
    List<Series> series = new ArrayList<>();
    for (Curve curve : curves) {
      series.add(
          new Series(
              curve.method() + (severalSolvers ? " on " + curve.solver() : ""),
              Style.marked(series.size()),
              curve.points().stream().mapToDouble(SweepPoint::size).toArray(),
              curve.points().stream().mapToDouble(value).toArray()));
    }
    series.addAll(over);
    return new Chart(title, sizes, up, series);
  }
}
