package org.chifit.verdict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.chifit.Text;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.verdict.Diagnosis.Kind;
import org.jspecify.annotations.Nullable;

/** Tests whether the rows that an ignored column tells apart are repeats of one experiment. */
final class Pooling {
  private static final double LEVEL = 1e-3;

  /** One configuration in one part: the weighted mean of its values. */
  private static final class Mean {
    final double[] values;
    double weight;

    Mean(int equations) {
      values = new double[equations];
    }

    void add(double share, IntToDoubleFunction value) {
      weight += share;
      for (int k = 0; k < values.length; k++) {
        values[k] += share / weight * (value.applyAsDouble(k) - values[k]);
      }
    }
  }

  private final boolean counted;
  private final double floor;
  private double squares;
  private double freedom;

  /** Pairs of counts of one setting that share an outcome, less those that share none. */
  private int overlapping;

  /** By part: the product of its deviations with the common signal, and that product's variance. */
  private final Map<String, double[]> alongSignal = new HashMap<>();

  private Pooling(Map<String, Dataset> parts, NoiseLaw law) {
    counted = law instanceof Counting;
    // The signal of counts is how far they are from their average.
    floor = counted ? Arrays.stream(law.data().values()).average().orElseThrow() : 0;
    Map<String, Map<String, Mean>> byLabel = new HashMap<>();
    parts.forEach(
        (name, part) -> {
          for (Measurement row : part.measurements()) {
            double weight =
                counted ? row.precision() : part.hasSigma() ? Math.pow(row.precision(), -2) : 1;
            byLabel
                .computeIfAbsent(row.label(), unused -> new HashMap<>())
                .computeIfAbsent(name, unused -> new Mean(row.equations()))
                .add(weight, k -> counted ? row.reading(k) / row.precision() : row.value(k));
          }
        });
    for (Map<String, Mean> repeats : byLabel.values()) {
      if (repeats.size() > 1) {
        add(repeats, law.isNormalised());
      }
    }
  }

  /** The first column whose parts disagree, or null. */
  static @Nullable Diagnosis of(Evidence evidence) {
    for (Map.Entry<String, Map<String, Dataset>> column : evidence.reading().parts().entrySet()) {
      Map<String, Dataset> parts = column.getValue();
      Dataset first = parts.values().iterator().next();
      // The parts are as they were read, and a stated noise is that of the scaled values.
      NoiseLaw law =
          NoiseLaw.of(
              first, evidence.fit().sigma() / Math.abs(evidence.reading().relabelling().scale()));
      if (parts.size() > 1 && new Pooling(parts, law).disagrees(law)) {
        String title = Text.oneLine(column.getKey());
        return new Diagnosis(
            Kind.POOLED,
            "The ignored column "
                + title
                + " tells apart "
                + parts.size()
                + " experiments whose values differ by more than their noise. They were pooled as one.",
            "--each " + (title.matches("[\\w.-]+") ? title : "'" + title + "'"));
      }
    }
    return null;
  }

  /** Pearson's test of homogeneity for counts, and the analysis of variance for other values. */
  private void add(Map<String, Mean> repeats, boolean normalised) {
    Mean all = new Mean(repeats.values().iterator().next().values.length);
    repeats.values().forEach(part -> all.add(part.weight, k -> part.values[k]));
    double centre = normalised ? Vectors.squaredNorm(all.values) : floor;
    int cells = 0;
    boolean shared = !normalised;
    for (int k = 0; k < all.values.length; k++) {
      if (counted && all.values[k] == 0) {
        continue;
      }
      cells++;
      int seenIn = 0;
      for (Map.Entry<String, Mean> entry : repeats.entrySet()) {
        Mean part = entry.getValue();
        double deviation = part.values[k] - all.values[k];
        squares += part.weight * deviation * deviation / (counted ? all.values[k] : 1);
        seenIn += part.values[k] > 0 ? 1 : 0;
        double[] sums = alongSignal.computeIfAbsent(entry.getKey(), unused -> new double[2]);
        double signal = all.values[k] - centre;
        sums[0] += part.weight * deviation * signal;
        sums[1] += part.weight * signal * signal * (counted ? all.values[k] : 1);
      }
      shared |= seenIn > 1;
    }
    freedom += (repeats.size() - 1.0) * (cells - (normalised ? 1 : 0));
    overlapping += shared ? 1 : -1;
  }

  private boolean disagrees(NoiseLaw law) {
    // A column that only restates the outcome splits every setting into parts with none in common.
    if (freedom < 1 || overlapping <= 0) {
      return false;
    }
    // Most sweeps change the strength of the signal, which one figure for each part shows best.
    double along = 0;
    for (double[] sums : alongSignal.values()) {
      along += sums[1] > 0 ? sums[0] * sums[0] / sums[1] : 0;
    }
    double taken = alongSignal.size() - 1;
    if (law.isKnown()) {
      double variance = counted ? 1 : law.sigma() * law.sigma();
      return isRare(squares / variance, freedom) || isRare(along / variance, taken);
    }
    double ratio = along / taken / (Math.max(0, squares - along) / (freedom - taken));
    return freedom > taken
        && ratio > 1
        && FDistribution.of(taken, freedom - taken).survivalProbability(ratio) < LEVEL;
  }

  private static boolean isRare(double chiSquared, double degrees) {
    return chiSquared > degrees
        && ChiSquaredDistribution.of(degrees).survivalProbability(chiSquared) < LEVEL;
  }
}
