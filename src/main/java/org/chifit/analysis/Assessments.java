package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.LinearEstimate;
import org.chifit.assess.Spreads;
import org.chifit.assess.StabiliserView;
import org.chifit.assess.Support;
import org.chifit.batch.Runner;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.estimate.SparseTerm;
import org.chifit.experiment.Device;
import org.chifit.io.Devices;
import org.chifit.operator.Channel;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.report.BootstrapSummary;
import org.chifit.report.BranchSummary;
import org.chifit.report.DeviceSummary;
import org.chifit.report.GoodnessSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.PassSummary;
import org.chifit.report.Section;
import org.chifit.report.StabiliserSummary;
import org.chifit.report.VerdictSummary;
import org.chifit.report.page.FitReport;
import org.chifit.solver.Status;
import org.chifit.verdict.Evidence;
import org.chifit.verdict.PassVerdict;
import org.chifit.verdict.Verdict;
import org.chifit.witness.Witnesses;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a fit is worth. Each assessment is one method, which keeps its value and adds its
 * JSON keys, sections and warnings. Nothing changes once the constructor has returned.
 */
final class Assessments {
  /** Input and output together. Up to here the interval takes about a second at most. */
  private static final int CHEAP_QUBITS = 7;

  final Plan plan;
  final Estimator estimator;
  final Fit<Channel> fit;
  final FitReport report;
  final Json keys = new Json();

  /** The sections just below the fidelity. */
  final List<Section> verdicts = new ArrayList<>();

  /** The sections below the largest entries. */
  final List<Section> details = new ArrayList<>();

  final List<String> warnings;
  final boolean interrupted;
  final Verdict verdict;
  final @Nullable PassVerdict passes;
  @Nullable Spreads spreads;
  @Nullable StabiliserView view;
  @Nullable FidelityInterval interval;
  @Nullable GoodnessOfFit goodness;

  private String noInterval = "The analysis was stopped before it had one.";
  private LinearEstimate.@Nullable Figure unbiased;

  private final Options options;
  private final @Nullable Target target;
  private final Watch watch;

  /**
   * Assesses the fit that this estimator made. What depends on the data alone is taken from {@code
   * like}.
   */
  Assessments(
      Plan plan, Estimator estimator, Fit<Channel> fit, Watch watch, @Nullable Assessments like) {
    this(plan, estimator, fit, watch, like, null);
  }

  /** Assesses a joint fit of data with passes. */
  Assessments(Plan plan, PassVerdict passes, Watch watch) {
    this(plan, plan.estimator(), passes.joint().fit(), watch, null, passes);
  }

  private Assessments(
      Plan plan,
      Estimator estimator,
      Fit<Channel> fit,
      Watch watch,
      @Nullable Assessments like,
      @Nullable PassVerdict passes) {
    this.passes = passes;
    this.plan = plan;
    this.estimator = estimator;
    this.fit = fit;
    this.watch = watch;
    options = plan.options;
    target = plan.target();
    report =
        passes != null
            ? FitReport.of(passes, plan.targetName())
            : target == null ? FitReport.of(fit) : FitReport.of(fit, target, plan.targetName());
    warnings = new ArrayList<>();
    if (target != null) {
      keys.put("target", plan.targetName());
    }
    if (plan.input.phases != null) {
      keys.put("zPhases", plan.input.phases.angles());
    }
    if (!plan.data().notes().isEmpty()) {
      keys.put("notes", plan.data().notes());
    }
    attempt(this::branches);
    attempt(this::method);
    attempt(this::apparatus);
    attempt(this::bootstrap);
    attempt(this::budget);
    attempt(this::stateViews);
    if (passes != null) {
      passes(passes);
      verdict = passes.verdict();
    } else if (like == null) {
      attempt(this::interval);
      attempt(this::goodness);
      attempt(this::unbiased);
      verdict = new Verdict(evidence());
    } else {
      interval = like.interval;
      noInterval = like.noInterval;
      goodness = like.goodness;
      unbiased = like.unbiased;
      verdict = new Verdict(evidence(), like.verdict.diagnoses());
    }
    warnings.addAll(0, verdict.warnings());
    addVerdict();
    interrupted = watch.stopRequested();
    if (interrupted && fit.status() != Status.INTERRUPTED) {
      warnings.add("Interrupted after the fit, so assessments may be missing.");
    }
  }

  private Evidence evidence() {
    return new Evidence(fit, target, plan.input.reading, interval, noInterval, goodness, unbiased);
  }

  /** An assessment that cannot be made becomes a warning, so that the estimate is not lost. */
  private void attempt(Runnable assessment) {
    try {
      if (!watch.stopRequested()) {
        assessment.run();
      }
    } catch (BadInputException e) {
      warnings.add("An assessment was left out: " + e.getMessage());
    }
  }

  /** The budget is part of what a fit with passes is for, so its findings are always shown. */
  private void passes(PassVerdict found) {
    PassSummary summary = new PassSummary(found);
    keys.putAll(summary.json(target));
    if (options.get(Flag.SOLVER) != null) {
      warnings.add(
          "A fit with passes has a method of its own, and takes only the limits of --solver.");
    }
    if (found.trusted().isPresent() && !options.has(Flag.BUDGET)) {
      attempt(
          () -> {
            keys.put("budget", report.budget().json());
            details.add(report.budget().sections().get(1));
          });
    }
    details.add(summary.apparatus(options.has(Flag.DETAILS)));
    if (!options.has(Flag.NO_GOODNESS)) {
      verdicts.addAll(summary.goodness());
    }
  }

  private void branches() {
    if (!fit.branches().isEmpty()) {
      verdicts.add(BranchSummary.of(fit, target));
    }
  }

