package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertRefused;
import static org.chifit.estimate.Experiments.assertSilentOn;
import static org.chifit.estimate.Experiments.assertSolved;
import static org.chifit.estimate.Experiments.assertWarns;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.exactCounts;
import static org.chifit.estimate.Experiments.exactProjectors;
import static org.chifit.estimate.Experiments.expectations;
import static org.chifit.estimate.Experiments.random;
import static org.chifit.estimate.Experiments.sampledCounts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.io.ReadoutSets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The methods grad, projected-gradient and fp-admm. */
class IterationsTest {
  private static final List<Method> GRADIENTS = List.of(Method.GRAD, Method.PROJECTED_GRADIENT);
  private static final Estimator FP_ADMM = Estimator.of(Method.FP_ADMM);

  @Property(tries = 30, seed = "4")
  void theGradientMethodsReachTheOptimumOfLeastSquaresWithinTheirGap(
      @ForAll long seed,
      @ForAll @IntRange(max = 1) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll @IntRange(max = 2) int condition) {
    TraceCondition trace =
        List.of(TraceCondition.FIXED, TraceCondition.FREE, TraceCondition.PROPORTIONAL)
            .get(condition);
    UniformRandomProvider random = random(seed);
    Dataset data = sampledCounts(RandomOperators.channel(in, out, 2, random), 100, random);
    Fit<Channel> reference = Estimator.leastSquares().trace(trace).fit(data);
    for (Method method : GRADIENTS) {
      Fit<Channel> fit = Estimator.of(method).trace(trace).fit(data);
      assertSolved(fit);
      assertEquals(reference.objective(), fit.objective(), reference.gap() + fit.gap() + 1e-12);
      assertEquals(0, fit.channel().distance(reference.channel()), 1e-3);
      assertTrue(fit.iterations() < 1000, fit.iterations() + " iterations");
    }
  }

