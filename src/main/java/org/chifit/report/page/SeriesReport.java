package org.chifit.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.report.Section;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.verdict.Verdict;

/** The figure and the page of a fit for each value of a column. */
@Internal
public record SeriesReport(String column, List<Point> points) {
  /** One fit. Its place is NaN if the value is no number, and so is any figure that it lacks. */
  public record Point(
      String value, double place, Verdict.Kind kind, double fidelity, double lower, double upper) {}

  /** The fidelity against the column, with a bar for each interval or range. */
  public Figure figure() {
    boolean numbers = points.stream().noneMatch(point -> Double.isNaN(point.place));
    double[] x =
        IntStream.range(0, points.size())
            .mapToDouble(k -> numbers ? points.get(k).place : k + 1)
            .toArray();
    List<Series> series = new ArrayList<>();
    for (Verdict.Kind kind : Verdict.Kind.values()) {
      int[] own = IntStream.range(0, x.length).filter(k -> points.get(k).kind == kind).toArray();
      Style style =
          Style.marked(kind == Verdict.Kind.CERTIFIED ? 0 : kind == Verdict.Kind.SUSPECT ? 1 : 2);
      Style bar =
          new Style(
              style.colour(),
              kind == Verdict.Kind.SUSPECT ? Style.Line.DASHED : Style.Line.SOLID,
              Style.Marker.NONE);
      for (int k : own) {
        series.add(
            new Series(
                "",
                bar,
                new double[] {x[k], x[k]},
                new double[] {points.get(k).lower, points.get(k).upper}));
      }
      if (own.length > 0) {
        series.add(
            new Series(
                kind.label(),
                new Style(style.colour(), Style.Line.NONE, style.marker()),
                IntStream.of(own).mapToDouble(k -> x[k]).toArray(),
                IntStream.of(own).mapToDouble(k -> points.get(k).fidelity).toArray()));
      }
    }
    // A margin keeps the first and the last bar off the frame.
    double margin = (x[x.length - 1] - x[0]) / 50;
    Axis across =
        Axis.of(numbers ? column : column + ", by number")
            .including(x[0] - margin, x[x.length - 1] + margin);
    List<String> key =
        IntStream.range(0, x.length).mapToObj(k -> (k + 1) + " is " + points.get(k).value).toList();
    return new Figure(
        "Fidelity against " + column,
        "A solid bar is the fidelity's interval. A dashed bar is a suspect verdict's range, which is no guarantee."
            + (numbers ? "" : " " + String.join(", ", key) + "."),
        1,
        List.of(new Chart("", across, Axis.of("fidelity").including(1), series)),
        600,
        340);
  }

  /** The page, with the figure if any fit has a fidelity. */
  public String html(List<Section> sections, List<String> warnings, Origin origin) {
    long suspect = points.stream().filter(point -> point.kind == Verdict.Kind.SUSPECT).count();
    long certified = points.stream().filter(point -> point.kind == Verdict.Kind.CERTIFIED).count();
    long estimated = points.stream().filter(point -> point.kind == Verdict.Kind.ESTIMATED).count();
    String headline =
        Text.count(points.size(), "fit")
            + ": "
            + certified
            + " certified, "
            + (estimated > 0 ? estimated + " estimated, " : "")
            + (points.size() - certified - estimated - suspect)
            + " inconclusive and "
            + suspect
            + " suspect.";
    Page page =
        new Page("A fit for each value of " + column, suspect > 0, headline, List.of(), warnings)
            .part("fits", "Fits");
    if (points.stream().anyMatch(point -> !Double.isNaN(point.fidelity))) {
      page.figure(figure());
    }
    return page.sections(sections).finish(origin, List.of());
  }
}
