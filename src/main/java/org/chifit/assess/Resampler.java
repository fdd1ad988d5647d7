package org.chifit.assess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Dense;
import org.chifit.simulate.Sampling;

/** Repeats an experiment in simulation, around given means of {@link Dataset#values()}. */
final class Resampler implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Above this mean a Poisson count is drawn as a Gaussian one, whose skew is off by 3e-5. */
  private static final double LARGEST_POISSON = 1e9;

  private final Dataset data;
  private final double[] means;
  private final boolean lossy;

  private Resampler(Dataset data, double[] means) {
    this.data = data;
    this.means = means;
    lossy =
        data.measurements().stream()
            .anyMatch(m -> m instanceof Counts c && c.total() < c.shots() * (1 - 1e-9));
  }

  /** Takes the measured values for the truth. */
  static Resampler aroundData(Dataset data) {
    return new Resampler(data, data.values());
  }

  /** Takes the estimate for the truth, at the size of signal that the data have. */
  static Resampler aroundEstimate(Fit<?> fit) {
    Dataset data = fit.data();
    double[] means = fit.phi().unweighted().predict(fit.channel());
    double[] values = data.values();
    double factor = 1;
    if (data.kind() == DataKind.COUNTS || data.kind() == DataKind.PROJECTORS) {
      // Only the method linear predicts negative probabilities.
      Arrays.setAll(means, k -> Math.max(0, means[k]));
      if (data.kind() == DataKind.PROJECTORS || fit.trace() != TraceCondition.AT_MOST) {
        factor = total(data, values) / total(data, means);
      }
    } else if (fit.trace() == TraceCondition.FREE || fit.trace() == TraceCondition.PROPORTIONAL) {
      // Not the fit's own scale, which a method with an ε makes as small as it may.
      double[] weighted = fit.phi().weigh(means);
      int rows = weighted.length;
      double square = Dense.dot(weighted, 0, weighted, 0, rows);
      factor = square > 0 ? Dense.dot(weighted, 0, fit.phi().weigh(values), 0, rows) / square : 1;
    }
    for (int k = 0; k < means.length; k++) {
      means[k] *= factor;
    }
    return new Resampler(data, means);
  }

  /** The sum of all counts, if the values were these. */
  private static double total(Dataset data, double[] values) {
    int each = values.length / data.size();
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      Measurement row = data.measurements().get(k / each);
      sum += values[k] * (row instanceof Counts c ? c.shots() : ((ProjectorCount) row).time());
    }
    return sum;
  }

  /**
   * New data in the same configurations. Gaussian noise has the size sigma, or that many times a
   * row's own.
   */
  Dataset draw(double sigma, UniformRandomProvider random) {
    ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    int each = means.length / data.size();
    List<Measurement> drawn = new ArrayList<>(data.size());
    for (Measurement row : data.measurements()) {
      int at = drawn.size() * each;
      if (row instanceof Counts counts) {
        drawn.add(multinomial(counts, at, random));
      } else if (row instanceof Peak peak) {
        double size = data.hasSigma() ? sigma * peak.sigma() : sigma;
        double re = means[at] + size * gaussian.sample();
        double im = means[at + 1] + size * gaussian.sample();
        drawn.add(
            new Peak(peak.input(), peak.rotation(), peak.row(), peak.col(), re, im, peak.sigma()));
      } else if (row instanceof Expectation old) {
        double size = data.hasSigma() ? sigma * old.sigma() : sigma;
        // A listed ⟨I…I⟩ = 1 was not measured.
        boolean given = old.value() == 1 && old.observable().chars().allMatch(c -> c == 'I');
        double value = given ? 1 : means[at] + size * gaussian.sample();
        drawn.add(new Expectation(old.input(), old.observable(), value, old.sigma()));
      } else if (row instanceof ProjectorCount old) {
        double mean = means[at] * old.time();
        double count =
            mean > LARGEST_POISSON
                ? Math.rint(mean + Math.sqrt(mean) * gaussian.sample())
                : Sampling.poisson(mean, random);
        drawn.add(new ProjectorCount(old.input(), old.projector(), count, old.time()));
      }
    }
    return data.remeasured(drawn);
  }

  private Counts multinomial(Counts setting, int at, UniformRandomProvider random) {
    int outcomes = 1 << setting.outputQubits();
    double[] weights = Arrays.copyOf(Arrays.copyOfRange(means, at, at + outcomes), outcomes + 1);
    double seen = Arrays.stream(weights).sum();
    weights[outcomes] = lossy || seen == 0 ? Math.max(0, 1 - seen) : 0;
    long trials = Math.max(1, Math.round(setting.shots()));
    double[] counts = Arrays.copyOf(Sampling.multinomial(trials, weights, random), outcomes);
    return new Counts(setting.input(), setting.basis(), counts, (double) trials);
  }
}
