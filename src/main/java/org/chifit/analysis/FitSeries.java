package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.FidelityInterval;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Numbers;
import org.chifit.operator.Channel;
import org.chifit.report.Section;
import org.chifit.report.TextTable;
import org.chifit.report.page.Origin;
import org.chifit.report.page.SeriesReport;
import org.chifit.report.plot.Figure;
import org.chifit.verdict.FrameFreeFidelity;
import org.chifit.verdict.Ranges;
import org.chifit.verdict.Verdict;

/** One analysis for each value of a column: all that {@code chifit fit --each} gives. */
public final class FitSeries {
  private final String column;
  private final Map<String, Analysis> fits = new LinkedHashMap<>();
  private final int wanted;
  private final Origin origin;

  /**
   * Fits the rows of each value apart: in rising order if all are numbers, and else in the files'.
   *
   * @throws BadInputException if the data, the column or an option cannot be used
   */
  public static FitSeries of(List<Path> files, Options options, String column) {
    if (files.isEmpty()) {
      throw new BadInputException("there are no data; name at least one file");
    }
    return new FitSeries(
        files, options, column, Sources.of(files, options, List.of()).origin(List.of()));
  }

  /** The same; the page will tell of this origin. */
  @Internal
  public FitSeries(List<Path> files, Options options, String column, Origin origin) {
    this.column = column.strip();
    this.origin = origin;
    Map<String, Dataset> parts =
        Datasets.read(files, options.reading().withEach(column)).parts().get(this.column);
    if (parts == null) {
      throw new BadInputException("--each needs the name of a column of a table");
    }
    List<String> values = new ArrayList<>(parts.keySet());
    if (values.stream().allMatch(value -> number(value) instanceof Double)) {
      values.sort(Comparator.comparing(value -> (Double) number(value)));
    }
    wanted = values.size();
    List<Plan> plans = new ArrayList<>();
    for (String value : values) {
      plans.add(
          BadInputException.within(
              name(value),
              () ->
                  new Plan(
                      new Input(Objects.requireNonNull(parts.get(value)), options),
                      options.solver(),
                      options)));
    }
    for (int k = 0; k < wanted && !interrupted(); k++) {
      Plan plan = plans.get(k);
      fits.put(
          values.get(k), BadInputException.within(name(values.get(k)), () -> plan.run(origin)));
    }
  }

  private static Object number(String value) {
    try {
      return Flag.decimal(Numbers.isAmbiguous(value) ? value : value.replace(',', '.'));
    } catch (NumberFormatException onlyText) {
      return value;
    }
  }

  private String name(String value) {
    return Text.oneLine(column + " " + value);
  }

  /** The column's values as they were written, in the order of {@link #analyses}. */
  public List<String> values() {
    return List.copyOf(fits.keySet());
  }

  /** What {@code --json} prints. */
  public String json() {
    return JsonOutput.text(object());
  }

  /** What {@code chifit fit} prints. */
  public String summary() {
    return Section.render(sections());
  }

  /** The plot of {@code --plot} as an SVG file. It has no points without a target. */
  public String svg() {
    return figure().svg();
  }

  /** That plot. */
  @Internal
  public Figure figure() {
    return report().figure();
  }

  /** The page of {@code --report}, to be saved as UTF-8. */
  public String page() {
    return report().html(sections(), warnings(), origin);
  }

  private SeriesReport report() {
    return new SeriesReport(
        column, fits.entrySet().stream().map(fit -> point(fit.getKey(), fit.getValue())).toList());
  }

  private static SeriesReport.Point point(String value, Analysis analysis) {
    Verdict verdict = analysis.verdict();
    double place = number(value) instanceof Double number ? number : Double.NaN;
    FrameFreeFidelity free = analysis.trustedFrameFree().orElse(null);
    if (free != null) {
      return new SeriesReport.Point(
          Text.oneLine(value), place, verdict.kind(), free.value(), free.lower(), free.upper());
    }
    Optional<FidelityInterval> interval =
        analysis.interval().filter(unused -> verdict.kind() != Verdict.Kind.SUSPECT);
    return new SeriesReport.Point(
        Text.oneLine(value),
        place,
        verdict.kind(),
        analysis
            .target()
            .filter(unused -> !verdict.isArbitrary())
            .map(analysis.fit().channel()::fidelity)
            .orElse(Double.NaN),
        verdict.lower().orElse(interval.map(FidelityInterval::lower).orElse(Double.NaN)),
        verdict.upper().orElse(interval.map(FidelityInterval::upper).orElse(Double.NaN)));
  }

  /** The analyses, in order. */
  public List<Analysis> analyses() {
    return List.copyOf(fits.values());
  }

  /** Whether the work was stopped, so that fits may be missing. */
  public boolean interrupted() {
    return fits.values().stream().anyMatch(Analysis::interrupted);
  }

  /** The fits' warnings. One that is not common to all names its fit. */
  public List<String> warnings() {
    Set<String> all = new LinkedHashSet<>();
    fits.forEach(
        (value, analysis) -> {
          for (String warning : analysis.warnings()) {
            boolean common =
                fits.values().stream().allMatch(other -> other.warnings().contains(warning));
            all.add(common ? warning : name(value) + ": " + warning);
          }
        });
    if (fits.size() < wanted) {
      all.add("Interrupted after " + fits.size() + " of " + wanted + " fits.");
    }
    return List.copyOf(all);
  }

  /** The JSON as plain values: each result, with its value of the column. */
  @Internal
  public Map<String, Object> object() {
    List<Json> results = new ArrayList<>();
    fits.forEach(
        (value, analysis) ->
            results.add(new Json().with(analysis.object()).with("each", number(value))));
    return Json.of("column", column).with("fits", results);
  }

  /** A row for each fit, what is said of the suspect ones, and what the others call for. */
  @Internal
  public List<Section> sections() {
    TextTable table =
        new TextTable("llrlr").header(column, "verdict", "fidelity", "between", "purity");
    List<Section> all = new ArrayList<>();
    Set<String> next = new LinkedHashSet<>();
    boolean free =
        fits.values().stream().anyMatch(analysis -> analysis.trustedFrameFree().isPresent());
    all.add(
        new Section(
            "A fit for each value of " + column,
            table,
            free
                ? List.of("With passes, a fidelity that has a range is the frame-free one.")
                : List.of()));
    fits.forEach(
        (value, analysis) -> {
          Verdict verdict = analysis.verdict();
          Channel estimate = analysis.fit().channel();
          int decimals = analysis.trustedFrameFree().map(FrameFreeFidelity::decimals).orElse(4);
          double hidden = verdict.isArbitrary() ? Double.NaN : 1;
          SeriesReport.Point point = point(value, analysis);
          String range =
              Double.isNaN(point.lower())
                  ? Text.NONE
                  : Ranges.of(point.lower(), point.upper(), decimals);
          table.row(
              Text.oneLine(value),
              verdict.kind().label(),
              Text.fixed(point.fidelity(), decimals),
              range,
              Text.fixed(hidden * estimate.purity(), 4));
          if (verdict.kind() == Verdict.Kind.SUSPECT || !verdict.diagnoses().isEmpty()) {
            all.add(
                new Section(
                    name(value) + ": " + verdict.kind().label(),
                    List.of(verdict.text(), String.join(" ", verdict.nextSteps()))));
          } else {
            next.addAll(verdict.nextSteps());
          }
        });
    if (!next.isEmpty()) {
      all.add(new Section("What to do next", List.copyOf(next)));
    }
    return all;
  }
}
