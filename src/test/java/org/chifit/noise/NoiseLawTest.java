package org.chifit.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.batch.Seeds;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.Vectors;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each law's draws have the moments that it states. */
class NoiseLawTest {
  private static final int REPEATS = 4000;

  private static Stream<NoiseLaw> laws() {
    ProductState none = ProductState.NONE;
    return Stream.of(
        NoiseLaw.of(
            Dataset.of(
                List.of(
                    new Counts(none, "X", new double[] {7000, 3000}),
                    new Counts(none, "Z", new double[] {1000, 2000}, 4000)))),
        NoiseLaw.of(
            Dataset.of(
                List.of(
                    new ProjectorCount(none, ProductState.parse("H"), 9000, 2),
                    new ProjectorCount(none, ProductState.parse("D"), 4000, 0.5)))),
        NoiseLaw.of(Dataset.of(List.of(new Peak(none, "X", 1, 2, 0.3, -0.1))), 0.02),
        NoiseLaw.of(
            Dataset.of(
                List.of(
                    new Expectation(none, "X", 0.3, 0.1),
                    new Expectation(none, "Y", 0.1, 0.001)))));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsScatterAsTheLawSays(NoiseLaw law) {
    double[] means = law.data().values();
    CoefficientMatrix phi = CoefficientMatrix.of(law.data());
    UniformRandomProvider random = Seeds.random(1);
    double[] first = new double[means.length];
    first[0] = 1;
    double squares = 0;
    double firstSquare = 0;
    double standardised = 0;
    for (int k = 0; k < REPEATS; k++) {
      double[] values = law.draw(means, random).values();
      double[] error = phi.weigh(Vectors.plus(values, -1, means));
      squares += Vectors.dot(error, error) / REPEATS;
      firstSquare += error[0] * error[0] / REPEATS;
      standardised += Math.pow(law.residual(0, values[0], means[0]), 2) / REPEATS;
    }
    // Four standard errors of a variance.
    double tolerance = 4 * Math.sqrt(2.0 / REPEATS);
    assertEquals(1, squares / law.squaredResidual().mean(), tolerance);
    assertEquals(1, firstSquare / law.factor(phi, 0).variance(first), tolerance);
    assertEquals(1, standardised, tolerance);
  }

  @Test
  void aStatedSigmaJudgesProbabilitiesButNotTrueCounts() {
    Dataset counts = Dataset.of(List.of(new Counts(ProductState.NONE, "X", new double[] {7, 3})));
    Dataset shares =
        Dataset.of(List.of(new Counts(ProductState.NONE, "X", new double[] {0.7, 0.3})));
    assertInstanceOf(Multinomial.class, NoiseLaw.of(counts, 0.1));
    assertEquals(0.1, NoiseLaw.of(shares, 0.1).sigma());
    assertEquals(0.1, NoiseLaw.preferring(counts, 0.1).sigma());
  }
}
