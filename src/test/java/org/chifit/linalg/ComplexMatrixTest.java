package org.chifit.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.BadInputException;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;

class ComplexMatrixTest {
  private static ComplexMatrix sample(int rows, int cols, Random random) {
    return ComplexMatrix.of(
        rows,
        cols,
        random.doubles((long) rows * cols, -1, 1).toArray(),
        random.doubles((long) rows * cols, -1, 1).toArray());
  }

  private static void assertNear(ComplexMatrix expected, ComplexMatrix actual) {
    assertEquals(0, expected.minus(actual).largestModulus(), 1e-11);
  }

  @Property(tries = 20, seed = "1")
  void productsAndAdjointsAgreeWithEjml(
      @ForAll @IntRange(min = 1, max = 9) int n, @ForAll long seed) {
    Random random = new Random(seed);
    ComplexMatrix a = sample(n, 3, random);
    ComplexMatrix b = sample(3, n + 1, random);
    ZMatrixRMaj product = new ZMatrixRMaj(n, n + 1);
    CommonOps_ZDRM.mult(a.toEjml(), b.toEjml(), product);
    assertNear(ComplexMatrix.fromEjml(product), a.times(b));
    assertEquals(
        ComplexMatrix.fromEjml(CommonOps_ZDRM.transposeConjugate(a.toEjml(), null)), a.adjoint());
    assertEquals(a.adjoint(), a.transpose().conjugate());
    assertNear(a.times(b).kron(b.times(b.adjoint())), a.kron(b).times(b.kron(b.adjoint())));
  }

  @Property(tries = 20, seed = "2")
  void hermitianFunctionsObeyTheirDefinitions(
      @ForAll @IntRange(min = 1, max = 9) int n, @ForAll long seed) {
    ComplexMatrix a = sample(n, n, new Random(seed));
    ComplexMatrix h = a.times(a.adjoint());
    assertNear(h, ComplexMatrix.ofPacked(n, h.packed()));
    assertEquals(h.re(0, n - 1) + h.im(0, n - 1), h.packed()[n - 1], 1e-13);
    assertEquals(h.trace(), a.frobeniusNorm() * a.frobeniusNorm(), 1e-11);
    assertNear(h, h.sqrt().times(h.sqrt()));
    ComplexMatrix term = ComplexMatrix.identity(n);
    ComplexMatrix series = term;
    for (int k = 1; k < 40; k++) {
      term = term.times(h).scale(0, -0.1 / k);
      series = series.plus(term);
    }
    assertNear(series, h.evolution(0.1));
  }

  @Test
  void arraysAreCopiedInAndOut() {
    double[] entries = {1, 2};
    ComplexMatrix matrix = ComplexMatrix.of(1, 2, entries, entries);
    entries[0] = 9;
    matrix.realParts()[1] = 9;
    assertEquals("1.0+1.0i, 2.0+2.0i", matrix.toString());
  }

  @Test
  void mismatchedShapesAreRefused() {
    ComplexMatrix wide = ComplexMatrix.zero(2, 3);
    assertThrows(BadInputException.class, () -> wide.times(wide));
    assertThrows(BadInputException.class, () -> wide.plus(wide.transpose()));
    assertThrows(BadInputException.class, wide::packed);
    assertThrows(BadInputException.class, () -> ComplexMatrix.ofReal(2, 2, 1, 2, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> wide.re(0, 3));
  }
}
