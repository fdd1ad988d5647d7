package org.chifit.passes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Spelling;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.ProductState;
import org.jspecify.annotations.Nullable;

/**
 * Data with passes as equations in the order of their passes, with their noise. The equations of
 * one number of passes are a run, and are cells of a table of effects by inputs.
 */
final class PassData {
  static final int MOST_QUBITS = 3;

  /**
   * A count's variance is taken as its mean, but no less than this, or than the next share of the
   * count. So a mean may pass through 0.
   */
  private static final double LEAST_VARIANCE = 0.5;

  private static final double LEAST_SHARE = 0.25;

  /** The standard deviations within which a mean is near its value. */
  private static final double NEAR = 5;

  /** Exact values count as this noisy, since the prior on the frame must survive rounding. */
  private static final double LEAST_NOISE = 1e-5;

  /** Where the noise is unknown, the first stage takes it to be this. */
  private static final double FIRST_NOISE = 0.01;

  final int qubits;
  final List<ProductState> inputs;
  final List<Spelling> readouts;

  /** The passes of each run, ascending. */
  final int[] passes;

  /** The first equation of each run, and the end of the last. */
  final int[] starts;

  /** How many of each run's equations are independent. */
  final int[] independent;

  final int[] cells;
  final double[] values;
  final boolean counted;
  final boolean noiseIsKnown;

  /** Each equation's trials if it is counted, and else its sigma in units of {@link #noise}. */
  final double[] precisions;

  private double noise;

  /** These data under a stated noise, which may be NaN. */
  PassData(Dataset data, double sigma) {

    NoiseLaw law = NoiseLaw.of(data, sigma);
    counted = law instanceof Counting;
    noiseIsKnown = law.isKnown();
    noise = noiseIsKnown && !counted ? Math.max(law.sigma(), LEAST_NOISE) : FIRST_NOISE;
    qubits = data.inputQubits();
    Map<ProductState, Integer> columns = new LinkedHashMap<>();
    data.measurements().forEach(row -> columns.putIfAbsent(row.input(), columns.size()));
    Map<Spelling, Integer> rows = new LinkedHashMap<>();
    SortedMap<Integer, Dataset> runs = data.byPasses();
    passes = runs.keySet().stream().mapToInt(Integer::intValue).toArray();
    starts = new int[passes.length + 1];
    independent = new int[passes.length];
    cells = new int[data.equations()];
    values = new double[cells.length];
    precisions = new double[cells.length];
    int run = 0;
    int next = 0;
    for (Dataset part : runs.values()) {
      for (Measurement row : part.measurements()) {
        int each = row.equations();
        int first = each * rows.computeIfAbsent(Spelling.of(row), unused -> rows.size());
        for (int k = 0; k < each; k++, next++) {
          cells[next] = (first + k) * columns.size() + columns.getOrDefault(row.input(), 0);
          values[next] = row.value(k);
          precisions[next] = counted || data.hasSigma() ? row.precision() : 1;
        }
        independent[run] += each - (data.kind().listsAllOutcomes() || row.isTrace() ? 1 : 0);
      }
      starts[++run] = next;
    }
    inputs = List.copyOf(columns.keySet());
    readouts = List.copyOf(rows.keySet());
  }

  /** What in such measurements a joint fit does not take, if anything. */
  static @Nullable String obstacle(Dataset data) {
    if (data.inputQubits() > MOST_QUBITS) {
      return "more than " + MOST_QUBITS + " qubits; choose some with --keep";
    }
    if (data.setup().leaks() || NoiseLaw.of(data).losesTrials()) {
      return "trials that leaked or gave no outcome; list every outcome, and leave lost trials out";
    }
    if (!data.setup().gateOn().isEmpty() || data.register() != null) {
      return "bystanders, heralds or detectors";
    }
    return data.isPlain() && !data.kind().hasUnknownFlux()
        ? null
        : "projectors, joint inputs or named read-outs; it needs product inputs, and Pauli bases, expectations or peaks";
  }

  /** The standard deviation of a value that is not counted, or the factor on its sigma. */
  double noise() {
    return noise;
  }

  /** Where the noise is unknown, takes that which makes this χ² equal to its degrees of freedom. */
  void learnNoise(double chiSquared, double freedom) {
    if (!noiseIsKnown && freedom >= 1 && Double.isFinite(chiSquared)) {
      noise = Math.max(LEAST_NOISE, noise * Math.sqrt(chiSquared / freedom));
    }
  }

  /** One over the variance of each of the first equations, around these means. */
  double[] weights(double[] means) {
    double[] weights = new double[means.length];
    for (int k = 0; k < means.length; k++) {
      double n = precisions[k];
      weights[k] =
          counted ? n * n / Math.max(n * means[k], leastVariance(k)) : Math.pow(noise * n, -2);
    }
    return weights;
  }

  /** The derivative of the {@link #loss} in each mean. */
  double[] slopes(double[] means) {
    double[] slopes = weights(means);
    Arrays.setAll(slopes, k -> slopes[k] * (means[k] - values[k]));
    return slopes;
  }

  /**
   * Its second derivative, kept positive. For a small count that is far from the weight, and steps
   * by the weight would overshoot. But where a mean is still far off, the weight leads straight
   * there.
   */
  double[] curvatures(double[] means) {
    double[] curvatures = weights(means);
    for (int k = 0; counted && k < means.length; k++) {
      boolean near = curvatures[k] * Math.pow(means[k] - values[k], 2) < NEAR * NEAR;
      if (near && precisions[k] * means[k] > leastVariance(k)) {
        curvatures[k] *= Math.max(LEAST_SHARE, values[k] / means[k]);
      }
    }
    return curvatures;
  }

  /** The negative log-likelihood of the first equations, less a constant. */
  double loss(double[] means) {
    double sum = 0;
    for (int k = 0; k < means.length; k++) {
      double n = precisions[k];
      if (counted) {
        double count = n * values[k];
        double mean = n * means[k];
        double above = Math.max(mean, leastVariance(k));
        sum += above - count - (count > 0 ? count * Math.log(above / count) : 0);
        sum += (mean - above) * ((mean + above) / 2 - count) / leastVariance(k);
      } else {
        sum += Math.pow((means[k] - values[k]) / (noise * n), 2) / 2;
      }
    }
    return sum;
  }

  private double leastVariance(int equation) {
    return Math.max(LEAST_VARIANCE, LEAST_SHARE * precisions[equation] * values[equation]);
  }
}
