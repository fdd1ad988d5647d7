package org.chifit.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.scalar.ComplexNumber;

class EigenTest {
  private static final double TOLERANCE = 1e-14;

  @ParameterizedTest
  @EnumSource(Spectra.class)
  void bothKernelSetsRecoverAKnownSpectrum(Spectra spectrum) {
    for (int n : new int[] {1, 2, 3, 4, 8, 9, 16, 37}) {
      check(spectrum, n, 1, n);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1e-139, 1e139, 1e160, 1e300})
  void accuracyDoesNotDependOnScale(double scale) {
    check(Spectra.RANDOM, 11, scale, 1);
    check(Spectra.DEGENERATE, 11, scale, 2);
  }

  @Property(tries = 100, seed = "7")
  void anySmallMatrixIsDecomposed(
      @ForAll Spectra spectrum, @ForAll @IntRange(min = 1, max = 18) int n, @ForAll long seed) {
    check(spectrum, n, 1, seed);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 6})
  void aProjectionWithATraceShiftsTheSpectrum(double kept) {
    double[] values = {-1, 0.5, 1, 2, 4};
    double[][] z = Spectra.basis(5, true, new Random(3));
    double shift = kept < 1 ? 4 - kept : (7.5 - kept) / 4;
    double[] shifted = positivePart(Arrays.stream(values).map(v -> v - shift).toArray());
    double[] out = new double[25];
    assertEquals(
        shift,
        new PositiveCone(5).projectWithTrace(Spectra.packed(values, z[0], z[1]), kept, out),
        1e-13);
    assertArrayEquals(Spectra.packed(shifted, z[0], z[1]), out, 1e-13);
  }

  /** Moreau's conditions, at a size whose work is shared, while threads compete for the help. */
  @Test
  void aLargeProjectionIsExactAndTheSameOnAnyThread() {
    int n = 275;
    double[] a = new Random(4).doubles((long) n * n, -1, 1).toArray();
    PositiveCone cone = new PositiveCone(n);
    double[] alone = new double[n * n];
    cone.project(a, alone);
    double[] rest = IntStream.range(0, n * n).mapToDouble(k -> alone[k] - a[k]).toArray();
    assertTrue(Math.min(cone.leastEigenvalue(alone), cone.leastEigenvalue(rest)) > -1e-12);
    assertEquals(0, Dense.dot(alone, 0, rest, 0, n * n), 1e-10);
    Spectra.kernelSets().parallelStream()
        .forEach(
            kernels -> {
              double[] out = new double[n * n];
              new PositiveCone(n).project(kernels, a, out);
              assertArrayEquals(alone, out);
            });
  }

  @ParameterizedTest
  @EnumSource(Spectra.class)
  void largeSymmetricMatricesHaveOrthonormalEigenvectors(Spectra spectrum) {
    int n = 270;
    Random random = new Random(5);
    double[][] q = Spectra.basis(n, false, random);
    double[] a = Spectra.packed(spectrum.values(n, random), q[0], q[1]);
    SymmetricEigen eigen = SymmetricEigen.of(n, a);
    double[] image = new double[n];
    for (int k = 0; k < n; k++) {
      double[] z = Arrays.copyOfRange(eigen.vectors(), k * n, (k + 1) * n);
      Dense.times(n, n, a, z, image);
      Dense.axpy(-eigen.values()[k], z, 0, image, 0, n);
      assertArrayEquals(new double[n], image, 1e-13);
      Dense.times(n, n, eigen.vectors(), z, image);
      image[k] -= 1;
      assertArrayEquals(new double[n], image, 1e-12);
    }
  }

  private static void check(Spectra spectrum, int n, double scale, long seed) {
    Random random = new Random(seed);
    double[] values =
        Arrays.stream(spectrum.values(n, random)).map(x -> x * scale).sorted().toArray();
    double[][] z = Spectra.basis(n, true, random);
    double[] hermitian = Spectra.packed(values, z[0], z[1]);
    double[][] q = Spectra.basis(n, false, random);
    double[] symmetric = Spectra.packed(values, q[0], q[1]);
    double[] projection = Spectra.packed(positivePart(values), z[0], z[1]);
    PositiveCone cone = new PositiveCone(n);
    double[] out = new double[n * n];
    for (Kernels kernels : Spectra.kernelSets()) {
      HermitianEigen complex = HermitianEigen.ofPacked(kernels, n, hermitian);
      assertArrayEquals(values, complex.values(), TOLERANCE * scale);
      assertDecomposes(
          hermitian, complex.values(), complex.vectorsRe(), complex.vectorsIm(), scale);
      SymmetricEigen real = SymmetricEigen.of(kernels, n, symmetric);
      assertArrayEquals(values, real.values(), TOLERANCE * scale);
      assertDecomposes(symmetric, real.values(), real.vectors(), new double[n * n], scale);
      cone.project(kernels, hermitian, out);
      assertArrayEquals(projection, out, TOLERANCE * scale);
      assertEquals(values[0], cone.leastEigenvalue(kernels, hermitian), TOLERANCE * scale);
    }
  }

  private static double[] positivePart(double[] values) {
    return Arrays.stream(values).map(x -> Math.max(x, 0)).toArray();
  }

  private static void assertDecomposes(
      double[] packed, double[] values, double[] re, double[] im, double norm) {
    int n = values.length;
    assertArrayEquals(packed, Spectra.packed(values, re, im), TOLERANCE * norm);
    for (int k = 0; k < n; k++) {
      for (int l = 0; l <= k; l++) {
        assertArrayEquals(
            new double[] {k == l ? 1 : 0, 0}, Spectra.overlap(n, re, im, l, k), TOLERANCE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 16, 40})
  void eigenvaluesAgreeWithOjAlgo(int n) {
    double[] packed = Spectra.gaussian(n * n, new Random(n));
    double[] re = new double[n * n];
    double[] im = new double[n * n];
    GenericStore<ComplexNumber> matrix = GenericStore.C128.make(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        re[i * n + j] = (packed[i * n + j] + packed[j * n + i]) / 2;
        im[i * n + j] = (packed[i * n + j] - packed[j * n + i]) / 2;
        matrix.set(i, j, ComplexNumber.of(re[i * n + j], im[i * n + j]));
      }
    }
    Eigenvalue<ComplexNumber> outside = Eigenvalue.C128.make(matrix, true);
    assertTrue(outside.decompose(matrix));
    double[] expected = outside.getEigenvalues().toRawCopy1D();
    Arrays.sort(expected);
    assertArrayEquals(expected, HermitianEigen.of(ComplexMatrix.of(n, n, re, im)).values(), 1e-12);
    for (Kernels kernels : Spectra.kernelSets()) {
      assertArrayEquals(expected, HermitianEigen.ofPacked(kernels, n, packed).values(), 1e-12);
    }
  }

  @Test
  void aDiagonalMatrixLosesItsNegativeEntriesAndTheRestAreCounted() {
    double[] out = new double[16];
    PositiveCone cone = new PositiveCone(4);
    for (Kernels kernels : Spectra.kernelSets()) {
      cone.project(kernels, new double[] {2, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3}, out);
      assertArrayEquals(new double[] {2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3}, out, 0);
      assertEquals(2, cone.rank());
    }
  }

  @Test
  void gluedWilkinsonMatricesKeepOrthogonalVectors() {
    int n = 63;
    double[] a = new double[n * n];
    for (int i = 0; i < n; i++) {
      a[i * n + i] = Math.abs(i % 21 - 10);
      if (i > 0) {
        a[i * n + i - 1] = i % 21 == 0 ? 1e-13 : 1;
        a[(i - 1) * n + i] = a[i * n + i - 1];
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(n, a);
    assertDecomposes(a, eigen.values(), eigen.vectors(), new double[n * n], 11);
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOM", "DEGENERATE"})
  void aLargeProjectionIsAccurate(Spectra spectrum) {
    int n = 261;
    Random random = new Random(3);
    double[] values = spectrum.values(n, random);
    double[][] z = Spectra.basis(n, true, random);
    double[] out = new double[n * n];
    new PositiveCone(n).project(Spectra.packed(values, z[0], z[1]), out);
    assertArrayEquals(Spectra.packed(positivePart(values), z[0], z[1]), out, TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void anEntryThatIsNotFiniteGivesNanAndLeavesTheWorkspaceUsable(double bad) {
    int n = 9;
    double[] good = Spectra.gaussian(n * n, new Random(4));
    double[] spoiled = good.clone();
    spoiled[13] = bad;
    double[] expected = new double[n * n];
    new PositiveCone(n).project(good, expected);
    for (Kernels kernels : Spectra.kernelSets()) {
      PositiveCone cone = new PositiveCone(n);
      double[] out = new double[n * n];
      cone.project(kernels, spoiled, out);
      assertTrue(Arrays.stream(out).allMatch(Double::isNaN));
      assertEquals(Double.NaN, cone.leastEigenvalue(kernels, spoiled));
      assertEquals(Double.NaN, HermitianEigen.ofPacked(kernels, n, spoiled).values()[0]);
      assertEquals(Double.NaN, SymmetricEigen.of(kernels, n, spoiled).values()[0]);
      cone.project(kernels, good, out);
      assertArrayEquals(expected, out);
    }
  }

  @Property(tries = 40, seed = "11")
  void bitsDependNeitherOnTheKernelsNorOnEarlierProjections(
      @ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[] a = Spectra.gaussian(n * n, random);
    double[] expected = new double[n * n];
    new PositiveCone(n).project(PlainKernels.INSTANCE, a, expected);
    PositiveCone used = new PositiveCone(n);
    double[] out = new double[n * n];
    for (Kernels kernels : Spectra.kernelSets()) {
      used.project(kernels, Spectra.gaussian(n * n, random), out);
      used.project(kernels, a, out);
      assertArrayEquals(expected, out);
      assertArrayEquals(
          SymmetricEigen.of(PlainKernels.INSTANCE, n, a).vectors(),
          SymmetricEigen.of(kernels, n, a).vectors());
    }
  }
}
