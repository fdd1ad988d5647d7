package org.chifit.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.Residuals;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.report.BudgetSummary;
import org.chifit.report.FitSummary;
import org.chifit.report.GoodnessSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.PassSummary;
import org.chifit.report.Section;
import org.chifit.report.VerdictSummary;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.ImageFormat;
import org.chifit.verdict.Evidence;
import org.chifit.verdict.PassVerdict;
import org.chifit.verdict.Verdict;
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
      Verdict verdict,
      List<Section> verdicts,
      List<Section> details,
      List<String> warnings,
      String settings) {}

  private final Fit<?> fit;
  private final @Nullable Target target;
  private final String targetName;
  private final @Nullable PassVerdict passes;
  private @Nullable BudgetSummary budget;

  private FitReport(
      Fit<?> fit, @Nullable Target target, String targetName, @Nullable PassVerdict passes) {
    this.passes = passes;
    this.fit = fit;
    this.target = target;
    this.targetName = targetName;
  }

  /** The report of a fit that has no target. */
  public static FitReport of(Fit<?> fit) {
    return new FitReport(fit, null, "", null);
  }

  /** The report of a fit against a target of its widths, which the page calls by this name. */
  public static FitReport of(Fit<?> fit, Target target, String name) {
    // Refuses a target of other widths.
    fit.channel().distance(target);
    return new FitReport(fit, target, name, null);
  }

  /** The report of a joint fit of data with passes. */
  @Internal
  public static FitReport of(PassVerdict passes, String targetName) {
    return new FitReport(
        passes.joint().fit(), passes.verdict().evidence().target(), targetName, passes);
  }

  /** The figures of merit under this verdict. */
  @Internal
  public Section figures(Verdict verdict) {
    return passes == null
        ? VerdictSummary.figures(verdict, targetName)
        : new PassSummary(passes).figures(targetName);
  }

  /** The page without a fidelity interval. Its main cost is that of the error budget. */
  public String html() {
    return judgedBy(null);
  }

  /** The page with this interval, of the same fit and target, as its verdict. */
  public String html(FidelityInterval interval) {
    if (target == null) {
      throw new BadInputException("a report with an interval needs the interval's target too");
    }
    return judgedBy(interval);
  }

  /** The data are tested here too, so that this page never certifies what an analysis would not. */
  private String judgedBy(@Nullable FidelityInterval interval) {
    GoodnessOfFit goodness = GoodnessOfFit.of(fit);
    Verdict verdict =
        new Verdict(
            new Evidence(
                fit,
                target,
                Evidence.Reading.of(fit.data()),
                interval,
                "Give the report an interval.",
                goodness,
                Evidence.unbiased(fit, target)));
    List<Section> tests = List.of(GoodnessSummary.of(goodness, fit.data()));
    return html(
        new Findings(verdict, tests, List.of(), verdict.warnings(), ""),
        new Origin(fit.channel().toString(), List.of(), Map.of()));
  }

  /** The page with the findings of others. */
  @Internal
  public String html(Findings findings, Origin origin) {
    Page page =
        new Page(
            "Fit of " + origin.subject() + (target == null ? "" : " against " + targetName),
            findings.verdict,
            FitSummary.data(fit.data(), fit).remarks(),
            findings.warnings);
    Verdict verdict = findings.verdict;
    page.section(figures(verdict));
    if (!verdict.nextSteps().isEmpty()) {
      page.section(VerdictSummary.next(verdict));
    }
    page.sections(VerdictSummary.reservation(verdict)).sections(findings.verdicts);
    if (passes != null) {
      page.part("decay", "Decay").figure(figure(FitFigure.DECAY));
    }
    // The map onto a register is no gate that anyone made, so a detector has only its effects.
    if (!fit.data().isDetector()) {
      addEstimate(page);
    }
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

  private void addEstimate(Page page) {
    page.part("estimate", "Estimate").figure(figure(FitFigure.MATRIX));
    page.section(LargestEntries.of(fit, target));
    if (target != null) {
      page.part("error", "Error matrix").figure(figure(FitFigure.ERROR));
    }
    page.part("transfer", fit.data().inputQubits() == 0 ? "Pauli expectations" : "Transfer matrix");
    page.figure(figure(FitFigure.TRANSFER));
    page.part("spectrum", "Spectrum").figure(figure(FitFigure.SPECTRUM));
  }

  /** The error budget, computed once. */
  @Internal
  public synchronized BudgetSummary budget() {
    if (fit.data().isDetector()) {
      throw new BadInputException("a detector has effects, and no budget");
    }
    if (budget == null) {
      budget =
          passes == null
              ? new BudgetSummary(fit, target)
              : new BudgetSummary(
                  fit,
                  target,
                  () ->
                      passes
                          .joint()
                          .uncertainty()
                          .orElseThrow(() -> new BadInputException("the joint fit did not end")));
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
    if (data.isDetector() && which != FitFigure.RESIDUALS) {
      throw new BadInputException("the only figure of a detector is residuals");
    }
    if (which == FitFigure.DECAY && !data.hasPasses()) {
      throw new BadInputException("the figure decay needs data with a passes column");
    }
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
      case RESIDUALS ->
          FitCharts.residuals(passes == null ? new Residuals(fit) : passes.joint().residuals());
      case DECAY ->
          FitCharts.decay(
              Objects.requireNonNull(passes, "use the figures of the Analysis")
                  .joint()
                  .decay(target));
      case BUDGET -> MatrixFigures.budget(budget().gate().orElseThrow());
    };
  }
}
