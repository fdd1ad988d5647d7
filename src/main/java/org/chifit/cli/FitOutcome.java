package org.chifit.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.assess.FidelityInterval;
import org.chifit.estimate.Fit;
import org.chifit.io.ResultFile;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.report.FitSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.Section;
import org.chifit.report.page.FitReport;
import org.chifit.report.page.Origin;
import org.jspecify.annotations.Nullable;

/** A finished fit, and what the extensions have to say about it. */
final class FitOutcome implements ResultOutput.Result {
  private final FitRequest request;
  private final Fit<Channel> fit;
  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final List<Section> verdicts = new ArrayList<>();
  private final List<Section> details = new ArrayList<>();
  private final List<String> warnings;
  private @Nullable FidelityInterval interval;
  private @Nullable FitReport report;

  FitOutcome(FitRequest request, Fit<Channel> fit) {
    this.request = request;
    this.fit = fit;
    this.warnings = new ArrayList<>(fit.warnings());
    if (request.target() != null) {
      put("target", request.targetName());
    }
    if (!request.data().notes().isEmpty()) {
      put("notes", request.data().notes());
    }
  }

  FitRequest request() {
    return request;
  }

  Fit<Channel> fit() {
    return fit;
  }

  /** Adds a JSON key, with any value that {@link org.chifit.io.JsonOutput} takes. */
  void put(String key, Object value) {
    keys.put(key, value);
  }

  /** Adds a section just below the fidelity. */
  void addVerdict(Section section) {
    verdicts.add(section);
  }

  /** Adds a section below the largest entries. */
  void addDetail(Section section) {
    details.add(section);
  }

  /** The sections that were added, verdicts first. */
  List<Section> assessments() {
    List<Section> all = new ArrayList<>(verdicts);
    all.addAll(details);
    return all;
  }

  /** Adds a warning, for standard error and the JSON. */
  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Makes this interval the verdict of the page. */
  void judgeBy(FidelityInterval found) {
    interval = found;
  }

  /** The figures and the budget, which several flags share. */
  FitReport report() {
    if (report == null) {
      Target target = request.target();
      report = target == null ? FitReport.of(fit) : FitReport.of(fit, target, request.targetName());
    }
    return report;
  }

  /** The HTML page, with every section that was added. */
  String page(Origin origin) {
    String settings = request.estimator().toString();
    return report()
        .html(new FitReport.Findings(interval, verdicts, details, warnings, settings), origin);
  }

  @Override
  public Map<String, Object> json() {
    return ResultFile.object(fit, request.target(), keys, warnings());
  }

  @Override
  public List<Section> sections() {
    List<Section> all = new ArrayList<>();
    all.add(FitSummary.quality(fit, request.target(), request.targetName()));
    all.addAll(verdicts);
    all.add(FitSummary.data(request.data(), fit));
    all.add(LargestEntries.of(fit, request.target()));
    all.addAll(details);
    all.add(FitSummary.solve(fit));
    return all;
  }
}
