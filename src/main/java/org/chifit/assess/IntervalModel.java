package org.chifit.assess;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.chifit.assess.FidelityInterval.Noise;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.IntervalRule.Bounds;

/** Chooses the noise model and the physical set that suit a fit, and says what they assume. */
final class IntervalModel {
  private static final Bounds EVERYTHING = new Bounds(0, 1, true);

  private final Fit<?> fit;
  private final Dataset data;
  private final Target target;
  private final double confidence;
  private final ProgressListener listener;
  private final boolean gate;
  private final boolean lossy;
  private final List<String> assumptions = new ArrayList<>();

  IntervalModel(Fit<?> fit, Target target, double confidence, ProgressListener listener) {
    this.fit = fit;
    this.target = target;
    this.confidence = confidence;
    this.listener = listener;
    data = fit.data();
    gate = data.inputQubits() > 0;
    lossy = fit.trace() == TraceCondition.AT_MOST;
    String apparatus = gate ? "preparations and read-outs" : "read-outs";
    Device device = data.device().orElse(null);
    assumptions.add(
        device == null
            ? "known " + apparatus
            : device.variations().isEmpty()
                ? apparatus + " exactly as given"
                : apparatus
                    + " as in the calibration, up to its shot noise, with no unstated error in its inputs 0 and 1");
  }

  FidelityInterval interval() {
    if (data.kind() == DataKind.PROJECTORS) {
      return projectors();
    }
    // Probabilities in a count column have no shot noise to go by.
    boolean counted = data.kind() == DataKind.COUNTS && (Double.isNaN(fit.sigma()) || isWhole());
    return counted ? counts() : gaussian();
  }

  private FidelityInterval gaussian() {
    // A free trace is trace-min's way to a low rank, and says nothing about the signal.
    boolean scaled =
        fit.trace() == TraceCondition.PROPORTIONAL
            || (fit.trace() == TraceCondition.FREE && fit.method() != Method.TRACE_MINIMISATION);
    if (scaled) {
      return hindered(
          Noise.UNKNOWN,
          "With a trace that is "
              + fit.trace().label()
              + ", a weak signal cannot be told from decoherence. Scale the values by a reference"
              + " measurement, and use the trace condition fixed or at-most.");
    }
    GaussianNoise noise = GaussianNoise.of(fit, trace());
    if (noise.source() == Noise.UNKNOWN) {
      return hindered(
          Noise.UNKNOWN,
          "The size of the noise is unknown, and cannot be estimated here. Give the noise"
              + " (--noise, 0 for exact data) or a sigma column.");
    }
    assumptions.add("independent Gaussian noise of " + describe(noise));
    IntervalRule rule =
        IntervalRule.gaussian(
            fit.phi(), target, trace(), noise.sigma(), noise.freedom(), confidence, listener);
    return result(apply(rule, data.values()), noise.source(), noise.sigma());
  }

  private String describe(GaussianNoise noise) {
    String figure =
        new BigDecimal(noise.sigma(), new MathContext(3)).stripTrailingZeros().toPlainString();
    if (noise.source() == Noise.GIVEN) {
      return data.hasSigma() ? "the size in the sigma column" : "σ = " + figure;
    }
    return (data.hasSigma() ? figure + " times the sigma column" : "σ = " + figure)
        + " (estimated with "
        + noise.freedom()
        + (noise.freedom() == 1 ? " degree" : " degrees")
        + " of freedom"
        + (noise.source() == Noise.ABOVE_GIVEN ? ", since the values scatter more than stated" : "")
        + ")";
  }

  private FidelityInterval counts() {
    double[] trials = new double[data.size()];
    double[] frequencies = new double[data.equations()];
    int outcomes = 1 << data.outputQubits();
    boolean lost = false;
    boolean seen = false;
    for (int s = 0; s < trials.length; s++) {
      Counts setting = (Counts) data.measurements().get(s);
      lost |= setting.total() < setting.shots() * (1 - 1e-9);
      trials[s] = lossy ? setting.shots() : setting.total();
      seen |= trials[s] > 0;
      for (int k = 0; k < outcomes && trials[s] > 0; k++) {
        frequencies[s * outcomes + k] = setting.count(k) / trials[s];
      }
    }
    if (!seen || (lost && gate && fit.trace() == TraceCondition.FREE)) {
      return hindered(
          Noise.COUNTS, "Some trials gave no outcome. Use the trace condition at-most.");
    }
    assumptions.add(isWhole() ? "independent trials" : "independent trials, one for each count");
    if (lost && !lossy) {
      assumptions.add("a loss of trials that depends on neither input nor outcome");
    }
    IntervalRule rule =
        IntervalRule.counts(fit.phi(), target, trace(), trials, confidence, listener);
    return result(apply(rule, frequencies), Noise.COUNTS, Double.NaN);
  }

  private FidelityInterval projectors() {
    double[] times = new double[data.size()];
    double total = 0;
    for (int k = 0; k < times.length; k++) {
      ProjectorCount row = (ProjectorCount) data.measurements().get(k);
      times[k] = row.time();
      total += row.count();
    }
    assumptions.add("independent Poisson counts at one steady flux, with no background");
    IntervalRule rule =
        IntervalRule.projectors(fit.phi(), target, fluxTrace(), times, total, confidence, listener);
    return result(apply(rule, data.values()), Noise.COUNTS, Double.NaN);
  }

  private Bounds apply(IntervalRule rule, double[] values) {
    Device device = data.device().orElse(null);
    List<Device> variations = device == null ? List.of() : device.variations();
    if (variations.isEmpty()) {
      return rule.apply(values);
    }
    TraceCondition trace = data.kind() == DataKind.PROJECTORS ? fluxTrace() : trace();
    return rule.apply(values, new MovedValues(fit.phi(), data, values, trace, variations));
  }

  private TraceCondition fluxTrace() {
    boolean lossless = gate && fit.trace() != TraceCondition.FREE && !lossy;
    return lossless ? TraceCondition.PROPORTIONAL : TraceCondition.FREE;
  }

  private TraceCondition trace() {
    return lossy ? TraceCondition.AT_MOST : TraceCondition.FIXED;
  }

  private boolean isWhole() {
    for (Measurement measurement : data.measurements()) {
      for (double count : ((Counts) measurement).counts()) {
        if (count != Math.rint(count)) {
          return false;
        }
      }
    }
    return true;
  }

  private FidelityInterval result(Bounds bounds, Noise noise, double sigma) {
    boolean projectors = data.kind() == DataKind.PROJECTORS;
    if (gate && (projectors ? fluxTrace() == TraceCondition.PROPORTIONAL : !lossy)) {
      assumptions.add("a gate that loses nothing");
    }
    List<String> obstacles =
        bounds.consistent()
            ? List.of()
            : List.of(
                "Nothing physical explains the values within their noise, so an assumption fails."
                    + " Check their scale, their labels and the noise.");
    return new FidelityInterval(bounds, confidence, noise, sigma, assumptions, obstacles);
  }

  private FidelityInterval hindered(Noise noise, String obstacle) {
    return new FidelityInterval(
        EVERYTHING, confidence, noise, Double.NaN, List.of(), List.of(obstacle));
  }
}
