package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chifit.nmr.AssignedLine;
import org.chifit.nmr.Assignment;
import org.chifit.nmr.Integral;
import org.chifit.nmr.NmrSpectrum;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;

/** Spectra with their integration windows. */
public final class SpectrumFigure {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 300;

  private SpectrumFigure() {}

  /** The charts, one above the other. */
  public static Figure of(String title, List<Chart> charts) {
    return new Figure(title, "", 1, charts, WIDTH, HEIGHT);
  }

  /** One chart for each spin, of the spectrum that {@code shown} gives for it. */
  public static List<Chart> charts(Assignment assignment, IntFunction<NmrSpectrum> shown) {
    List<Chart> charts = new ArrayList<>();
    for (int spin : assignment.spins()) {
      List<AssignedLine> lines =
          assignment.lines().stream().filter(each -> each.line().spin() == spin).toList();
      StringBuilder title = new StringBuilder(assignment.molecule().spin(spin).name());
      title.append(", from the left:");
      for (int k = lines.size() - 1; k >= 0; k--) {
        title.append(' ').append(lines.get(k).line().label());
      }
      List<Integral> windows = lines.stream().map(AssignedLine::integral).toList();
      charts.add(chart(title.toString(), shown.apply(spin), windows));
    }
    return charts;
  }

  /** The part of a spectrum around these windows, or all of it if there are none. */
  public static Chart chart(String title, NmrSpectrum spectrum, List<Integral> windows) {
    double low = windows.stream().mapToDouble(Integral::from).min().orElse(spectrum.hz(0));
    double high =
        windows.stream().mapToDouble(Integral::to).max().orElse(spectrum.hz(spectrum.size() - 1));
    int first = spectrum.nearest(low - (high - low) / 10);
    int last = spectrum.nearest(high + (high - low) / 10);
    double bottom = 0;
    double top = 0;
    for (int k = first; k <= last; k++) {
      bottom = Math.min(bottom, Math.min(spectrum.re(k), spectrum.im(k)));
      top = Math.max(top, Math.max(spectrum.re(k), spectrum.im(k)));
    }
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (Integral window : windows) {
      double from = window.from() / spectrum.mhz();
      double to = window.to() / spectrum.mhz();
      DoubleStream.of(from, from, to, to, from, Double.NaN).forEach(x);
      DoubleStream.of(bottom, top, top, bottom, bottom, Double.NaN).forEach(y);
    }
    return new Chart(
        title,
        Axis.of("ppm").reversed(),
        Axis.of("signal"),
        List.of(
            new Series(
                "integration window", Style.guide(), x.build().toArray(), y.build().toArray()),
            curve("imaginary", 4, spectrum, spectrum::im, first, last),
            curve("real", 1, spectrum, spectrum::re, first, last)));
  }

  /** The least and greatest point of each pixel, so that no narrow line is lost. */
  private static Series curve(
      String name,
      int colour,
      NmrSpectrum spectrum,
      IntToDoubleFunction part,
      int first,
      int last) {
    int stride = 1 + (last - first) / WIDTH;
    IntStream.Builder kept = IntStream.builder();
    for (int start = first; start <= last; start += stride) {
      int least = start;
      int most = start;
      for (int k = start; k < start + stride && k <= last; k++) {
        least = part.applyAsDouble(k) < part.applyAsDouble(least) ? k : least;
        most = part.applyAsDouble(k) > part.applyAsDouble(most) ? k : most;
      }
      kept.add(Math.min(least, most)).add(Math.max(least, most));
    }
    int[] points = kept.build().distinct().toArray();
    return new Series(
        name,
        Style.curve(colour),
        IntStream.of(points).mapToDouble(k -> spectrum.hz(k) / spectrum.mhz()).toArray(),
        IntStream.of(points).mapToDouble(part).toArray());
  }
}
