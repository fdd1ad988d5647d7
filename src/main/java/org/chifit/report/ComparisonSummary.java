package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chifit.operator.Target;
import org.chifit.study.SolverComparison;
import org.chifit.study.SolverComparison.Run;
import org.jspecify.annotations.Nullable;

/** A solver comparison as a table with one column per back end. */
public final class ComparisonSummary {
  private final List<Run> runs;
  private final TextTable table;

  private ComparisonSummary(List<Run> runs) {
    this.runs = runs;
    this.table = new TextTable("l" + "r".repeat(runs.size()));
    table.header(cells("", Run::name));
  }

  /** The table of a comparison that has at least one run, with the refusals as remarks. */
  public static Section of(SolverComparison comparison, @Nullable Target target, int repeats) {
    ComparisonSummary summary = new ComparisonSummary(comparison.runs());
    summary.fill(target, repeats);
    List<String> remarks = new ArrayList<>();
    for (Map.Entry<String, String> refusal : comparison.refusals().entrySet()) {
      remarks.add(refusal.getKey() + " refused: " + refusal.getValue());
    }
    String method = FitSummary.method(comparison.runs().get(0).fit());
    return new Section("Back ends on " + method, summary.table, remarks);
  }

  private void fill(@Nullable Target target, int repeats) {
    row("status", run -> run.fit().status().label());
    row("objective", run -> Text.significant(run.fit().objective(), 9));
    row("gap", run -> Text.significant(run.fit().gap(), 2));
    row("residual", run -> Text.significant(run.fit().residual(), 7));
    if (runs.get(0).fit().epsilon().isPresent()) {
      row("ε", run -> Text.significant(run.fit().epsilon().orElse(Double.NaN), 7));
      row("residual beyond ε", run -> Text.significant(run.epsilonExcess(), 2));
    }
    row("least eigenvalue", run -> Text.significant(run.leastEigenvalue(), 2));
    row("trace defect", run -> Text.significant(run.traceDefect(), 2));
    if (target != null) {
      row("fidelity", run -> Text.fixed(run.fit().channel().fidelity(target), 6));
      row("overlap", run -> Text.fixed(run.fit().channel().overlap(target), 6));
    }
    for (int index = 0; index < runs.size() - 1; index++) {
      Run other = runs.get(index);
      row(
          "distance to " + other.name(),
          run -> run.equals(other) ? Text.NONE : Text.significant(run.distanceTo(other), 2));
    }
    row("iterations", run -> Integer.toString(run.fit().iterations()));
    row(
        repeats == 1 ? "time" : "time, best of " + repeats,
        run -> Text.duration(run.fit().seconds()));
  }

  private void row(String name, Function<Run, String> cell) {
    table.row(cells(name, cell));
  }

  private String[] cells(String name, Function<Run, String> cell) {
    String[] cells = new String[runs.size() + 1];
    cells[0] = name;
    for (int index = 0; index < runs.size(); index++) {
      cells[index + 1] = cell.apply(runs.get(index));
    }
    return cells;
  }
}
