package org.chifit.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.estimate.Fit;
import org.chifit.operator.Target;
import org.chifit.report.FitSummary;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.report.plot.Bars;
import org.chifit.report.plot.Figure;
import org.chifit.solver.Status;
import org.chifit.study.SolverComparison;
import org.chifit.study.SolverComparison.Run;
import org.chifit.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** A comparison of back ends that has at least one run, as a table, a page or a figure. */
@Internal
public record ComparisonReport(SolverComparison comparison, @Nullable Target target, int repeats) {
  /** An estimate may miss ε by this share, and so undercut the optimum by about as much. */
  private static final double SLACK = 1e-6;

  /** Each run's time and iterations. */
  public Figure figure() {
    return MatrixFigures.bars(
        "Back ends on " + FitSummary.method(comparison.runs().get(0).fit()),
        (repeats == 1
                ? "One fit each, so the times include Java's warming up."
                : "The best time of " + repeats + " fits, each from nothing.")
            + " An iteration is a different amount of work in each.",
        2,
        List.of(
            bars("time", Fit::seconds, Text::duration),
            bars("iterations", Fit::iterations, count -> Text.fixed(count, 0))));
  }

  private Bars bars(String title, ToDoubleFunction<Fit<?>> measure, DoubleFunction<String> text) {
    List<Bars.Bar> bars = new ArrayList<>();
    for (Run run : comparison.runs()) {
      String name =
          isSolved(run) ? run.name() : "(" + run.fit().status().label() + ") " + run.name();
      double value = measure.applyAsDouble(run.fit());
      bars.add(new Bars.Bar(name, value, text.apply(value)));
    }
    return new Bars(title, bars);
  }

  private static boolean isSolved(Run run) {
    return run.fit().status() == Status.OPTIMAL;
  }

  /**
   * The page, with these warnings at its top and these assessments of the runs below their table.
   */
  public String html(
      Verdict verdict, List<Section> assessments, List<String> warnings, Origin origin) {
    List<Run> solved = comparison.runs().stream().filter(ComparisonReport::isSolved).toList();
    int asked = comparison.runs().size() + comparison.refusals().size();
    boolean agree = true;
    double distance = 0;
    for (Run a : solved) {
      for (Run b : solved) {
        double excess = a.fit().objective() - b.fit().objective();
        agree &= excess <= a.fit().gap() + SLACK * Math.max(1, Math.abs(b.fit().objective()));
        distance = Math.max(distance, a.distanceTo(b));
      }
    }
    String headline =
        solved.size() + " of " + Text.count(asked, "back end") + " solved the problem";
    List<String> more = new ArrayList<>();
    if (solved.size() > 1) {
      boolean certified = solved.stream().allMatch(run -> Double.isFinite(run.fit().gap()));
      headline +=
          !certified
              ? ", not all with a certified gap"
              : agree
                  ? ", and their objectives agree within their gaps"
                  : ", but their objectives differ by more than their gaps";
      Run fastest = solved.stream().min(Comparator.comparingDouble(r -> r.fit().seconds())).get();
      more.add(
          "The fastest was "
              + fastest.name()
              + ", at "
              + Text.duration(fastest.fit().seconds())
              + ".");
      more.add(
          "Their estimates are at most "
              + Text.significant(distance, 2)
              + " apart in the Frobenius norm. Where the optimum is not unique, they need not agree.");
    }
    more.add(0, headline + ".");
    List<String> all = new ArrayList<>(warnings);
    if (!agree) {
      all.add(0, "The back ends disagree, so at least one has not found the optimum.");
    }
    Fit<?> first = comparison.runs().get(0).fit();
    return new Page("Back ends compared on " + origin.subject(), verdict, more, all)
        .part("runs", "Runs")
        .figure(figure())
        .section(summary())
        .section(FitSummary.data(first.data(), first))
        .sections(assessments)
        .finish(origin, List.of());
  }

  /** A table with one column per back end, and the refusals as remarks. */
  public Section summary() {
    List<Run> runs = comparison.runs();
    TextTable table = new TextTable("l" + "r".repeat(runs.size())).header(cells("", Run::name));
    row(table, "status", run -> run.fit().status().label());
    row(table, "objective", run -> Text.significant(run.fit().objective(), 9));
    row(table, "gap", run -> Text.significant(run.fit().gap(), 2));
    row(table, "residual", run -> Text.significant(run.fit().residual(), 7));
    if (runs.get(0).fit().epsilon().isPresent()) {
      row(table, "ε", run -> Text.significant(run.fit().epsilon().orElse(Double.NaN), 7));
      row(table, "residual beyond ε", run -> Text.significant(run.epsilonExcess(), 2));
    }
    row(table, "least eigenvalue", run -> Text.significant(run.leastEigenvalue(), 2));
    row(table, "trace defect", run -> Text.significant(run.traceDefect(), 2));
    if (target != null) {
      row(table, "fidelity", run -> Text.fixed(run.fit().channel().fidelity(target), 6));
      row(table, "overlap", run -> Text.fixed(run.fit().channel().overlap(target), 6));
    }
    for (int index = 0; index < runs.size() - 1; index++) {
      Run other = runs.get(index);
      row(
          table,
          "distance to " + other.name(),
          run -> run.equals(other) ? Text.NONE : Text.significant(run.distanceTo(other), 2));
    }
    row(table, "iterations", run -> Integer.toString(run.fit().iterations()));
    row(
        table,
        repeats == 1 ? "time" : "time, best of " + repeats,
        run -> Text.duration(run.fit().seconds()));
    List<String> remarks = new ArrayList<>();
    comparison.refusals().forEach((name, reason) -> remarks.add(name + " refused: " + reason));
    return new Section("Back ends on " + FitSummary.method(runs.get(0).fit()), table, remarks);
  }

  private void row(TextTable table, String name, Function<Run, String> cell) {
    table.row(cells(name, cell));
  }

  private String[] cells(String name, Function<Run, String> cell) {
    return Stream.concat(Stream.of(name), comparison.runs().stream().map(cell))
        .toArray(String[]::new);
  }
}
