package org.chifit.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.report.Section;
import org.chifit.report.SweepPlot;
import org.chifit.report.SweepSummary;
import org.chifit.report.TextTable;
import org.chifit.study.SweepPlan;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepResult.Curve;

/** A sweep as a page. */
@Internal
public final class SweepReport {
  private SweepReport() {}

  /** The page, with success counted at this fidelity, and with times if asked. */
  public static String html(
      SweepResult result, String title, double threshold, boolean timing, Origin origin) {
    SweepPlan plan = result.plan();
    List<String> best = new ArrayList<>();
    int fewest = Integer.MAX_VALUE;
    for (Curve curve : result.curves()) {
      OptionalInt size = curve.leastSizeByFidelity(threshold);
      if (size.isPresent() && size.getAsInt() < fewest) {
        fewest = size.getAsInt();
        best.clear();
      }
      if (size.isPresent() && size.getAsInt() == fewest) {
        best.add(curve.method() + (result.hasSeveralSolvers() ? " on " + curve.solver() : ""));
      }
    }
    String goal = "a mean fidelity of " + Text.significant(threshold, 8);
    String headline;
    if (result.missing() > 0) {
      headline = "The sweep is unfinished, with " + Text.count(result.missing(), "fit") + " to go.";
    } else if (best.isEmpty()) {
      headline = "No method reaches " + goal + " at any size tried.";
    } else {
      headline =
          ("The smallest size tried that reaches " + goal + " is " + fewest)
              + (" of the " + plan.available() + " " + plan.unit().label())
              + (", with " + String.join(", ", best) + ".");
    }
    String caveat =
        "These are fidelities of estimates to the target. On few data a method can lean towards"
            + " the target, so they do not certify it.";
    return new Page(
            title,
            result.missing() > 0 || best.isEmpty(),
            headline,
            Stream.concat(Stream.of(caveat), plan.notes().stream()).toList(),
            result.warnings())
        .part("curves", "Curves")
        .figure(SweepPlot.of(result, "Overlap and fidelity against size", threshold))
        .part("tables", "Tables")
        .sections(SweepSummary.of(result, threshold, timing))
        .finish(origin, List.of(settings(plan)));
  }

  /** The plan's own record, since the command of a merge names only journals. */
  private static Section settings(SweepPlan plan) {
    TextTable table = new TextTable("ll");
    table.row("seed", Long.toString(plan.seed()));
    table.row("trials", Integer.toString(plan.trials()));
    table.row("sizes", String.join(",", plan.sizes().stream().map(String::valueOf).toList()));
    plan.series().forEach(series -> table.row(series.method(), series.settings()));
    plan.inputs().forEach(table::row);
    return new Section("Settings, and the journal's digests of what was read", table);
  }
}