  /** The optimum is that of SCS 3.2.11. */
  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"GRAD", "PROJECTED_GRADIENT"})
  void theGradientMethodsReachTheFreeTraceOptimumOfTheSteaneCase(Method method) {
    Path file = Path.of("benchmarks/cases/steane-counts.csv");
    Fit<State> fit = Estimator.of(method).fitState(Datasets.read(file));
    assertSolved(fit);
    assertEquals(1.0412286, fit.objective(), 2e-6);
    assertTrue(fit.iterations() < 400, fit.iterations() + " iterations");
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAD", "PROJECTED_GRADIENT", "FP_ADMM"})
  void exactDataOfEveryScaleGiveTheMixedStateBack(Method method) {
    Channel truth = RandomOperators.state(2, 3, random(1)).channel();
    for (Dataset data :
        List.of(
            exactCounts(truth, 10),
            expectations(truth, 0, random(1)),
            exactProjectors(truth, "HVDR", 1e6))) {
      Fit<Channel> fit = Estimator.of(method).fit(data);
      assertSolved(fit);
      assertEquals(0, fit.channel().distance(truth), 1e-5, data::toString);
    }
  }

  @Test
  void aRankOfOneGivesThePureStateAlongTheBlochVectorAndSaysWhatItCosts() {
    Dataset data = csv("observable,value X,0.24 Y,0.3 Z,0.32");
    Fit<State> fit = Estimator.of(Method.GRAD).maxRank(1).fitState(data);
    assertSolved(fit);
    assertEquals(0.48, fit.estimate().expectation("X"), 1e-5);
    assertEquals(0.6, fit.estimate().expectation("Y"), 1e-5);
    // The mixed state fits exactly, so the whole residual is the price of the rank.
    assertEquals(0.5, fit.gap(), 1e-5);
    assertWarns(fit, "local minimum");
  }

  @Test
  void aRankOfOneGivesAUnitaryEvenForAChannelFarFromAny() {
    for (int seed = 0; seed < 8; seed++) {
      Dataset data = expectations(RandomOperators.channel(2, 2, random(seed)), 0, random(0));
      Fit<Channel> fit = Estimator.of(Method.GRAD).maxRank(1).fit(data);
      assertSolved(fit);
      assertEquals(1, fit.channel().purity(), 1e-9);
    }
  }

  @Test
  void aRankThatSufficesIsCertified() {
    Channel truth = RandomOperators.state(3, 2, random(2)).channel();
    Fit<Channel> fit = Estimator.of(Method.GRAD).maxRank(2).fit(exactCounts(truth, 1));
    assertEquals(0, fit.channel().distance(truth), 1e-7);
    assertSilentOn(fit, "local minimum");
  }

  @Test
  void settingsThatCannotApplyAreRefusedOrCalledUnused() {
    Dataset data = csv("observable,value X,0.24 Y,0.3 Z,0.32");
    Estimator grad = Estimator.of(Method.GRAD);
    assertRefused("at most 2", () -> grad.maxRank(3).fit(data));
    assertRefused("at least 1", () -> grad.maxRank(0));
    assertRefused("at-most", () -> grad.trace(TraceCondition.AT_MOST).fit(data));
    assertRefused("positive", () -> FP_ADMM.sparseWeight(0));
    assertWarns(FP_ADMM.maxRank(1).fit(data), "rank was not used");
    assertWarns(grad.sparseWeight(1).fit(data), "weight was not used");
  }

  private static State fourSpinState() {
    double[] ket = new double[16];
    ket[0b0101] = Math.sqrt(0.5);
    ket[0b1010] = Math.sqrt(0.5);
    return State.ofKet(ComplexMatrix.ofReal(16, 1, ket));
  }

  private static Dataset groups(int count, long seed) {
    Design design = Design.of(0, ReadoutSets.read("nmr", 4).perSpin()).sampleSettings(count, seed);
    NoiseModel noise = NoiseModel.NONE.with(Effect.GAUSSIAN, 0.005);
    return Simulation.run(fourSpinState(), design, noise, seed).data();
  }

  @Test
  void fpAdmmRecoversTheFourSpinStateFrom22Groups() {
    double mean = 0;
    for (int seed = 0; seed < 10; seed++) {
      Fit<State> fit = FP_ADMM.fitState(groups(22, seed));
      assertSolved(fit);
      mean += fit.estimate().overlap(fourSpinState()) / 10;
    }
    assertTrue(mean >= 0.95, "mean overlap " + mean);
  }

  @Test
  void aSparseTermThatTakesTheWholeStateIsNeverSilent() {
    Dataset data = exactCounts(fourSpinState().channel(), 1);
    assertRefused("takes everything", () -> FP_ADMM.sparseWeight(0.25).fit(data));
  }

  @Test
  void theSparseTermTakesAWrongEntryAndLeavesADenseState() {
    int d = 16;
    double[] re = new double[d];
    double[] im = new double[d];
    for (int k = 0; k < d; k++) {
      re[k] = Math.cos(k * k) / 4;
      im[k] = Math.sin(k * k) / 4;
    }
    State truth = State.ofKet(ComplexMatrix.of(d, 1, re, im));
    double[] wrong = new double[d * d];
    wrong[2 * d + 9] = 0.1;
    wrong[9 * d + 2] = -0.1;
    ComplexMatrix error = ComplexMatrix.of(d, d, new double[d * d], wrong);
    Channel seen = Channel.ofCoordinates(0, 4, Paulis.expectations(truth.matrix().plus(error)));
    Fit<State> fit = FP_ADMM.sparseWeight(0.25).fitState(expectations(seen, 0, random(0)));
    assertSolved(fit);
    assertEquals(1, fit.estimate().fidelity(truth), 1e-5);
    SparseTerm term = fit.sparseTerm().orElseThrow();
    assertEquals(0, term.matrix().minus(error).frobeniusNorm(), 1e-4);
    assertEquals(Double.POSITIVE_INFINITY, fit.gap());
  }
}
