package org.chifit.validation;

import static org.chifit.validation.PublishedProcess.METHODS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chifit.report.SweepPlot;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.study.SweepPoint;
import org.chifit.validation.PublishedProcess.Least;

/** The curves of a {@link ReducedProcessStudy}, a column for each process. */
final class ProcessFigure {
  private static final int ROWS = 4;

  private ProcessFigure() {}

  static Figure of(List<ProcessTrials> runs, int trials, double threshold) {
    List<List<Chart>> columns = runs.stream().map(run -> column(run, threshold)).toList();
    return new Figure(
        "Simulated gates, fitted from few rows",
        trials + " random subsets of each size. Open diamonds are published, from measured data.",
        columns.size(),
        IntStream.range(0, ROWS)
            .boxed()
            .flatMap(row -> columns.stream().map(column -> column.get(row)))
            .toList(),
        360,
        250);
  }

  private static List<Chart> column(ProcessTrials run, double threshold) {
    PublishedProcess process = run.process();
    SweepPlot plot = new SweepPlot(METHODS.stream().map(run::curve).toList(), "rows");
    List<Series> means = published(process, Least::mean);
    means.add(plot.level("threshold", Style.guide(), threshold));
    Series truth = plot.truth(run.truth().fidelity(process.gate()));
    return List.of(
        plot.mean(process.name(), "overlap", SweepPoint::overlap, means),
        plot.deviation("overlap", SweepPoint::overlap, published(process, Least::sd)),
        plot.mean("", "fidelity", SweepPoint::fidelity, List.of(truth)),
        plot.deviation("fidelity", SweepPoint::fidelity, List.of()));
  }

  private static List<Series> published(PublishedProcess process, ToDoubleFunction<Least> value) {
    List<Series> marks = new ArrayList<>();
    process
        .reduced()
        .forEach(
            (method, least) -> {
              int colour = Style.marked(METHODS.indexOf(method)).colour();
              Style open = new Style(colour, Style.Line.NONE, Style.Marker.OUTLINE);
              double[] size = {least.size()};
              marks.add(new Series("", open, size, new double[] {value.applyAsDouble(least)}));
            });
    return marks;
  }
}
