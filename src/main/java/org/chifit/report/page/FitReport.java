package org.chifit.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.Residuals;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.report.BudgetSummary;
import org.chifit.report.FitSummary;
import org.chifit.report.IntervalSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.Section;
import org.chifit.report.Text;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.ImageFormat;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/** A fit as one self-contained HTML page, or as that page's single figures. */
public final class FitReport {
  /**
   * What others have to say about the fit.
   *
   * @param verdicts sections to follow the fidelity
   * @param details any other sections
   * @param warnings all warnings, the fit's included
   * @param settings the estimator's settings as text, or nothing
   */
  @Internal
  public record Findings(
      @Nullable FidelityInterval interval,
      List<Section> verdicts,
      List<Section> details,
      List<String> warnings,
      String settings) {}

  private final Fit<?> fit;
  private final @Nullable Target target;
  private final String targetName;
  private @Nullable BudgetSummary budget;

  private FitReport(Fit<?> fit, @Nullable Target target, String targetName) {
    this.fit = fit;
    this.target = target;
    this.targetName = targetName;
  }

  /** The report of a fit that has no target. */
  public static FitReport of(Fit<?> fit) {
    return new FitReport(fit, null, "");
  }

  /** The report of a fit against a target of its widths, which the page calls by this name. */
  public static FitReport of(Fit<?> fit, Target target, String name) {
    // Refuses a target of other widths.
    fit.channel().distance(target);
    return new FitReport(fit, target, name);
  }

  /** The page without a fidelity interval. Its main cost is that of the error budget. */
  public String html() {
    return html(new Findings(null, List.of(), List.of(), fit.warnings(), ""), fromJava());
  }

  /** The page with this interval, of the same fit and target, as its verdict. */
  public String html(FidelityInterval interval) {
    if (target == null) {
      throw new BadInputException("a report with an interval needs the interval's target too");
    }
    List<Section> verdicts = List.of(IntervalSummary.of(interval, fit, target));
    return html(new Findings(interval, verdicts, List.of(), fit.warnings(), ""), fromJava());
  }

  private Origin fromJava() {
    return new Origin(fit.channel().toString(), List.of(), Map.of());
  }

  /** The page with the findings of others. */
  @Internal
  public String html(Findings findings, Origin origin) {
    Page page = verdict(findings, origin);
    page.section(FitSummary.quality(fit, target, targetName)).sections(findings.verdicts);
    page.part("estimate", "Estimate").figure(figure(FitFigure.MATRIX));
    page.section(LargestEntries.of(fit, target));
    if (target != null) {
      page.part("error", "Error matrix").figure(figure(FitFigure.ERROR));
    }
    page.part("transfer", fit.data().inputQubits() == 0 ? "Pauli expectations" : "Transfer matrix");
    page.figure(figure(FitFigure.TRANSFER));
    page.part("spectrum", "Spectrum").figure(figure(FitFigure.SPECTRUM));
    page.part("residuals", "Residuals").figure(figure(FitFigure.RESIDUALS));
    List<Section> details = new ArrayList<>(findings.details);
    page.part("budget", "Budget");
    try {
      details.removeAll(budget().sections());
      page.sections(budget().sections());
      budget().gate().ifPresent(gate -> page.figure(MatrixFigures.budget(gate)));
    } catch (BadInputException none) {
      page.section(new Section("No error budget: " + none.getMessage(), List.of()));
    }
    if (!details.isEmpty()) {
      page.part("more", "More").sections(details);
    }
    Section solve = FitSummary.solve(fit);
    if (!findings.settings.isEmpty()) {
      solve.table().row("settings", findings.settings);
    }
    return page.finish(origin, List.of(solve));
  }

  private Page verdict(Findings findings, Origin origin) {
    FidelityInterval interval = findings.interval;
    List<String> lines = new ArrayList<>();
    if (fit.status() != Status.OPTIMAL) {
      lines.add(
          fit.status() == Status.INFEASIBLE
              ? "Nothing fits the data within ε; this page shows the closest estimate."
              : "The fit did not converge (" + fit.status().label() + "); its figures may change.");
    }
    if (target == null) {
      lines.add("With no target, there is no fidelity to judge.");
    } else if (interval == null) {
      lines.add(fidelity(target) + " No interval backs it, so it certifies nothing.");
    } else {
      lines.add(IntervalSummary.verdict(interval, target));
      lines.add(
          fidelity(target)
              + (" The " + IntervalSummary.percent(interval.confidence()) + " interval")
              + " for the true fidelity is "
              + IntervalSummary.range(interval.lower(), interval.upper())
              + ".");
    }
    lines.addAll(FitSummary.data(fit.data(), fit).remarks());
    boolean certified = interval != null && interval.isConclusive();
    return new Page(
        "Fit of " + origin.subject() + (target == null ? "" : " against " + targetName),
        fit.status() != Status.OPTIMAL || (target != null && !certified),
        lines.get(0),
        lines.subList(1, lines.size()),
        findings.warnings);
  }

  private String fidelity(Target ideal) {
    return "The estimate's fidelity is " + Text.fixed(fit.channel().fidelity(ideal)) + ".";
  }

  /** The error budget, computed once. */
  @Internal
  public synchronized BudgetSummary budget() {
    if (budget == null) {
      budget = new BudgetSummary(fit, target);
    }
    return budget;
  }

  /** One figure as an SVG file. */
  public String svg(FitFigure which) {
    return figure(which).svg();
  }

  /** One figure as a PNG file, which needs Java 2D and a system font. */
  public byte[] png(FitFigure which) {
    return figure(which).encode(ImageFormat.PNG);
  }

  /** Refuses a figure that a fit of these data cannot have. */
  @Internal
  public static void requirePossible(FitFigure which, Dataset data, @Nullable Target target) {
    if (which == FitFigure.ERROR && target == null) {
      throw new BadInputException("the figure error compares with a target; give one");
    }
    if (which == FitFigure.BUDGET && data.inputQubits() != data.outputQubits()) {
      throw new BadInputException("the figure budget is for a gate's data; try error or transfer");
    }
  }

  /** One figure. */
  @Internal
  public Figure figure(FitFigure which) {
    requirePossible(which, fit.data(), target);
    Channel estimate = fit.channel();
    return switch (which) {
      case MATRIX -> MatrixFigures.matrix(estimate);
      case ERROR -> MatrixFigures.error(estimate, Objects.requireNonNull(target));
      case TRANSFER -> MatrixFigures.transfer(estimate, target);
      case SPECTRUM -> FitCharts.spectrum(estimate);
      case RESIDUALS -> FitCharts.residuals(new Residuals(fit));
      case BUDGET -> MatrixFigures.budget(budget().gate().orElseThrow());
    };
  }
}
