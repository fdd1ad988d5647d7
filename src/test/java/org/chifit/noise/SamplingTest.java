package org.chifit.noise;

import static org.chifit.simulate.Bench.assertMoments;
import static org.chifit.simulate.Bench.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingTest {
  @ParameterizedTest
  @CsvSource({
    "7, 0.3",
    "33, 0.5",
    "100, 0.93",
    "1000, 0.002",
    "1000000000, 0.37",
    "1000000000, 2e-9"
  })
  void binomialDrawsHaveTheBinomialDistribution(int trials, double p) {
    var random = random(trials);
    int n = 5000;
    double[] sample =
        DoubleStream.generate(() -> (double) Sampling.binomial(trials, p, random))
            .limit(n)
            .toArray();
    assertMoments(trials * p, trials * p * (1 - p), sample);
    // By the Dvoretzky–Kiefer–Wolfowitz inequality, a larger gap has a probability below 1e-5.
    var exact = BinomialDistribution.of(trials, p);
    for (double level : new double[] {0.05, 0.25, 0.5, 0.75, 0.95}) {
      int k = exact.inverseCumulativeProbability(level);
      double share = (double) Arrays.stream(sample).filter(value -> value <= k).count() / n;
      assertEquals(exact.cumulativeProbability(k), share, 2.5 / Math.sqrt(n));
    }
  }

  @Test
  void multinomialCountsAddUpAndSkipImpossibleOutcomes() {
    var random = random(1);
    double[] weights = {0, 1, 0, 6, 3, 0, 0};
    double[] differences = new double[4000];
    for (int k = 0; k < differences.length; k++) {
      double[] counts = Sampling.multinomial(200, weights, random);
      assertEquals(200, counts[1] + counts[3] + counts[4]);
      differences[k] = counts[3] - counts[1];
    }
    assertMoments(200 * 0.5, 200 * (0.7 - 0.5 * 0.5), differences);
  }

  @Test
  void everySubsetIsEquallyLikely() {
    var random = random(2);
    Map<String, Integer> seen = new HashMap<>();
    for (int k = 0; k < 10_000; k++) {
      seen.merge(Arrays.toString(Sampling.subset(5, 3, random)), 1, Integer::sum);
    }
    assertEquals(10, seen.size());
    assertTrue(seen.values().stream().allMatch(count -> Math.abs(count - 1000) < 5 * 30));
  }
}
