package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertRefused;
import static org.chifit.estimate.Experiments.assertSilentOn;
import static org.chifit.estimate.Experiments.assertSolved;
import static org.chifit.estimate.Experiments.assertWarns;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.exactCounts;
import static org.chifit.estimate.Experiments.qubit;
import static org.chifit.estimate.Experiments.random;
import static org.chifit.estimate.Experiments.sampledCounts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.solver.Settings;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EstimatorTest {
  private static Estimator tight(Method method) {
    return method.takesEpsilon() ? Estimator.of(method).epsilon(0) : Estimator.of(method);
  }

  @Property(tries = 40, seed = "1")
  void exactCompleteDataAreRecovered(
      @ForAll long seed,
      @ForAll Method method,
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll @IntRange(min = 2, max = 4) int rank) {
    Channel truth = RandomOperators.channel(in, out, Math.min(rank, 1 << (in + out)), random(seed));
    Fit<Channel> fit = tight(method).fit(exactCounts(truth, 1000));
    assertSolved(fit);
    assertEquals(0, fit.estimate().distance(truth), 1e-5);
    assertEquals(fit.parameters(), fit.rank());
  }

  @Property(tries = 8, seed = "2")
  void leastSquaresDoesNotDependOnTheBasis(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll TraceCondition trace) {
    UniformRandomProvider random = random(seed);
    Dataset data = sampledCounts(RandomOperators.channel(qubits, 2, random), 200, random);
    Estimator estimator = Estimator.leastSquares().trace(trace);
    OperatorBasis rotated = OperatorBasis.pauliError(RandomOperators.unitary(qubits, random));
    Fit<Channel> first = estimator.fitProcess(data);
    Fit<Channel> second = estimator.basis(rotated).fitProcess(data);
    assertSolved(first);
    assertSolved(second);
    assertEquals(first.objective(), second.objective(), 2e-6 * first.objective());
    assertEquals(0, first.estimate().distance(second.estimate()), 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodHasTheSignOfY(Method method) {
    Fit<State> fit = tight(method).fitState(qubit(500, 500, 1000, 0, 500, 500));
    assertSolved(fit);
    assertEquals(-0.5, fit.matrix().im(0, 1), 1e-5);
  }

  @Test
  void qubitOneIsTheFirstFactor() {
    Dataset data = exactCounts(State.of(ProductState.parse("+r")).channel(), 100);
    State state = Estimator.leastSquares().fitState(data).estimate();
    assertEquals(1, state.expectation("XY"), 1e-6);
    assertEquals(0, state.expectation("YX"), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void anExactCnotIsPositiveAndHasItsFourDiagonalEntries(Method method) {
    Fit<Channel> fit = tight(method).fitProcess(exactCounts(Gates.CNOT.channel(), 1000));
    assertSolved(fit);
    for (String label : List.of("II", "IX", "ZI", "ZX")) {
      assertEquals(0.25, fit.estimate().chi().re(label, label), 1e-3);
    }
    assertEquals(1, fit.estimate().fidelity(Gates.CNOT), 1e-5);
  }

  @Tag("slow")
  @Test
  void anExactToffoliIsRecovered() {
    Fit<Channel> fit = Estimator.leastSquares().fitProcess(exactCounts(Gates.TOFFOLI.channel(), 1));
    assertSolved(fit);
    assertEquals(0.5625, fit.matrix().re(0, 0), 1e-6);
  }

  @Test
  void oneQubitInAndTwoOutGivesAChoiMatrixWithOnesAtItsCorners() {
    Channel copy = Kraus.of(List.of(ComplexMatrix.ofReal(4, 2, 1, 0, 0, 0, 0, 0, 0, 1))).channel();
    ComplexMatrix choi = Estimator.leastSquares().fitProcess(exactCounts(copy, 100)).matrix();
    assertEquals(8, choi.rows());
    assertEquals(4, choi.re(0, 0) + choi.re(0, 7) + choi.re(7, 0) + choi.re(7, 7), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "LEAST_SQUARES",
        "COMPRESSED_SENSING",
        "MAXIMUM_LIKELIHOOD",
        "WEIGHTED_LEAST_SQUARES"
      })
  void lossIsFittedUnderAtMostAndNothingIsRescaled(Method method) {
    Channel lossy = Kraus.of(List.of(ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8))).channel();
    Fit<Channel> fit = tight(method).trace(TraceCondition.AT_MOST).fit(exactCounts(lossy, 1000));
    assertSolved(fit);
    assertEquals(1, fit.estimate().survival().re(0, 0), 1e-4);
    assertEquals(0.64, fit.estimate().survival().re(1, 1), 1e-4);
    assertEquals(1, fit.scale());
    assertEquals(List.of(), fit.warnings());
  }

  @Test
  void lossUnderAFixedTraceIsWarnedOfAndUnderAFreeOneScaledAloud() {
    Dataset data =
        csv(
            "basis,outcome,count,shots X,0,40,100 X,1,40,100 Y,0,60,100 Y,1,20,100 Z,0,40,100 Z,1,40,100");
    assertWarns(Estimator.leastSquares().fit(data), "20% of the trials gave no outcome");
    Fit<State> free = Estimator.leastSquares().trace(TraceCondition.FREE).fitState(data);
    assertSolved(free);
    assertEquals(0.8, free.scale(), 1e-6);
    assertEquals(0.5, free.estimate().expectation("Y"), 1e-6);
    assertWarns(free, "came out as 0.8");
    assertSilentOn(free, "arbitrary");
  }

  @Test
  void aFreeTraceThatNoMeasurementSeesIsCalledArbitrary() {
    Dataset data = csv("observable,value X,0.3 Y,0.4 Z,0");
    assertWarns(Estimator.leastSquares().trace(TraceCondition.FREE).fit(data), "arbitrary");
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "LEAST_SQUARES",
        "COMPRESSED_SENSING",
        "MAXIMUM_LIKELIHOOD",
        "WEIGHTED_LEAST_SQUARES",
        "TRACE_MINIMISATION",
        "GRAD",
        "PROJECTED_GRADIENT",
        "FP_ADMM"
      })
  void aLimitIsNeverSuccess(Method method) {
    Estimator estimator = Estimator.of(method);
    Settings once = Settings.DEFAULT.withMaxIterations(1);
    Fit<Channel> fit =
        estimator
            .solver(estimator.solver().with(once))
            .fit(sampledCounts(Gates.ISWAP.channel(), 100, random(3)));
    assertEquals(Status.ITERATION_LIMIT, fit.status());
    assertWarns(fit, "iteration limit");
    assertTrue(fit.estimate().leastEigenvalue() >= -1e-12);
  }

  @Test
  void linearInversionSaysWhenItIsUnphysical() {
    Fit<State> fit = Estimator.linear().fitState(qubit(100, 0, 50, 50, 100, 0));
    assertEquals((1 - Math.sqrt(2)) / 2, fit.matrix().eigenvalues()[0], 1e-12);
    assertWarns(fit, "not physical: its least eigenvalue is -0.2071");
    assertSilentOn(Estimator.linear().fit(qubit(60, 40, 30, 70, 80, 20)), "not physical");
  }

  @Test
  void anEmptySettingIsNamedAndGivesNoNan() {
    Fit<State> fit = Estimator.maximumLikelihood().fitState(qubit(50, 50, 0, 0, 100, 0));
    assertSolved(fit);
    assertWarns(fit, "basis Y");
    assertEquals(1, fit.estimate().expectation("Z"), 1e-5);
  }

  @Test
  void anIncompleteDesignNamesWhatItCannotSee() {
    String rows = "HH HV VH VV HA HL DH AH DA AL DD AA DV AV VA VL ".replace(" ", ",25 ");
    Fit<State> fit = Estimator.maximumLikelihood().fitState(csv("projector,count " + rows));
    assertSolved(fit);
    assertWarns(fit, "YI, YX, YY, YZ.");
  }

  @Test
  void traceMinimisationShrinksAlongTheDataAndScalesBack() {
    // X ⪰ 0 needs Tr X ≥ |Bloch vector|, whose least length within ε of (0.3, 0.4, 0) is 0.5 − ε.
    Fit<State> fit =
        Estimator.traceMinimisation()
            .epsilon(0.1)
            .fitState(csv("observable,value X,0.3 Y,0.4 Z,0"));
    assertSolved(fit);
    assertEquals(0.4, fit.objective(), 1e-5);
    assertEquals(0.8, fit.estimate().expectation("Y"), 1e-3);
  }

  @Test
  void methodsRefuseWhatTheyCannotDo() {
    Dataset counts = qubit(60, 40, 30, 70, 80, 20);
    Estimator traceMin = Estimator.traceMinimisation();
    assertRefused("nothing to minimise", () -> traceMin.trace(TraceCondition.FIXED).fit(counts));
    assertRefused("zero matrix fits", () -> traceMin.epsilon(5).fit(counts));
    assertRefused("at-most", () -> Estimator.linear().trace(TraceCondition.AT_MOST).fit(counts));
    assertRefused(
        "needs counts", () -> Estimator.maximumLikelihood().fit(csv("observable,value X,0")));
    assertRefused("use fitState", () -> Estimator.leastSquares().fitProcess(counts));
    assertRefused("not negative", () -> Estimator.leastSquares().noise(-1));
    assertRefused("choose one of ls, cs", () -> Method.parse("lsq"));
  }

  @Test
  void aWarmRefitOnTheSameCoefficientsFindsTheSameOptimum() {
    Channel truth = RandomOperators.channel(2, 2, random(4));
    Dataset first = sampledCounts(truth, 500, random(5));
    Dataset second = sampledCounts(truth, 500, random(6));
    CoefficientMatrix phi = CoefficientMatrix.of(first);
    Estimator estimator = Estimator.maximumLikelihood();
    Fit<Channel> warm = estimator.startingFrom(estimator.fit(first, phi)).fit(second, phi);
    assertSolved(warm);
    assertEquals(estimator.fit(second).objective(), warm.objective(), 2e-6 * warm.objective());
  }
}
