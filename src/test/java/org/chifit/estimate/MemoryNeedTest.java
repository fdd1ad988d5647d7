package org.chifit.estimate;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;

class MemoryNeedTest {
  /** Each array of a six-qubit process takes 128 MB. */
  @Test
  void aFitTooLargeForTheHeapIsRefusedWithItsEstimate() {
    assumeTrue(Runtime.getRuntime().maxMemory() < 2L << 30);
    Dataset data =
        Dataset.of(List.of(new Expectation(ProductState.parse("01+r01"), "XYZXYZ", 0.5)));
    String message =
        assertThrows(BadInputException.class, () -> Estimator.leastSquares().fit(data))
            .getMessage();
    assertTrue(
        message.matches("this fit needs about \\d{4} MB, and Java has \\d+ MB.*-Xmx.*"), message);
  }
}
