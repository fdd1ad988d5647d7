package org.chifit.simulate;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;
import org.junit.jupiter.api.function.Executable;

/** Errors written out as Kraus operators, and shared assertions. */
public final class Bench {
  private Bench() {}

  public static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  static Channel pauliChannel(double x, double y, double z) {
    return Kraus.of(
            List.of(
                Paulis.matrix("I").scale(Math.sqrt(1 - x - y - z)),
                Paulis.matrix("X").scale(Math.sqrt(x)),
                Paulis.matrix("Y").scale(Math.sqrt(y)),
                Paulis.matrix("Z").scale(Math.sqrt(z))))
        .channel();
  }

  static Channel damping(double gamma) {
    return Kraus.of(
            List.of(
                ComplexMatrix.ofReal(2, 2, 1, 0, 0, Math.sqrt(1 - gamma)),
                ComplexMatrix.ofReal(2, 2, 0, Math.sqrt(gamma), 0, 0)))
        .channel();
  }

  static ComplexMatrix apply(Kraus kraus, ComplexMatrix input) {
    return kraus.operators().stream()
        .map(k -> k.times(input).times(k.adjoint()))
        .reduce(ComplexMatrix::plus)
        .orElseThrow();
  }

  /** Asserts a mean and a variance, each to five standard errors taken from the sample. */
  public static void assertMoments(double mean, double variance, double[] sample) {
    double sum = 0;
    double squares = 0;
    double fourths = 0;
    for (double value : sample) {
      double deviation = value - mean;
      sum += deviation;
      squares += deviation * deviation;
      fourths += Math.pow(deviation, 4);
    }
    int n = sample.length;
    assertTrue(Math.abs(sum / n) <= 5 * Math.sqrt(variance / n), "mean " + (mean + sum / n));
    double spread = Math.sqrt((fourths / n - Math.pow(squares / n, 2)) / n);
    assertTrue(Math.abs(squares / n - variance) <= 5 * spread, "variance " + squares / n);
  }

  static void assertRefused(String part, Executable action) {
    String message = String.valueOf(assertThrows(BadInputException.class, action).getMessage());
    assertTrue(message.contains(part), message);
  }
}
