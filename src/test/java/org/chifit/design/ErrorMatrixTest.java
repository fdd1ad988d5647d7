package org.chifit.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Peak;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.ReadoutSets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.ProductState;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;

class ErrorMatrixTest {
  private static Dataset state(ReadoutSet readouts) {
    return Design.of(0, readouts).configurations();
  }

  private static Dataset peaks(int inputs, int size, long seed) {
    return Design.of(inputs, ReadoutSet.all(DataKind.PEAKS, 2))
        .sampleRows(size, seed)
        .configurations();
  }

  /** The eigenvalues of AᵀA, ascending, from EJML's singular values. */
  private static double[] squaredSingularValues(List<double[]> rows) {
    double[] singular =
        SingularOps_DDRM.singularValues(new DMatrixRMaj(rows.toArray(double[][]::new)));
    return Arrays.stream(Arrays.copyOf(singular, rows.get(0).length))
        .map(s -> s * s)
        .sorted()
        .toArray();
  }

  @Test
  void thePublishedEigenvaluesOfEighteenAndOfSixReadOutsReproduce() {
    assertArrayEquals(
        new double[] {2, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 6, 6, 6, 6},
        ErrorMatrix.of(state(ReadoutSets.read("nmr-2-eighteen", 2)))
            .elementEigenvalues()
            .orElseThrow(),
        1e-12);
    assertArrayEquals(
        new double[] {.5, .5, .5, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4, 4},
        ErrorMatrix.of(state(ReadoutSets.read("nmr-2-six", 2))).elementEigenvalues().orElseThrow(),
        1e-12);
  }

  @Property(tries = 15, seed = "1")
  void elementEigenvaluesAreThoseOfTheEquationsInRhosElements(
      @ForAll @IntRange(min = 1, max = 36) int size, @ForAll long seed) {
    Dataset design = peaks(0, size, seed);
    ComplexMatrix phi = CoefficientMatrix.of(design).explicit(OperatorBasis.pauli());
    List<double[]> rows = new ArrayList<>();
    rows.add(ComplexMatrix.identity(4).realParts());
    for (int k = 0; k < phi.rows(); k++) {
      double[] row = new double[16];
      for (int i = 0; i < 16; i++) {
        int side = Integer.compare(i / 4, i % 4);
        row[i] = side == 0 ? phi.re(k, i) : 2 * (side < 0 ? phi.re(k, i) : phi.im(k, i));
      }
      rows.add(row);
    }
    assertArrayEquals(
        squaredSingularValues(rows),
        ErrorMatrix.of(design).elementEigenvalues().orElseThrow(),
        1e-10);
  }

