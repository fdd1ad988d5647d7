package org.chifit.simulate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.linalg.Dense;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.noise.Sampling;
import org.chifit.operator.Channel;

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
  private final NoiseLaw law;

  /** Tr Λ(P)/d for each input Pauli P. */
  private final double[] traces;

  private final boolean lossless;
  private final Device device;

  Scatter(
      NoiseLaw law, NoiseModel model, Channel truth, Device device, UniformRandomProvider random) {
    this.device = device;
    this.exact = model.isExact();
    this.shots = model.shots().orElse(0);
    this.sigma = model.strength(Effect.GAUSSIAN)[0];
    this.random = random;
    this.law = law;
    this.traces = traces(truth, law.data());
    this.lossless = truth.traceDefect() < 1e-9;
  }

  /** A Pauli that acts on a bystander keeps its trace of 0. */
  private static double[] traces(Channel truth, Dataset data) {
    double[] own = Arrays.copyOf(truth.coordinates(), 1 << (2 * truth.inputQubits()));
    List<Integer> gateOn = data.setup().gateOn();
    if (gateOn.isEmpty()) {
      return own;
    }
    int width = data.measurements().get(0).input().qubits();
    double[] all = new double[1 << (2 * width)];
    for (int pauli = 0; pauli < own.length; pauli++) {
      int wide = 0;
      for (int k = 0; k < gateOn.size(); k++) {
        wide |= ((pauli >> (2 * (gateOn.size() - 1 - k))) & 3) << (2 * (width - 1 - gateOn.get(k)));
      }
      all[wide] = own[pauli];
    }
    return all;
  }

  /** The configuration with values around these means. */
  Measurement draw(Measurement configuration, double[] means) {
    double[] own = Arrays.copyOf(means, configuration.equations());
    if (law instanceof Counting) {
      return counted(configuration, own);
    }
    if (!exact && shots > 0) {
      own[0] = average(configuration, own[0]);
    }
    double[] values = exact || sigma == 0 ? own : law.sample(own, sigma, random);
    Arrays.setAll(values, k -> rounded(values[k]));
    return configuration.with(values, Double.NaN);
  }

  private Measurement counted(Measurement setting, double[] means) {
    double[] chances = new double[means.length + 1];
    double lost = 1;
    for (int outcome = 0; outcome < means.length; outcome++) {
      chances[outcome] = probability(setting, means[outcome]) + setting.background() / shots;
      lost -= means[outcome];
    }
    chances[means.length] = lossless ? 0 : probability(setting, lost);
    double[] counts =
        exact
            ? Arrays.stream(chances, 0, means.length).map(this::scaled).toArray()
            : law.sample(chances, shots, random);
    // The shots of an unknown flux are that flux, over one unit of time.
    return setting.with(counts, law.hasUnknownFlux() ? 1 : lossless ? 0 : shots);
  }

  /** The mean of the shots' eigenvalues ±1, in which a lost trial counts as 0. */
  private double average(Measurement setting, double mean) {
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
