package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertRefused;
import static org.chifit.estimate.Experiments.assertSolved;
import static org.chifit.estimate.Experiments.assertWarns;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.exactCounts;
import static org.chifit.estimate.Experiments.expectations;
import static org.chifit.estimate.Experiments.random;
import static org.chifit.estimate.Experiments.sampledCounts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.Dataset;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;

class EpsilonTest {
  private static final Estimator CS = Estimator.compressedSensing(OperatorBasis.pauli());
  private static final Dataset PURE = csv("observable,value X,0.48 Y,0.6 Z,0.64");

  /** A Bloch vector of length 1.25, which is 0.25 from every state. */
  private static final Dataset TOO_LONG = csv("observable,value X,0.6 Y,0.75 Z,0.8");

  /** The root of the 95% quantile of chi-squared with three degrees of freedom. */
  private static final double QUANTILE = Math.sqrt(7.814727903);

  private static void assertEpsilon(double value, EpsilonSource source, Fit<?> fit) {
    assertSolved(fit);
    assertEquals(value, fit.epsilon().orElseThrow(), 1e-6);
    assertEquals(source, fit.epsilonSource().orElseThrow());
  }

  @Test
  void exactDataAreFeasibleAtZero() {
    Fit<State> fit = CS.epsilon(0).fitState(PURE);
    assertEpsilon(0, EpsilonSource.GIVEN, fit);
    assertEquals(0.82, fit.matrix().re(0, 0), 1e-7);
    assertEquals(0.24, fit.matrix().re(0, 1), 1e-7);
    assertEquals(-0.3, fit.matrix().im(0, 1), 1e-7);
  }

  @Test
  void aGivenEpsilonThatNothingMeetsNamesTheLeast() {
    Fit<State> fit = CS.epsilon(0.2).fitState(TOO_LONG);
    assertEquals(Status.INFEASIBLE, fit.status());
    assertEquals(0.25, fit.residual(), 1e-6);
    assertWarns(fit, "The least ε that would do is 0.25");
  }

  @Test
  void theLeastEpsilonIsJustAboveTheLeastResidual() {
    assertEpsilon(0.25025, EpsilonSource.LEAST, CS.leastEpsilon().fit(TOO_LONG));
    assertEpsilon(0, EpsilonSource.LEAST, CS.leastEpsilon().fit(PURE));
  }

  @Test
  void traceMinimisationTakesTheLeastEpsilonOfAFreeTrace() {
    // The two values of X are 0.1 from their mean each, and a free trace fits the rest.
    Dataset data = csv("observable,value X,0.5 X,0.7 Y,0.75 Z,0.8");
    Fit<Channel> fit = Estimator.traceMinimisation().leastEpsilon().fit(data);
    assertEpsilon(1.001 * Math.sqrt(0.02), EpsilonSource.LEAST, fit);
  }

  @Test
  void gaussianNoiseGivesTheChiSquaredQuantile() {
    assertEpsilon(0.02 * QUANTILE, EpsilonSource.NOISE, CS.noise(0.02).fit(PURE));
    Dataset weighted = csv("observable,value,sigma X,0.48,0.01 Y,0.6,0.02 Z,0.64,0.03");
    assertEpsilon(QUANTILE, EpsilonSource.SIGMA, CS.fit(weighted));
  }

  @Test
  void theShotNoiseEpsilonHoldsTheTruthInNineteenRunsOfTwenty() {
    UniformRandomProvider random = random(1);
    Channel truth = RandomOperators.channel(1, 2, random);
    double[] exact = exactCounts(truth, 1).values();
    int runs = 2000;
    int held = 0;
    for (int run = 0; run < runs; run++) {
      Dataset data = sampledCounts(truth, 100, random);
      double[] b = data.values();
      double squared =
          IntStream.range(0, b.length).mapToDouble(k -> Math.pow(b[k] - exact[k], 2)).sum();
      held += Math.sqrt(squared) <= NoiseLaw.of(data).squaredResidual().epsilon() ? 1 : 0;
    }
    assertEquals(0.95, (double) held / runs, 3 * Math.sqrt(0.95 * 0.05 / runs));
  }

  @Test
  void anAutomaticEpsilonThatTheDataMissIsWidenedWithAWarning() {
    Fit<Channel> fit = CS.noise(0.02).fit(TOO_LONG);
    assertEpsilon(Math.hypot(0.25, 0.02 * QUANTILE), EpsilonSource.WIDENED, fit);
    assertWarns(fit, "fit worse than their noise explains: the residual is 0.25");
    assertWarns(Estimator.leastSquares().noise(0.02).fit(TOO_LONG), "fit worse than their noise");
  }

  @Test
  void crossValidationFindsTheSizeOfUnknownNoiseInAnyRowOrder() {
    Channel truth = Gates.CNOT.andThen(Gates.rzz(0.3)).channel();
    Dataset data = expectations(truth, 0.03, random(2));
    Estimator estimator = Estimator.compressedSensing(OperatorBasis.pauliError(Gates.CNOT));
    Fit<Channel> fit = estimator.fit(data);
    assertSolved(fit);
    assertEquals(EpsilonSource.CROSS_VALIDATION, fit.epsilonSource().orElseThrow());
    double noise = 0.03 * Math.sqrt(data.equations());
    assertEquals(noise, fit.epsilon().orElseThrow(), 0.2 * noise);
    assertTrue(
        fit.estimate().distance(truth) < Estimator.linear().fit(data).estimate().distance(truth));
    Dataset reversed =
        data.subset(IntStream.range(0, data.size()).map(k -> data.size() - 1 - k).toArray());
    assertEquals(
        fit.epsilon().orElseThrow(), estimator.fit(reversed).epsilon().orElseThrow(), 1e-5);
  }

  @Test
  void crossValidationNeedsTwoMeasurements() {
    assertRefused("give the noise or ε", () -> CS.fit(csv("observable,value X,0.5")));
  }

  @Test
  void anEpsilonThatTheMethodIgnoresIsWarnedOf() {
    assertWarns(Estimator.leastSquares().epsilon(0.1).fit(PURE), "ε was not used");
  }
}
