package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.CountStatistics;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.GoodnessOfFit.ChiSquared;
import org.chifit.assess.GoodnessOfFit.Setting;
import org.chifit.experiment.Dataset;

/** Goodness of fit in figures and words. */
public final class GoodnessSummary {
  private static final int SETTINGS = 3;
  private static final int SETTINGS_OF_A_POOR_FIT = 6;

  /** A fitted chi-squared law says nothing reliable of a tail beyond this. */
  private static final double LEAST_P = 1e-4;

  private GoodnessSummary() {}

  /** The verdict in the title, the test, and the settings that fit worst. */
  public static Section of(GoodnessOfFit goodness, Dataset data) {
    TextTable table = new TextTable("lrr");
    List<Setting> worst = goodness.worstSettings();
    boolean telling = goodness.verdict() == GoodnessOfFit.Verdict.CONSISTENT || goodness.isPoor();
    int shown = Math.min(worst.size(), goodness.isPoor() ? SETTINGS_OF_A_POOR_FIT : SETTINGS);
    if (telling && shown > 0) {
      table.header("worst settings", "χ²", "expected");
      for (Setting setting : worst.subList(0, shown)) {
        table.row(setting.label(), figure(setting.chiSquared()), Text.fixed(setting.expected(), 1));
      }
    }
    List<String> remarks = new ArrayList<>();
    ChiSquared test = goodness.chiSquared().orElse(null);
    remarks.add(test == null ? goodness.obstacle().orElseThrow() : figures(test, goodness));
    if (goodness.scatter().isPresent() && goodness.verdict() != GoodnessOfFit.Verdict.CONSISTENT) {
      String size = Text.significant(goodness.scatter().getAsDouble(), 3);
      remarks.add(
          "The redundant values scatter by "
              + (data.hasSigma() ? size + " times the sigma column." : "σ = " + size + "."));
    }
    if (test != null && !goodness.isPoor() && !goodness.positivityTested()) {
      remarks.add("Whether a positive matrix fits was not tested; the method ls would show it.");
    }
    return new Section("Goodness of fit: " + goodness.verdict().label(), table, remarks);
  }

  private static String figures(ChiSquared test, GoodnessOfFit goodness) {
    String freedom = Text.fixed(test.degreesOfFreedom(), test.degreesOfFreedom() < 9.95 ? 1 : 0);
    boolean all = Math.abs(test.degreesOfFreedom() - goodness.redundant()) < 1e-6;
    return "χ² = "
        + figure(test.value())
        + " for "
        + (all
            ? Text.count(goodness.redundant(), "degree") + " of freedom"
            : freedom
                + " effective degrees of freedom ("
                + Text.count(goodness.redundant(), "redundant value")
                + ")")
        + (test.pValue() < LEAST_P
            ? ", p < 0.0001."
            : ", p = " + Text.significant(test.pValue(), 2) + ".");
  }

  private static String figure(double chiSquared) {
    return chiSquared < 1e7 ? Text.fixed(chiSquared, 1) : Text.significant(chiSquared, 3);
  }

  /** The JSON object {@code goodnessOfFit}. */
  public static Json json(GoodnessOfFit goodness) {
    double none = Double.NaN;
    ChiSquared test = goodness.chiSquared().orElse(new ChiSquared(none, none, none));
    Json json = Json.of("verdict", goodness.verdict().label());
    json.put("chiSquared", test.value());
    json.put("degreesOfFreedom", test.degreesOfFreedom());
    json.put("pValue", test.pValue());
    json.put("redundant", goodness.redundant());
    json.put("positivityTested", goodness.positivityTested());
    json.put("misfit", goodness.misfit());
    if (goodness.obstacle().isPresent()) {
      json.put("obstacle", goodness.obstacle().get());
    }
    CountStatistics statistics = goodness.statistics().orElse(null);
    if (statistics == null) {
      json.put("scatter", goodness.scatter().orElse(none));
    } else {
      json.put("pearson", statistics.pearson());
      json.put("deviance", statistics.deviance());
    }
    List<Json> worst = new ArrayList<>();
    for (Setting setting : goodness.worstSettings()) {
      worst.add(
          Json.of("setting", setting.label())
              .with("chiSquared", setting.chiSquared())
              .with("expected", setting.expected()));
    }
    json.put("worstSettings", worst);
    return json;
  }
}
