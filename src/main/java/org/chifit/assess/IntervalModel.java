package org.chifit.assess;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.chifit.assess.FidelityInterval.Noise;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Counting;
import org.chifit.noise.Gaussian;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.Readings;

/** Chooses the noise model and the physical set that suit a fit, and says what they assume. */
final class IntervalModel {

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
    if (!data.setup().gateOn().isEmpty()) {
      assumptions.add("bystanders to which nothing happens");
    }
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
    NoiseLaw law = NoiseLaw.of(data, fit.sigma());
    return law instanceof Gaussian stated ? gaussian(stated) : counted((Counting) law);
  }

  private FidelityInterval gaussian(Gaussian stated) {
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
    NoiseEstimate noise = NoiseEstimate.of(stated, fit.phi(), trace(stated));
    if (noise.source() == Noise.UNKNOWN) {
      return hindered(
          Noise.UNKNOWN,
          "The size of the noise is unknown, and cannot be estimated here. Give the noise"
              + " (--noise, 0 for exact data) or a sigma column.");
    }
    assumptions.add("independent Gaussian noise of " + describe(noise));
    return result(noise.law(), noise.source());
  }

  private String describe(NoiseEstimate noise) {
    String figure =
        new BigDecimal(noise.law().sigma(), new MathContext(3))
            .stripTrailingZeros()
            .toPlainString();
    if (noise.source() == Noise.GIVEN) {
      return data.hasSigma() ? "the size in the sigma column" : "σ = " + figure;
    }
    return (data.hasSigma() ? figure + " times the sigma column" : "σ = " + figure)
        + " (estimated with "
        + noise.law().freedom()
        + (noise.law().freedom() == 1 ? " degree" : " degrees")
        + " of freedom"
        + (noise.source() == Noise.ABOVE_GIVEN ? ", since the values scatter more than stated" : "")
        + ")";
  }

  private FidelityInterval counted(Counting all) {
    boolean lost = all.losesTrials();
    Counting law = lossy ? all : all.detected();
    if (lost && !lossy && (all.lostShare() == 1 || (gate && fit.trace() == TraceCondition.FREE))) {
      return hindered(
          Noise.COUNTS, "Some trials gave no outcome. Use the trace condition at-most.");
    }
    assumptions.add(law.assumption());
    if (lost && !lossy) {
      assumptions.add("a loss of trials that depends on neither input nor outcome");
    }
    return result(law, Noise.COUNTS);
  }

  private TraceCondition trace(NoiseLaw law) {
    if (law.hasUnknownFlux()) {
      boolean lossless = gate && fit.trace() != TraceCondition.FREE && !lossy;
      return lossless ? TraceCondition.PROPORTIONAL : TraceCondition.FREE;
    }
    return lossy ? TraceCondition.AT_MOST : TraceCondition.FIXED;
  }

  private FidelityInterval result(NoiseLaw law, Noise noise) {
    TraceCondition trace = trace(law);
    IntervalRule rule = IntervalRule.of(law, fit.phi(), target, trace, confidence, listener);
    Readings readings = rule.read(law.data().values(), MovedValues.of(law, fit.phi(), trace));
    if (gate && (trace == TraceCondition.FIXED || trace == TraceCondition.PROPORTIONAL)) {
      assumptions.add("a gate that loses nothing");
    }
    List<String> obstacles =
        readings.bounds().consistent()
            ? List.of()
            : List.of(
                "Nothing physical explains the values within their noise, so an assumption fails."
                    + " Check their scale, their labels and the noise.");
    return new FidelityInterval(readings, confidence, noise, law.sigma(), assumptions, obstacles);
  }

  private FidelityInterval hindered(Noise noise, String obstacle) {
    return new FidelityInterval(null, confidence, noise, Double.NaN, List.of(), List.of(obstacle));
  }
}
