package org.chifit.solver.interior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorisationsTest {
  /** Two blocks that this coupling joins, or a multiple of I plus that coupling. */
  @Property(tries = 60, seed = "3")
  void aSpectrumRebuildsItsMatrix(
      @ForAll @IntRange(min = 1, max = 8) int n,
      @ForAll @IntRange(max = 18) int decades,
      @ForAll boolean degenerate,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] packed = new double[n * n];
    for (int k = 0; k < packed.length; k++) {
      boolean within = !degenerate && 2 * (k / n) / n == 2 * (k % n) / n;
      packed[k] = random.nextGaussian() * (within ? 1 : Math.pow(10, -decades));
      packed[k] += k / n == k % n ? 20 : 0;
    }
    Spectrum spectrum = Spectrum.of(n, packed);
    ComplexMatrix root = spectrum.vectorsTimesPower(0.5);
    assertArrayEquals(packed, root.times(root.adjoint()).packed(), 1e-12);
    ComplexMatrix vectors = spectrum.vectorsTimesPower(0);
    assertArrayEquals(
        ComplexMatrix.identity(n).packed(), vectors.adjoint().times(vectors).packed(), 1e-14);
    assertEquals(
        ComplexMatrix.ofPacked(n, packed).eigenvalues()[0], Spectrum.least(n, packed), 1e-12);
  }

  /** The matrix min(i, j) + 1 has the second difference as its inverse. */
  @ParameterizedTest
  @ValueSource(ints = {2, 256, 600})
  void tilesSolveAsOneMatrix(int n) {
    double[] b = new Random(n).doubles(n).toArray();
    double[] expected = new double[n];
    Arrays.setAll(expected, i -> b[i] - (i > 0 ? b[i - 1] : 0) + (i < n - 1 ? b[i] - b[i + 1] : 0));
    TiledCholesky factors = TiledCholesky.of(n, (i, j) -> Math.min(i, j) + 1, () -> {});
    assertArrayEquals(expected, factors.solve(b), 1e-9);
    assertNull(TiledCholesky.of(n, (i, j) -> i != j ? 0 : i < n - 1 ? 1 : -1, () -> {}));
  }
}
