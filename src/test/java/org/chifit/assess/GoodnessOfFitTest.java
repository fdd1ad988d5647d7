package org.chifit.assess;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chifit.assess.GoodnessOfFit.ChiSquared;
import org.chifit.assess.GoodnessOfFit.Verdict;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Kraus;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;

class GoodnessOfFitTest {
  private static final Estimator MLE = Estimator.maximumLikelihood();
  private static final NoiseModel MIXED = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.1);

  private static Dataset csv(String lines) {
    return Datasets.read(new ByteArrayInputStream(lines.replace(' ', '\n').getBytes(UTF_8)), "t");
  }

  private static Dataset counts(Target target, NoiseModel noise, long seed) {
    ReadoutSet bases = ReadoutSet.all(DataKind.COUNTS, target.outputQubits());
    return Simulation.run(target, Design.of(target.inputQubits(), bases), noise, seed).data();
  }

  @Test
  void anOutcomeThatWasNeverSeenHasItsShare() {
    CountStatistics sums = CountStatistics.of(new double[] {100, 0}, new double[] {90, 10});
    assertEquals(11.111, sums.pearson(), 5e-4);
    assertEquals(21.072, sums.deviance(), 5e-4);
    assertEquals(
        new CountStatistics(0, 0), CountStatistics.of(new double[] {9, 0}, new double[] {9, 0}));
  }

  @Test
  void threeBasesOfOneQubitAreNotTestable() {
    Dataset data = csv("basis,outcome,count X,0,80 X,1,20 Y,0,50 Y,1,50 Z,0,70 Z,1,30");
    GoodnessOfFit goodness = GoodnessOfFit.of(MLE.fit(data));
    assertEquals("not testable", goodness.verdict().label());
    assertEquals(0, goodness.redundant());
    assertTrue(goodness.chiSquared().isEmpty());
  }

  @Test
  void aVectorOutsideTheBlochBallIsUnphysicalForEveryMethod() {
    Dataset data = csv("basis,outcome,count X,0,95 X,1,5 Y,0,2 Y,1,98 Z,0,100");
    for (Method method : Method.values()) {
      assertEquals(
          Verdict.UNPHYSICAL,
          GoodnessOfFit.of(Estimator.of(method).fit(data)).verdict(),
          method.label());
    }
  }

  /** X has 2 degrees of freedom and Z has 1; for 3, the tail at 7.8147 is 0.05. */
  @Test
  void repeatedGaussianValuesGiveTheTextbookTest() {
    double z = Math.sqrt((7.8147 - 2) / 2) * 0.1;
    Dataset data = csv("observable,value I,1 X,0.1 X,0.2 X,0.3 Y,-0.4 Z," + z + " Z," + -z);
    ChiSquared test =
        GoodnessOfFit.of(Estimator.leastSquares().noise(0.1).fit(data)).chiSquared().orElseThrow();
    assertEquals(7.8147, test.value(), 1e-9);
    assertEquals(3, test.degreesOfFreedom(), 1e-12);
    assertEquals(0.05, test.pValue(), 1e-5);
    GoodnessOfFit unknown = GoodnessOfFit.of(Estimator.leastSquares().fit(data));
    assertEquals(Verdict.NOT_TESTABLE, unknown.verdict());
    assertEquals(0.1 * Math.sqrt(7.8147 / 3), unknown.scatter().orElseThrow(), 1e-9);
    assertEquals("observable Z", unknown.worstSettings().get(0).label());
  }

  /** ZX and ZY share only ⟨ZI⟩, so the test is that of two proportions, 0.7 and 0.6. */
  @Test
  void twoSettingsThatShareOneParityGiveTheTestOfTwoProportions() {
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(ProductState.NONE, "ZX", new double[] {500, 200, 100, 200}),
                new Counts(ProductState.NONE, "ZY", new double[] {250, 350, 300, 100})));
    ChiSquared test = GoodnessOfFit.of(MLE.fit(data)).chiSquared().orElseThrow();
    assertEquals(1, test.degreesOfFreedom(), 1e-9);
    assertEquals(0.01 / ((0.21 + 0.24) / 999), test.value(), 0.01);
  }

  @Property(tries = 4, seed = "1")
  void theTestDoesNotDependOnTheMethod(@ForAll long seed) {
    Dataset data = counts(Simulation.randomState(3, seed), MIXED.withShots(200), seed);
    GoodnessOfFit first = GoodnessOfFit.of(MLE.fit(data));
    assertEquals(27 * 7 - 63, first.redundant());
    for (Method method : List.of(Method.TRACE_MINIMISATION, Method.LINEAR, Method.LEAST_SQUARES)) {
      GoodnessOfFit other = GoodnessOfFit.of(Estimator.of(method).fit(data));
      assertEquals(first.chiSquared(), other.chiSquared());
      assertEquals(first.verdict(), other.verdict());
    }
  }

  @Test
  void aSettingWithExchangedQubitsIsNamedFirst() {
    List<Measurement> rows =
        new ArrayList<>(counts(Simulation.randomGate(2, 5), MIXED, 5).measurements());
    Counts right =
        rows.stream()
            .map(Counts.class::cast)
            .filter(row -> row.count(1) > row.count(2) + 200)
            .findFirst()
            .orElseThrow();
    double[] wrong = {right.count(0), right.count(2), right.count(1), right.count(3)};
    rows.set(rows.indexOf(right), new Counts(right.input(), right.basis(), wrong));
    GoodnessOfFit goodness = GoodnessOfFit.of(MLE.fit(Dataset.of(rows)));
    assertEquals(Verdict.INCONSISTENT, goodness.verdict());
    assertEquals(right.label(), goodness.worstSettings().get(0).label());
  }

  /** Misreading maps the linear model onto itself, here by a Φ too large to factor. */
  @Test
  void aDeviceOfIndependentMisreadingLeavesTheRedundantValuesAsTheyAre() {
    NoiseModel noise = MIXED.with(Effect.MISREAD_1, 0.08);
    Design design = Design.of(0, ReadoutSet.all(DataKind.COUNTS, 6)).sampleRows(60, 1);
    Dataset data = Simulation.run(Simulation.randomState(6, 1), design, noise, 1).data();
    Estimator quick = Estimator.projected();
    ChiSquared plain = GoodnessOfFit.of(quick.fit(data)).chiSquared().orElseThrow();
    ChiSquared folded =
        GoodnessOfFit.of(quick.fit(data.withDevice(noise.device(0, 6)))).chiSquared().orElseThrow();
    assertEquals(plain.value(), folded.value(), 1e-6 * plain.value());
  }

  /** A p-value is uniform: of 300, about 30 ± 5.2 are below 0.1, and 150 ± 8.7 below 0.5. */
  @Test
  void pValuesAreUniformForALossyGateWithUnevenShots() {
    Channel lossy = Kraus.of(List.of(ComplexMatrix.ofReal(2, 2, 0.9, 0.1, -0.2, 0.7))).channel();
    Design design =
        Design.of(1, ProductState.parse("01+-rl").factors(), ReadoutSet.all(DataKind.COUNTS, 1));
    Estimator estimator = Estimator.leastSquares().trace(TraceCondition.AT_MOST);
    int tenth = 0;
    int half = 0;
    for (int seed = 0; seed < 300; seed++) {
      Dataset few = Simulation.measure(lossy, design, NoiseModel.NONE.withShots(100), seed).data();
      Dataset more =
          Simulation.measure(lossy, design.sampleRows(6, 1), NoiseModel.NONE, -1 - seed).data();
      GoodnessOfFit goodness = GoodnessOfFit.of(estimator.fit(Dataset.merge(List.of(few, more))));
      assertEquals(36 - 16, goodness.redundant());
      double p = goodness.chiSquared().orElseThrow().pValue();
      tenth += p < 0.1 ? 1 : 0;
      half += p < 0.5 ? 1 : 0;
    }
    assertEquals(30, tenth, 3 * 5.2);
    assertEquals(150, half, 3 * 8.7);
  }

  @Test
  void singleTrialsRaiseNoAlarm() {
    for (int seed = 0; seed < 20; seed++) {
      Dataset data = counts(Simulation.randomState(3, seed), MIXED.withShots(1), seed);
      assertEquals(Verdict.CONSISTENT, GoodnessOfFit.of(Estimator.projected().fit(data)).verdict());
    }
  }
}