  private void method() {
    Integer rank = options.get(Flag.RANK);
    if (rank != null && fit.method() == Method.GRAD) {
      keys.put("maxRank", rank);
    }
    SparseTerm term = fit.sparseTerm().orElse(null);
    if (term != null) {
      keys.put("sparseTerm", LargestEntries.json(term));
      details.add(LargestEntries.of(term, fit.channel()));
    }
  }

  private void apparatus() {
    Device device = plan.data().device().orElse(null);
    if (device != null) {
      keys.put("device", Devices.object(device));
      String name = options.get(Flag.DEVICE);
      String source = name == null ? "the data set's device" : name;
      Path file = options.get(Flag.CALIBRATION);
      if (file != null) {
        keys.put("calibration", DeviceSummary.json(device, file, plan.input.ambiguities()));
        source = file + (name == null ? "" : " and " + name);
      }
      details.add(DeviceSummary.of(device, source, plan.input.ambiguities()));
    }
    if (!plan.input.kept().isEmpty()) {
      keys.put("keep", plan.input.kept());
    }
  }

  private void bootstrap() {
    if (plan.resamples == 0) {
      return;
    }
    if (fit.status() != Status.OPTIMAL) {
      throw new BadInputException("no bootstrap of a fit whose status is " + fit.status().label());
    }
    long seed = options.get(Flag.SEED, 1L);
    Bootstrap bootstrap = Bootstrap.of(estimator, fit, plan.resamples, seed).kind(plan.resampling);
    bootstrap = target == null ? bootstrap : bootstrap.target(target);
    bootstrap = options.has(Flag.SUPPORT) ? bootstrap.withSupport() : bootstrap;
    try (Runner runner = options.runner()) {
      watch.begin("bootstrap");
      spreads = bootstrap.run(runner, watch);
    }
    warnings.addAll(spreads.warnings());
    keys.put("bootstrap", BootstrapSummary.json(spreads, seed));
    verdicts.add(BootstrapSummary.figures(spreads, fit));
    details.add(LargestEntries.spreads(fit, spreads.matrixSd()));
    Support support = spreads.support().orElse(null);
    if (support != null) {
      keys.put("support", BootstrapSummary.json(support, target));
      details.add(BootstrapSummary.spectrum(support));
      details.add(BootstrapSummary.support(support, target));
    }
  }

  private void budget() {
    if (options.has(Flag.BUDGET)) {
      watch.begin("budget");
      keys.put("budget", report.budget().json());
      details.addAll(report.budget().sections());
    }
  }

  private void stateViews() {
    if (plan.stabilisers != null) {
      view = StabiliserView.of(fit.channel().state(), plan.stabilisers);
      keys.put("stabiliserView", StabiliserSummary.json(view));
      details.add(StabiliserSummary.syndromes(view));
      details.add(StabiliserSummary.coherences(view));
    }
    if (!plan.correlators.isEmpty()) {
      State estimate = fit.channel().state();
      keys.put(
          "correlators",
          plan.correlators.stream().map(each -> StabiliserSummary.json(each, estimate)).toList());
      details.add(StabiliserSummary.correlators(plan.correlators, estimate));
    }
  }

  /** A fit with a target has an interval, unless that would be slow and was not asked for. */
  private void interval() {
    boolean asked = options.get(Flag.CONFIDENCE) != null;
    if (target == null && asked) {
      warnings.add("There is no fidelity interval without --target.");
    }
    if (target == null || options.has(Flag.NO_INTERVAL)) {
      noInterval = "Leave --no-interval out to have one.";
      return;
    }
    if (plan.data().register() != null) {
      noInterval =
          "Heralded data have no interval. Go by the unbiased fidelity and its standard deviation, or by --bootstrap.";
      return;
    }
    boolean pure = Witnesses.isPure(target);
    boolean slow =
        target.inputQubits() + target.outputQubits() > CHEAP_QUBITS
            || fit.status() == Status.TIME_LIMIT;
    if (!pure || (slow && !asked)) {
      noInterval =
          pure
              ? "An interval can take longer than the fit. Give --confidence 0.95 to have it."
              : "An interval needs a unitary gate or a pure state as the target.";
      if (asked) {
        warnings.add("There is no fidelity interval. " + noInterval);
      }
      return;
    }
    watch.begin("interval");
    double level = options.get(Flag.CONFIDENCE, Options.DEFAULT_CONFIDENCE);
    FidelityInterval found = FidelityInterval.of(fit, target, level, watch);
    if (!watch.stopRequested()) {
      interval = found;
    }
  }

  /** Every fit is tested, unless it ran out of time. */
  private void goodness() {
    if (options.has(Flag.NO_GOODNESS) || fit.status() == Status.TIME_LIMIT) {
      return;
    }
    watch.begin("goodness");
    GoodnessOfFit found = GoodnessOfFit.of(fit, watch);
    if (!watch.stopRequested()) {
      goodness = found;
    }
  }

  private void unbiased() {
    unbiased = Evidence.unbiased(fit, target);
  }

  /** Adds the keys of the verdict and of its evidence. */
  private void addVerdict() {
    keys.putAll(VerdictSummary.json(verdict));
    if (unbiased != null) {
      keys.put("unbiasedFidelity", Json.of("value", unbiased.value()).with("sd", unbiased.sd()));
    }
    if (interval != null) {
      keys.put("fidelityInterval", VerdictSummary.json(interval, verdict));
    }
    if (goodness != null) {
      keys.put("goodnessOfFit", GoodnessSummary.json(goodness));
    }
  }

  /** The section of the goodness of fit, if there is one. */
  List<Section> tests() {
    return goodness == null ? List.of() : List.of(GoodnessSummary.of(goodness, plan.data()));
  }
}
