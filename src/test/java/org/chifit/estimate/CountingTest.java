package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertRefused;
import static org.chifit.estimate.Experiments.assertSolved;
import static org.chifit.estimate.Experiments.assertWarns;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.draw;
import static org.chifit.estimate.Experiments.exactCounts;
import static org.chifit.estimate.Experiments.exactProjectors;
import static org.chifit.estimate.Experiments.qubit;
import static org.chifit.estimate.Experiments.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The likelihood, weights from shot noise, and projector counts. */
class CountingTest {
  private static final Estimator MLE = Estimator.maximumLikelihood();
  private static final Estimator WLS = Estimator.weightedLeastSquares();

  @Test
  void countedDataDefaultToTheLikelihood() {
    assertEquals(Method.MAXIMUM_LIKELIHOOD, Method.defaultFor(DataKind.COUNTS));
    assertEquals(Method.MAXIMUM_LIKELIHOOD, Method.defaultFor(DataKind.PROJECTORS));
    assertEquals(Method.LEAST_SQUARES, Method.defaultFor(DataKind.PEAKS));
  }

  @ParameterizedTest
  @EnumSource
  void whereTheFrequenciesArePhysicalTheObjectiveIsTheirEntropy(TraceCondition trace) {
    double[] counts = {60, 40, 30, 70, 80, 20};
    double entropy = 0;
    for (double count : counts) {
      entropy -= count * Math.log(count / 100);
    }
    Fit<State> fit = MLE.trace(trace).fitState(qubit(counts));
    assertSolved(fit);
    assertEquals(entropy, fit.objective(), fit.gap() + 1e-9);
    assertEquals(entropy, fit.objective(), 3e-6 * entropy);
    assertEquals(-0.4, fit.estimate().expectation("Y"), 3e-4);
  }

  @Test
  void lostTrialsAreOneMoreOutcome() {
    Dataset data = csv("basis,outcome,count,shots Z,0,50,100 Z,1,20,100");
    Fit<State> fit = MLE.trace(TraceCondition.AT_MOST).fitState(data);
    assertEquals(
        -50 * Math.log(0.5) - 20 * Math.log(0.2) - 30 * Math.log(0.3), fit.objective(), 2e-4);
    assertEquals(0.7, fit.channel().trace(), 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void omittedZerosChangeNothing(Method method) {
    Dataset listed = qubit(60, 40, 45, 55, 100, 0);
    Dataset omitted = csv("basis,outcome,count X,0,60 X,1,40 Y,0,45 Y,1,55 Z,0,100");
    assertEquals(
        Estimator.of(method).fit(listed).channel(), Estimator.of(method).fit(omitted).channel());
  }

  @Test
  void severalRunsArePooled() {
    Dataset first = csv("basis,outcome,count Z,0,90 Z,1,10");
    Dataset second = csv("basis,outcome,count Z,0,500 Z,1,400");
    assertEquals(
        0.18,
        MLE.fitState(Dataset.merge(List.of(first, second))).estimate().expectation("Z"),
        1e-4);
  }

  @Test
  void weightsPoolUnequalShotsWherePlainLeastSquaresAverages() {
    // Both settings measure ZI: 0.6 in 1,000 shots and −0.2 in 3,000, which pool to 0.
    Dataset data =
        csv(
            "basis,outcome,count ZX,00,400 ZX,01,400 ZX,10,100 ZX,11,100 ZY,00,600 ZY,01,600 ZY,10,900 ZY,11,900");
    assertEquals(0.2, Estimator.leastSquares().fitState(data).estimate().expectation("ZI"), 1e-3);
    Fit<State> fit = WLS.fitState(data);
    assertSolved(fit);
    assertEquals(0, fit.estimate().expectation("ZI"), 1e-3);
    // Pearson's sum is 1,000·0.6² + 3,000·0.2², less 0.2% for the half count in each variance.
    assertEquals(480, Math.pow(fit.objective(), 2), 1);
  }

  @Test
  void weightsLowerTheErrorOnUnequalShotsWithZeroCounts() {
    UniformRandomProvider random = random(1);
    double plain = 0;
    double weighted = 0;
    for (int run = 0; run < 10; run++) {
      Channel truth = RandomOperators.state(2, 1, random).channel();
      List<Counts> settings = new ArrayList<>();
      for (Measurement exact : exactCounts(truth, 1).measurements()) {
        settings.add(draw(exact, settings.size() % 2 == 0 ? 2000 : 10, random));
      }
      Fit<Channel> fit = WLS.fit(Dataset.of(settings));
      assertSolved(fit);
      weighted += fit.estimate().distance(truth);
      plain += Estimator.leastSquares().fit(Dataset.of(settings)).estimate().distance(truth);
    }
    assertTrue(weighted < plain / 2, weighted + " against " + plain);
  }

  @ParameterizedTest
  @EnumSource
  void projectorCountsGiveTheGateAndTheFlux(Method method) {
    Channel truth = RandomOperators.channel(1, 2, random(2));
    Estimator estimator =
        method.takesEpsilon() ? Estimator.of(method).epsilon(0) : Estimator.of(method);
    Fit<Channel> fit = estimator.fitProcess(exactProjectors(truth, "01+r", 7000));
    assertSolved(fit);
    assertEquals(0, fit.estimate().distance(truth), 3e-4);
    assertEquals(7000, fit.scale(), 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void theUnitOfTimeChangesOnlyTheFlux(double unit) {
    String rows = "projector,count,time H,80,@ V,20,@ D,120,# R,30,@";
    Fit<State> fit = MLE.fitState(csv(rows.replace("@", "" + unit).replace("#", "" + 2 * unit)));
    assertSolved(fit);
    double entropy = 0;
    for (double count : new double[] {80, 20, 120, 30}) {
      entropy -= count * Math.log(count / 250);
    }
    assertEquals(entropy, fit.objective(), 3e-6 * entropy);
    assertEquals(100, fit.scale() * unit, 0.03);
    assertEquals(0.2, fit.estimate().expectation("X"), 3e-4);
    assertEquals(-0.4, fit.estimate().expectation("Y"), 3e-4);
  }

  @Test
  void aPostSelectedGateKeepsItsRelativeLoss() {
    ComplexMatrix filter = Gates.rx(0.7).matrix().times(ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8));
    Channel truth = Kraus.of(List.of(filter)).channel();
    Fit<Channel> fit = MLE.trace(TraceCondition.AT_MOST).fit(exactProjectors(truth, "01+-rl", 500));
    assertSolved(fit);
    assertEquals(0, fit.estimate().distance(truth), 3e-4);
    assertWarns(fit, "only relative loss");
  }

  @Test
  void projectorsThatSawNothingAreRefused() {
    assertRefused("every count is 0", () -> MLE.fit(csv("projector,count H,0 V,0")));
  }
}
