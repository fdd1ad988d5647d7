package org.chifit.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseTest {
  @ParameterizedTest
  @CsvSource({
    "4,4,16384",
    "33,131,270",
    "5,40,300",
    "9,150,43",
    "1,70,301",
    "300,4,4",
    "3,0,5",
    "261,140,259"
  })
  void blocksDoNotChangeTheBitsOfAProduct(int m, int k, int n) {
    Random random = new Random(m);
    double[] a = Spectra.gaussian(m * k, random);
    double[] b = Spectra.gaussian(k * n, random);
    double[] expected = new double[m * n];
    for (int i = 0; i < m * n; i++) {
      for (int p = 0; p < k; p++) {
        expected[i] += a[i / n * k + p] * b[p * n + i % n];
      }
    }
    double[] c = Spectra.gaussian(m * n, random);
    Dense.multiply(m, k, n, a, b, c);
    assertArrayEquals(expected, c);
    for (Kernels kernels : Spectra.kernelSets()) {
      Arrays.fill(c, 0);
      Products.multiplyAdd(kernels, m, k, n, a, b, c);
      assertArrayEquals(expected, c);
    }
  }

  @Property(tries = 60, seed = "1")
  void anyShapeOfProductMatchesItsDefinition(
      @ForAll @IntRange(max = 13) int m,
      @ForAll @IntRange(max = 13) int k,
      @ForAll @IntRange(max = 45) int n) {
    blocksDoNotChangeTheBitsOfAProduct(m, k, n);
  }

  @Property(tries = 60, seed = "2")
  void matrixVectorProductsMatchTheirDefinitions(
      @ForAll @IntRange(max = 20) int rows, @ForAll @IntRange(max = 50) int cols) {
    Random random = new Random(rows);
    double[] a = Spectra.gaussian(rows * cols, random);
    double[] x = Spectra.gaussian(cols, random);
    double[] y = Spectra.gaussian(rows, random);
    double[] ax = new double[rows];
    double[] ay = new double[cols];
    for (int i = 0; i < rows * cols; i++) {
      ax[i / cols] += a[i] * x[i % cols];
      ay[i % cols] += a[i] * y[i / cols];
    }
    double[] out = y.clone();
    Dense.times(rows, cols, a, x, out);
    assertArrayEquals(ax, out, 1e-13);
    Dense.transposeTimes(rows, cols, a, y, x);
    assertArrayEquals(ay, x, 1e-13);
  }

  @Property(tries = 60, seed = "3")
  void dotAndAxpyKeepToTheirRangesWithTheSameBitsInBothKernelSets(
      @ForAll @IntRange(max = 90) int n) {
    Random random = new Random(n);
    double[] x = Spectra.gaussian(n + 5, random);
    double[] y = Spectra.gaussian(n + 5, random);
    double dot = 0;
    double[] sum = y.clone();
    for (int i = 0; i < n; i++) {
      dot += x[3 + i] * y[1 + i];
      sum[1 + i] += 0.3 * x[3 + i];
    }
    assertEquals(dot, Dense.dot(x, 3, y, 1, n), 1e-13);
    for (Kernels kernels : Spectra.kernelSets()) {
      assertEquals(Dense.dot(x, 3, y, 1, n), kernels.dot(x, 3, y, 1, n));
      double[] out = y.clone();
      kernels.axpy(0.3, x, 3, out, 1, n);
      assertArrayEquals(sum, out);
    }
    Dense.axpy(0.3, x, 3, y, 1, n);
    assertArrayEquals(sum, y);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1", "2,1", "4,1", "8,1", "16,1", "128,1", "8192,1", "1,9", "2,8", "8,3", "32,24", "256,40",
    "2,5000", "4,2048"
  })
  void walshTransformsSumWithTheSignOfTheSharedBits(int rows, int cols) {
    double[] a = new Random(rows).ints((long) rows * cols, -9, 9).asDoubleStream().toArray();
    double[] expected = new double[a.length];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        for (int c = 0; c < cols; c++) {
          expected[i * cols + c] += (1 - 2 * (Integer.bitCount(i & j) & 1)) * a[j * cols + c];
        }
      }
    }
    for (Kernels kernels : Spectra.kernelSets()) {
      double[] out = a.clone();
      Dense.butterflies(kernels, out, 0, out.length, cols);
      assertArrayEquals(expected, out, 0);
    }
    if (cols == 1) {
      double[] shifted = new double[rows + 3];
      System.arraycopy(a, 0, shifted, 3, rows);
      Dense.walsh(shifted, 3, rows);
      assertArrayEquals(expected, Arrays.copyOfRange(shifted, 3, rows + 3), 0);
    }
    Dense.walshRows(a, rows, cols);
    assertArrayEquals(expected, a, 0);
  }
}
