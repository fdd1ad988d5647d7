package org.chifit.simulate;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Device;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.Dense;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;

/** Draws each measurement's values around their means. A workspace for one thread. */
final class Scatter {
  /**
   * Means are rounded to twelve decimals. A probability that is 0 or 1 in theory then is so in
   * fact, and the last bits, which differ between processors, do not steer the draws.
   */
  private static final double GRID = 1e12;

  /** How far a probability may be outside [0, 1] before the truth counts as unphysical. */
  private static final double SLACK = 1e-6;

  private final boolean exact;
  private final int shots;
  private final double sigma;
  private final UniformRandomProvider random;
  private final ContinuousSampler gaussian;

  /** Tr Λ(P)/d for each input Pauli P. */
  private final double[] traces;

  private final boolean lossless;
  private final Device device;

  Scatter(NoiseModel model, Channel truth, Device device, UniformRandomProvider random) {
    this.device = device;
    this.exact = model.isExact();
    this.shots = model.shots().orElse(0);
    this.sigma = model.strength(Effect.GAUSSIAN)[0];
    this.random = random;
    this.gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    this.traces = Arrays.copyOf(truth.coordinates(), 1 << (2 * truth.inputQubits()));
    this.lossless = truth.traceDefect() < 1e-9;
  }

  /** The configuration with values, given that its means start at this position. */
  Measurement draw(Measurement configuration, double[] means, int at) {
    ProductState input = configuration.input();
    if (configuration instanceof Counts counts) {
      return counts(counts, means, at);
    }
    if (configuration instanceof Peak peak) {
      double re = blur(means[at]);
      return new Peak(input, peak.rotation(), peak.row(), peak.col(), re, blur(means[at + 1]));
    }
    if (configuration instanceof Expectation expectation) {
      double mean = exact || shots == 0 ? means[at] : average(expectation, means[at]);
      return new Expectation(input, expectation.observable(), blur(mean));
    }
    ProductState projector = ((ProjectorCount) configuration).projector();
    double mean = scaled(probability(configuration, means[at]));
    return new ProjectorCount(input, projector, exact ? mean : Sampling.poisson(mean, random));
  }

  private Counts counts(Counts setting, double[] means, int at) {
    int outcomes = 1 << setting.outputQubits();
    double[] weights = new double[outcomes + 1];
    double lost = 1;
    for (int outcome = 0; outcome < outcomes; outcome++) {
      weights[outcome] = probability(setting, means[at + outcome]);
      lost -= means[at + outcome];
    }
    weights[outcomes] = lossless ? 0 : probability(setting, lost);
    double[] all =
        exact
            ? Arrays.stream(weights).map(this::scaled).toArray()
            : Sampling.multinomial(shots, weights, random);
    double[] seen = Arrays.copyOf(all, outcomes);
    return lossless
        ? new Counts(setting.input(), setting.basis(), seen)
        : new Counts(
            setting.input(), setting.basis(), seen, Math.max(shots, Arrays.stream(seen).sum()));
  }

  /** The mean of the shots' eigenvalues ±1, in which a lost trial counts as 0. */
  private double average(Expectation setting, double mean) {
    double seen =
        lossless
            ? 1
            : Dense.dot(
                traces, 0, device.prepared(setting.input()).expectations(), 0, traces.length);
    double[] weights = {
      probability(setting, (seen + mean) / 2),
      probability(setting, (seen - mean) / 2),
      probability(setting, 1 - seen)
    };
    double[] counts = Sampling.multinomial(shots, weights, random);
    return (counts[0] - counts[1]) / shots;
  }

  private double blur(double mean) {
    return rounded(exact || sigma == 0 ? mean : mean + sigma * gaussian.sample());
  }

  /** Shots times a probability, without the binary tail that the plain product has. */
  private double scaled(double probability) {
    return Math.rint(probability * GRID) * shots / GRID;
  }

  private static double probability(Measurement setting, double value) {
    if (value < -SLACK || value > 1 + SLACK) {
      throw new BadInputException(
          setting.label()
              + ": an outcome has probability "
              + (float) value
              + ", so the target is not physical and cannot be measured");
    }
    return rounded(Math.max(0, Math.min(1, value)));
  }

  private static double rounded(double value) {
    return Math.rint(value * GRID) / GRID + 0.0;
  }
}