  @Property(tries = 5, seed = "2")
  void aProcessHasTheSquaredSingularValuesOfItsFreeColumns(
      @ForAll @IntRange(min = 5, max = 150) int size, @ForAll long seed) {
    Dataset design = peaks(2, size, seed);
    CoefficientMatrix phi = CoefficientMatrix.of(design);
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k < phi.equations(); k++) {
      rows.add(Arrays.copyOfRange(phi.row(k), 16, 256));
    }
    double[] expected = squaredSingularValues(rows);
    ErrorMatrix matrix = ErrorMatrix.of(design);
    assertArrayEquals(expected, matrix.eigenvalues().orElseThrow(), 1e-9);
    assertEquals(Arrays.stream(expected).filter(value -> value > 1e-10).count(), matrix.rank());
    assertEquals(matrix.rank(), PivotedRank.of(phi, TraceCondition.FIXED, 240).orElseThrow());
    assertEquals(expected[239], matrix.best(2).get(0).eigenvalue(), 1e-9);
    assertEquals(expected[240 - matrix.rank()], matrix.worst(2).get(0).eigenvalue(), 1e-9);
  }

  @Property(tries = 15, seed = "3")
  void everyCombinationIsAUnitEigenvectorAndTheUnseenOnesFillTheNullSpace(
      @ForAll @IntRange(min = 1, max = 10) int size, @ForAll long seed) {
    Dataset design =
        Design.of(1, ReadoutSet.all(DataKind.PROJECTORS, 1))
            .sampleRows(size, seed)
            .configurations();
    ErrorMatrix matrix = ErrorMatrix.of(design, TraceCondition.FREE);
    List<Combination> all = new ArrayList<>(matrix.worst(16));
    all.addAll(matrix.unseenCombinations(16));
    assertEquals(16, all.size() + matrix.unseen().size());
    CoefficientMatrix phi = CoefficientMatrix.of(design);
    List<double[]> vectors = new ArrayList<>();
    for (Combination each : all) {
      double[] v = new double[16];
      Arrays.setAll(v, k -> each.terms().getOrDefault(phi.label(k), 0.0));
      assertArrayEquals(
          Arrays.stream(v).map(x -> x * each.eigenvalue()).toArray(),
          phi.adjoint(phi.apply(v)),
          1e-6);
      vectors.add(v);
    }
    double[] gram = squaredSingularValues(vectors);
    assertEquals(1, gram[16 - all.size()], 1e-6);
    assertEquals(1, gram[15], 1e-6);
  }

  @Test
  void oneLineOfADoubletSeesASumButNotTheDifference() {
    // ρ₂₄ = (XI − XZ − i(YI − YZ))/4.
    ErrorMatrix matrix =
        ErrorMatrix.of(Dataset.of(List.of(new Peak(ProductState.NONE, "II", 2, 4, 0, 0))));
    assertEquals(2, matrix.rank());
    assertEquals(11, matrix.unseen().size());
    assertEquals(Math.sqrt(8), matrix.best(1).get(0).noiseGain(), 1e-12);
    for (Combination unseen : matrix.unseenCombinations(5)) {
      Map<String, Double> terms = unseen.terms();
      String axis = terms.containsKey("XI") ? "X" : "Y";
      assertEquals(Math.sqrt(0.5), terms.get(axis + "I"), 1e-12);
      assertEquals(Math.sqrt(0.5), terms.get(axis + "Z"), 1e-12);
    }
    assertEquals(2, matrix.unseenCombinations(5).size());
  }

  @Test
  void aDesignWhoseRankIsOnlyBoundedIsNeverCalledComplete() {
    ErrorMatrix matrix =
        ErrorMatrix.of(
            Design.of(4, ReadoutSets.read("nmr-4", 4)).sampleRows(3000, 1).configurations());
    assertFalse(matrix.isFactored() || matrix.rankIsExact() || matrix.isComplete());
    assertTrue(matrix.eigenvalues().isEmpty() && matrix.best(1).isEmpty());
  }

  @Test
  void theIsometryBoundOfAllEntriesIsThatOfTheWholeMatrix() {
    // The six inputs give ΦᵀΦ the eigenvalues (6, 2, 2, 2) ⊗ (3/2, 1/2, 1/2, 1/2), from 1 to 9.
    Dataset design =
        Design.of(1, ProductState.parse("01+-rl").factors(), ReadoutSet.all(DataKind.COUNTS, 1))
            .configurations();
    assertEquals(
        0.8,
        IsometryBound.sample(design, OperatorBasis.pauliError(Gates.T), 16, 1).lowerBound(),
        1e-12);
  }

  @Test
  void theIsometryBoundOfOneEntryComparesTheDiagonalColumnsInTheGivenBasis() {
    Dataset design = peaks(2, 30, 4);
    OperatorBasis basis = OperatorBasis.pauliError(Gates.crx(0.7));
    ComplexMatrix phi = CoefficientMatrix.of(design).explicit(basis);
    double[] norms = new double[16];
    for (int k = 0; k < phi.rows() * 16; k++) {
      norms[k % 16] += Math.pow(phi.re(k / 16, 17 * (k % 16)), 2);
    }
    Arrays.sort(norms);
    assertEquals(
        (norms[15] - norms[0]) / (norms[15] + norms[0]),
        IsometryBound.sample(design, basis, 1, 1).lowerBound(),
        1e-12);
  }

  @Test
  void fewerEquationsThanEntriesAreNoIsometry() {
    assertEquals(
        1, IsometryBound.sample(peaks(2, 3, 1), OperatorBasis.pauli(), 8, 1).lowerBound(), 1e-12);
  }
}
