package org.chifit.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.chifit.Text;
import org.chifit.study.Sample;
import org.chifit.study.SweepPlan;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult;

/** A sweep as tables: every point, the true errors if they are known, and the least sizes. */
public record SweepSummary(SweepResult result, SweepPlan plan, double threshold) {

  /** The sections, with success counted at this overlap or fidelity, and with times if asked. */
  public static List<Section> of(SweepResult result, double threshold, boolean timing) {
    SweepSummary summary = new SweepSummary(result, result.plan(), threshold);
    List<Section> sections = new ArrayList<>(List.of(summary.points(timing)));
    result.trueFidelity().ifPresent(truth -> sections.add(summary.trueErrors(truth)));
    // A few trials of an unfinished sweep should not name a size to rely on.
    if (result.missing() == 0) {
      sections.add(summary.leastSizes());
    }
    return sections;
  }

  private Section points(boolean timing) {
    Map<String, Function<SweepPoint, String>> columns = new LinkedHashMap<>();
    if (result.missing() > 0) {
      columns.put("trials", point -> Integer.toString(point.trials()));
    }
    columns.put("overlap", point -> spread(point.overlap()));
    columns.put("fidelity", point -> spread(point.fidelity()));
    columns.put("overlap ≥ " + level(), point -> percent(point.overlapSuccess(threshold)));
    columns.put("fidelity ≥ " + level(), point -> percent(point.fidelitySuccess(threshold)));
    columns.put("flat", point -> percent(point.flatShare()));
    columns.put("failed", point -> Integer.toString(point.failed()));
    if (timing) {
      columns.put("ms", point -> Text.fixed(1000 * point.seconds().mean(), 1));
    }
    String title =
        (result.missing() > 0 ? "Unfinished sweep" : "Sweep")
            + (" over " + plan.available() + " " + plan.unit().label() + ": ")
            + (Text.count(plan.trials(), "trial") + " a size, seed " + plan.seed());
    return new Section(title, table(columns), remarks());
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    remarks.add("Mean ± standard deviation over the solved fits; shares are of all trials.");
    if (result.noise().isPresent()) {
      String source =
          switch (plan.noiseSource()) {
            case "residual" -> "estimated from the residual of all the data";
            case "cross-validation" -> "estimated by cross-validation on all the data";
            default -> "as given";
          };
      remarks.add("Noise σ = " + Text.significant(plan.noise(), 4) + ", " + source + ".");
    }
    Map<Integer, SweepPlan.Series> firstInSlot = new LinkedHashMap<>();
    for (SweepPlan.Series series : plan.series()) {
      SweepPlan.Series first = firstInSlot.putIfAbsent(series.slot(), series);
      if (first != null && !first.method().equals(series.method())) {
        remarks.add(
            first.method() + " and " + series.method() + " pose one problem and share their fits.");
      }
    }
    remarks.addAll(plan.notes());
    return remarks.stream().distinct().toList();
  }

  private Section trueErrors(double truth) {
    Map<String, Function<SweepPoint, String>> columns = new LinkedHashMap<>();
    columns.put("error", point -> spread(point.trueError()));
    columns.put("fidelity to truth", point -> spread(point.fidelityToTruth()));
    columns.put("bias", point -> Text.fixed(point.fidelity().mean() - truth));
    return new Section(
        "Against the truth, whose fidelity to the target is " + Text.fixed(truth),
        table(columns),
        List.of("The error is the Frobenius distance. The bias is mean fidelity minus the true."));
  }

  private Section leastSizes() {
    TextTable table = new TextTable("lrr").header("method", "overlap", "fidelity");
    for (SweepResult.Curve curve : result.curves()) {
      table.row(
          name(curve.method(), curve.solver()),
          size(curve.leastSizeByOverlap(threshold)),
          size(curve.leastSizeByFidelity(threshold)));
    }
    return new Section(
        "Fewest " + plan.unit().label() + " tried whose mean reaches " + level(), table);
  }

  private TextTable table(Map<String, Function<SweepPoint, String>> columns) {
    List<String> cells = new ArrayList<>(List.of("method", plan.unit().label()));
    cells.addAll(columns.keySet());
    TextTable table =
        new TextTable("l" + "r".repeat(cells.size() - 1)).header(cells.toArray(String[]::new));
    for (SweepPoint point : result.points()) {
      cells.clear();
      cells.add(name(point.method(), point.solver()));
      cells.add(Integer.toString(point.size()));
      columns.values().forEach(column -> cells.add(column.apply(point)));
      table.row(cells.toArray(String[]::new));
    }
    return table;
  }

  private String name(String method, String solver) {
    return result.hasSeveralSolvers() ? method + " on " + solver : method;
  }

  private String level() {
    return Text.significant(threshold, 8);
  }

  private static String spread(Sample sample) {
    return Double.isNaN(sample.mean())
        ? Text.NONE
        : Text.fixed(sample.mean()) + " ± " + Text.fixed(sample.sd());
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? Text.NONE : Text.fixed(100 * share, 0) + "%";
  }

  private static String size(OptionalInt size) {
    return size.isPresent() ? Integer.toString(size.getAsInt()) : "none";
  }
}
