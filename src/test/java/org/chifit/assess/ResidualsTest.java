package org.chifit.assess;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.ProjectorCount;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;

class ResidualsTest {
  private static final ProductState NONE = ProductState.NONE;

  private static Dataset twice(double sigma) {
    return Dataset.of(
        List.of(new Expectation(NONE, "Y", 0.5, sigma), new Expectation(NONE, "Y", 0.3, sigma)));
  }

  @Test
  void gaussianResidualsAreDividedByWhicheverNoiseIsKnown() {
    Residuals plain = new Residuals(Estimator.linear().fit(twice(Double.NaN)));
    assertFalse(plain.standardised());
    assertArrayEquals(new double[] {0.1, -0.1}, plain.values(), 1e-9);
    Residuals given = new Residuals(Estimator.linear().noise(0.05).fit(twice(Double.NaN)));
    assertArrayEquals(new double[] {2, -2}, given.values(), 1e-9);
    Residuals column = new Residuals(Estimator.linear().fit(twice(0.025)));
    assertArrayEquals(new double[] {4, -4}, column.values(), 1e-9);
    assertTrue(given.standardised() && column.standardised());
  }

  @Test
  void manyProjectorCountsDeviateInUnitsOfTheRootOfTheirMean() {
    ProductState right = ProductState.parse("R");
    Dataset data =
        Dataset.of(
            List.of(
                new ProjectorCount(NONE, right, 1_003_000, 2),
                new ProjectorCount(NONE, right, 997_000, 2),
                new ProjectorCount(NONE, ProductState.parse("L"), 200_000, 1)));
    assertArrayEquals(
        new double[] {3, -3, 0}, new Residuals(Estimator.linear().fit(data)).values(), 0.01);
  }

  @Test
  void manyTrialsDeviateInBinomialStandardErrorsAndAreNamedByOutcome() {
    // The two settings disagree about ZI, whose fit is 0. That moves each frequency by 0.001.
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(NONE, "ZX", new double[] {251e3, 251e3, 249e3, 249e3}),
                new Counts(NONE, "ZY", new double[] {249e3, 249e3, 251e3, 251e3})));
    Residuals residuals = new Residuals(Estimator.linear().fit(data));
    assertEquals(1000 / Math.sqrt(1e6 * 0.25 * 0.75), residuals.values()[6], 0.01);
    assertEquals("basis ZY, outcome 10", residuals.label(6));
  }
}
