package org.chifit.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  /**
   * The sizes lie on both sides of a block of rows, of one of columns, and of the use of two cores.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64, 65, 330, 700})
  void itSolvesASystemWhoseSolutionIsKnown(int n) {
    Random random = new Random(n);
    double[] root = Spectra.gaussian(n * n, random);
    double[] across = new double[n * n];
    Dense.transpose(root, n, n, across);
    double[] a = new double[n * n];
    Dense.multiply(n, n, n, root, across, a);
    for (int k = 0; k < n; k++) {
      a[k * n + k] += 1;
    }
    double[] x = Spectra.gaussian(n, random);
    double[] b = new double[n];
    Dense.times(n, n, a, x, b);

    Cholesky factor = Cholesky.overwriting(n, a.clone());

    assertArrayEquals(x, factor.solve(b), 1e-9);
    double[] y = factor.solveFactor(x);
    Dense.times(n, n, a, y, b);
    assertEquals(1, Vectors.dot(y, b) / Vectors.squaredNorm(x), 1e-10);
  }

  @Test
  void aMatrixThatIsNotPositiveDefiniteHasNoFactor() {
    assertNull(Cholesky.overwriting(2, new double[] {1, 2, 2, 1}));
    assertNull(Cholesky.overwriting(1, new double[] {Double.NaN}));
  }
}
