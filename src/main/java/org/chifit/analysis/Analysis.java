package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.assess.Correlator;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.Spreads;
import org.chifit.assess.StabiliserView;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.io.ResultFile;
import org.chifit.io.file.JsonOutput;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.report.FitSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.Section;
import org.chifit.report.VerdictSummary;
import org.chifit.report.page.FitFigure;
import org.chifit.report.page.FitReport;
import org.chifit.report.page.Origin;
import org.chifit.report.plot.Figure;
import org.chifit.verdict.FrameFreeFidelity;
import org.chifit.verdict.PassVerdict;
import org.chifit.verdict.Verdict;

/**
 * A fit with its assessments: all that {@code chifit fit} gives. Immutable. A fit that reaches a
 * limit or is stopped returns its best estimate, so check {@link Fit#status()}.
 *
 * <pre>{@code
 * Analysis analysis = Analysis.of(Path.of("cnot.csv"), Options.DEFAULT.with(Flag.TARGET, "cnot"));
 * System.out.print(analysis.summary());
 * }</pre>
 */
public final class Analysis {
  /** Follows an analysis, and may stop it. */
  public interface Listener {
    /** A stage begins, such as {@code fit} or {@code bootstrap}, and any earlier one is over. */
    default void begin(String stage) {}

    /** Whether to call {@link #show} now. Saying no spares a tight loop the wording. */
    default boolean due() {
      return true;
    }

    /** The share of the stage that seems done, from 0 to 1, and a few words on it. */
    default void show(double fraction, String detail) {}

    /** Whether to stop now with what there is. Interrupting the thread does the same. */
    default boolean stopRequested() {
      return false;
    }
  }

  private final Assessments found;
  private final Origin origin;

  Analysis(Assessments found, Origin origin) {
    this.found = found;
    this.origin = origin;
  }

  /**
   * Analyses a data file.
   *
   * @throws BadInputException if the data or an option cannot be used
   */
  public static Analysis of(Path file, Options options) {
    return of(List.of(file), options);
  }

  /** Analyses the merged data of these files. */
  public static Analysis of(List<Path> files, Options options) {
    if (files.isEmpty()) {
      throw new BadInputException("there are no data; name at least one file");
    }
    Origin origin = Sources.of(files, options, List.of()).origin(List.of());
    return Plan.read(files, options).run(origin);
  }

  /** Analyses data in memory. */
  public static Analysis of(Dataset data, Options options) {
    Origin origin = new Sources("data in memory", options.files()).origin(List.of());
    return new Plan(new Input(data, options), options.solver(), options).run(origin);
  }

  /** What the data allow one to say, with any mistakes that they show. */
  public Verdict verdict() {
    return found.verdict;
  }

  /** The fit. A state is a channel with no input qubits: see {@link Channel#state()}. */
  public Fit<Channel> fit() {
    return found.fit;
  }

  /** The target, if one was set. */
  public Optional<Target> target() {
    return Optional.ofNullable(found.plan.target());
  }

  /** The interval for the true fidelity. It needs a unitary gate or a pure state as the target. */
  public Optional<FidelityInterval> interval() {
    return Optional.ofNullable(found.interval);
  }

  /** For data with passes and a target, the fidelity that the apparatus does not touch. */
  public Optional<FrameFreeFidelity> frameFreeFidelity() {
    return Optional.ofNullable(found.passes).flatMap(PassVerdict::frameFree);
  }

  /** The same, unless the verdict doubts it by more than its interval allows for. */
  Optional<FrameFreeFidelity> trustedFrameFree() {
    return Optional.ofNullable(found.passes).flatMap(PassVerdict::trusted);
  }

  /** Whether anything physical explains the data, unless that test was left out. */
  public Optional<GoodnessOfFit> goodness() {
    return Optional.ofNullable(found.goodness);
  }

  /** What {@link Flag#BOOTSTRAP} and {@link Flag#SUPPORT} found. */
  public Optional<Spreads> bootstrap() {
    return Optional.ofNullable(found.spreads);
  }

  /** The state in the basis of {@link Flag#STABILISERS}. */
  public Optional<StabiliserView> stabiliserView() {
    return Optional.ofNullable(found.view);
  }

  /** The values that {@link Flag#CORRELATORS} asks for. */
  public List<Correlator> correlators() {
    return List.copyOf(found.plan.correlators);
  }

  /** The fit's warnings and the assessments'. If the fit is not optimal, the first says why. */
  public List<String> warnings() {
    return List.copyOf(found.warnings);
  }

  /** Whether the analysis was stopped, so that assessments may be missing. */
  public boolean interrupted() {
    return found.interrupted;
  }

  /** What {@code --json} prints and {@code --out} stores. {@link ResultFile#read} opens it. */
  public String json() {
    return JsonOutput.text(object());
  }

  /** What {@code chifit fit} prints. */
  public String summary() {
    return Section.render(sections());
  }

  /** The page of {@code --report}, to be saved as UTF-8. Its main cost is the error budget. */
  public String page() {
    String settings = found.estimator.toString();
    List<Section> first = new ArrayList<>(found.verdicts);
    first.addAll(found.tests());
    return found.report.html(
        new FitReport.Findings(found.verdict, first, found.details, warnings(), settings), origin);
  }

  /** One of the page's figures as an SVG file. */
  public String svg(FitFigure which) {
    return found.report.svg(which);
  }

  /** One of the page's figures. */
  @Internal
  public Figure figure(FitFigure which) {
    return found.report.figure(which);
  }

  /** The JSON as plain values, which can be streamed. */
  @Internal
  public Map<String, Object> object() {
    return ResultFile.object(found.fit, found.plan.target(), found.keys, warnings());
  }

  /** The summary's sections. */
  @Internal
  public List<Section> sections() {
    Plan plan = found.plan;
    List<Section> all = new ArrayList<>();
    boolean details = plan.options.has(Flag.DETAILS);
    all.add(VerdictSummary.of(found.verdict));
    all.add(found.report.figures(found.verdict));
    if (found.spreads != null || plan.options.has(Flag.BUDGET)) {
      all.addAll(VerdictSummary.reservation(found.verdict));
    }
    all.addAll(found.verdicts);
    all.add(FitSummary.data(plan.data(), found.fit));
    if (details) {
      all.addAll(found.tests());
      if (!plan.data().isDetector()) {
        all.add(LargestEntries.of(found.fit, plan.target()));
      }
    }
    all.addAll(found.details);
    if (details) {
      all.add(FitSummary.solve(found.fit));
    }
    Section next =
        details
            ? VerdictSummary.next(found.verdict)
            : VerdictSummary.next(
                found.verdict,
                "Add --details for "
                    + (found.passes == null ? "the goodness of fit" : "each input and read-out")
                    + ", the largest entries and the solve, or --report FILE.html for a page with figures.");
    if (!next.remarks().isEmpty()) {
      all.add(next);
    }
    return all;
  }
}
