package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertSolved;
import static org.chifit.estimate.Experiments.assertWarns;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.estimate.sparse.DiagonalFit;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.Unitary;
import org.chifit.solver.Problem;
import org.chifit.solver.Solvers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DiagonalFitTest {
  private static String word(String letters, int length, UniformRandomProvider random) {
    StringBuilder word = new StringBuilder();
    for (int k = 0; k < length; k++) {
      word.append(letters.charAt(random.nextInt(letters.length())));
    }
    return word.toString();
  }

  private static Dataset arbitrary(
      DataKind kind, int in, int out, int size, UniformRandomProvider random) {
    List<Measurement> rows = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      ProductState input =
          in == 0 ? ProductState.NONE : ProductState.parse(word("01+-rl", in, random));
      double value = random.nextDouble(-0.3, 0.3);
      double sigma = random.nextDouble(0.5, 2);
      int row = random.nextInt(1 << out);
      int col = row ^ (1 << random.nextInt(out));
      rows.add(
          switch (kind) {
            case COUNTS ->
                new Counts(input, word("XYZ", out, random), random.doubles(1L << out).toArray());
            case PEAKS ->
                new Peak(input, word("IXY", out, random), row + 1, col + 1, value, 0.1, sigma);
            case EXPECTATIONS -> new Expectation(input, word("IXYZ", out, random), value, sigma);
            case PROJECTORS ->
                new ProjectorCount(
                    input, ProductState.parse(word("01+r", out, random)), value + 0.3);
          });
    }
    return Dataset.of(rows);
  }

  private static Problem problem(Dataset data, OperatorBasis basis) {
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    return Problem.leastSquares(
        phi,
        phi.weigh(data.values()),
        basis.frame(data.inputQubits(), data.outputQubits()),
        TraceCondition.FIXED);
  }

  /** On a simplex, a convex function is least where no vertex lies downhill. */
  private static void assertLeastResidual(Dataset data, OperatorBasis basis) {
    Problem problem = problem(data, basis);
    double[] x = new DiagonalFit(problem, basis).coordinates();
    double[] r = problem.phi().apply(x);
    for (int k = 0; k < r.length; k++) {
      r[k] -= problem.values()[k];
    }
    double[] gradient = problem.phi().adjoint(r);
    double[] matrix = new double[x.length];
    problem.frame().toMatrix(gradient, gradient);
    problem.frame().toMatrix(x, matrix);
    int n = problem.frame().size();
    double here = 0;
    double steepest = Double.POSITIVE_INFINITY;
    double l1 = Problem.l1Norm(n, matrix);
    for (int m = 0; m < n * n; m += n + 1) {
      here += n * gradient[m] * matrix[m];
      steepest = Math.min(steepest, n * gradient[m]);
      assertTrue(matrix[m] >= -1e-13);
    }
    assertEquals(1, l1, 1e-10);
    assertEquals(here, steepest, 1e-8);
  }

  @Property(tries = 150, seed = "1")
  void noDiagonalMatrixHasASmallerResidual(
      @ForAll long seed,
      @ForAll DataKind kind,
      @ForAll boolean state,
      @ForAll boolean clifford,
      @ForAll @IntRange(min = 1, max = 3) int qubits,
      @ForAll @IntRange(min = 1, max = 80) int size) {
    UniformRandomProvider random = random(seed);
    OperatorBasis basis =
        clifford
            ? OperatorBasis.pauli()
            : OperatorBasis.pauliError(RandomOperators.unitary(qubits, random));
    assertLeastResidual(arbitrary(kind, state ? 0 : qubits, qubits, size, random), basis);
  }

  @Tag("slow")
  @Test
  void fiveQubitsAreWithinReach() {
    Unitary gate = Gates.TOFFOLI.tensor(Gates.ISWAP);
    assertLeastResidual(
        arbitrary(DataKind.COUNTS, 5, 5, 2000, random(2)), OperatorBasis.pauliError(gate));
  }

  @Test
  void amongEqualResidualsTheLeastNormIsTakenByEveryBackEnd() {
    // S takes X to Y, so the one row says χ_II + χ_XX = 0.9; least norm splits each pair evenly.
    Estimator estimator =
        Estimator.compressedSensing(OperatorBasis.pauliError(Gates.S)).epsilon(0.1);
    for (String solver : List.of("splitting", "ojalgo", "joptimizer")) {
      Fit<Channel> fit =
          estimator.solver(Solvers.named(solver)).fit(csv("input,observable,value X+,Y,0.8"));
      assertSolved(fit);
      assertTrue(fit.flat());
      assertEquals(1, fit.objective());
      assertWarns(fit, "did not show any coherent error");
      double[] expected = {0.45, 0.45, 0.05, 0.05};
      for (int m = 0; m < 4; m++) {
        assertEquals(expected[m], fit.matrix().re(m, m), 1e-12);
      }
    }
  }

  @Test
  void theLeastNormRespectsPositivity() {
    // Without the bound, ⟨ZI⟩ = 0.8 and ⟨IZ⟩ = 0.6 would give (0.6, 0.3, 0.2, −0.1).
    ComplexMatrix rho =
        Estimator.compressedSensing(OperatorBasis.pauli())
            .epsilon(0.01)
            .fit(csv("observable,value ZI,0.8 IZ,0.6"))
            .matrix();
    double[] expected = {0.7, 0.2, 0.1, 0};
    for (int m = 0; m < 4; m++) {
      assertEquals(expected[m], rho.re(m, m), 1e-12);
    }
  }

  @Test
  void theOptimumIsFlatExactlyWhenTheDiagonalFits() {
    Dataset data = csv("observable,value X,0.3 Y,-0.4 Z,0.5");
    Estimator estimator = Estimator.compressedSensing(OperatorBasis.pauli());
    assertTrue(estimator.epsilon(0.501).fit(data).flat());
    Fit<Channel> sharp = estimator.epsilon(0.499).fit(data);
    assertFalse(sharp.flat());
    assertEquals(1.001, sharp.objective(), 2e-6);
  }
}
