package org.chifit.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.lang3.SerializationUtils;
import org.chifit.BadInputException;
import org.chifit.batch.Runner;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Settings;
import org.chifit.solver.Solvers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static final Runner ONE = Runner.threads(1);
  private static final Unitary GATE = Simulation.randomGate(1, 5);
  private static final Dataset PEAKS = simulated(GATE, DataKind.PEAKS, 0.02);
  private static final Sweep SWEEP = Sweep.of(PEAKS, GATE, 3).sizes(3, 7).trials(4);

  static Dataset simulated(Target truth, DataKind kind, double sigma) {
    Design design = Design.of(truth.inputQubits(), ReadoutSet.all(kind, truth.outputQubits()));
    return Simulation.run(truth, design, NoiseModel.NONE.with(Effect.GAUSSIAN, sigma), 7).data();
  }

  private static List<Sample> figures(SweepResult result) {
    List<Sample> figures = new ArrayList<>();
    for (SweepPoint point : result.points()) {
      figures.addAll(List.of(point.overlap(), point.fidelity(), point.iterations()));
    }
    return figures;
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    List<Sample> figures = figures(SWEEP.run(ONE));
    assertEquals(figures, figures(SWEEP.run(Runner.threads(3))));
    assertNotEquals(figures, figures(Sweep.of(PEAKS, GATE, 4).sizes(3, 7).trials(4).run(ONE)));
  }

  @Test
  void moreMethodsSizesAndTrialsLeaveTheOtherFitsAlone() {
    double[] few =
        SWEEP.methods("cs-pb").sizes(7).trials(2).run(ONE).points().get(0).fidelity().values();
    double[] many = SWEEP.run(ONE).point("cs-pb", 7).fidelity().values();
    assertArrayEquals(few, new double[] {many[0], many[1]});
  }

  @Test
  void eachTrialIsTheFitOfItsSubsetOnEverySolver() {
    SweepResult result =
        SWEEP
            .methods("cs-peb")
            .solver("a", Solvers.named("splitting"))
            .solver("b", Solvers.named("ojalgo"))
            .noise(0.02)
            .truth(Gates.H)
            .sizes(9)
            .run(ONE);
    Estimator alone = Estimator.compressedSensing(OperatorBasis.pauliError(GATE)).noise(0.02);
    for (int trial = 0; trial < 4; trial++) {
      Channel fit = alone.fit(new Pool(PEAKS, SweepUnit.ROWS).draw(9, trial, 3)).estimate();
      for (SweepPoint point : result.points()) {
        assertEquals(fit.overlap(GATE), point.overlap().values()[trial], 1e-4);
        assertEquals(fit.fidelity(GATE), point.fidelity().values()[trial], 1e-4);
        assertEquals(fit.distance(Gates.H), point.trueError().values()[trial], 1e-4);
        assertEquals(fit.fidelity(Gates.H), point.fidelityToTruth().values()[trial], 1e-4);
      }
    }
    assertEquals(List.of("a", "b"), result.points().stream().map(SweepPoint::solver).toList());
  }

  /** The sweep shares this fit between the bases, so here each is solved in its own. */
  @Test
  void leastSquaresOnFullDataIsTheSameInBothBases() {
    Unitary gate = Simulation.randomGate(2, 1);
    Dataset data = simulated(gate, DataKind.PEAKS, 0.02);
    Channel pauli = Estimator.leastSquares().fit(data).estimate();
    Channel error =
        Estimator.leastSquares().basis(OperatorBasis.pauliError(gate)).fit(data).estimate();
    assertEquals(0, pauli.distance(error), 1e-4);
    Sweep sweep = Sweep.of(data, gate, 1).methods("ls-peb", "ls-pb").sizes(data.size());
    assertEquals(1, sweep.task().plan().indices().length);
    SweepPoint point = sweep.run(ONE).point("ls-peb", data.size());
    assertEquals(error.fidelity(gate), point.fidelity().mean(), 1e-4);
    assertEquals(50, point.trials());
    assertEquals(0, point.fidelity().sd());
  }

  @Test
  void anUnknownNoiseIsEstimatedFromTheSpareEquations() {
    // 1,152 equations leave 912 spare, so σ has a relative standard error of 2.3%.
    Dataset data = simulated(Simulation.randomGate(2, 2), DataKind.PEAKS, 0.03);
    SweepPlan plan = Sweep.of(data, Gates.CZ, 1).sizes(10).task().plan();
    assertEquals("residual", plan.noiseSource());
    assertEquals(0.03, plan.noise(), 3 * 0.023 * 0.03);
    Dataset tight = simulated(GATE, DataKind.EXPECTATIONS, 0.03);
    assertEquals("cross-validation", Sweep.of(tight, GATE, 1).task().plan().noiseSource());
  }

  @Test
  void failedFitsAreCountedAndNamedButNotAveraged() {
    SweepResult result =
        SWEEP
            .method("tight", Estimator.compressedSensing(OperatorBasis.pauli()).epsilon(1e-4))
            .method(
                "hasty",
                Estimator.leastSquares()
                    .solver(Solvers.named("splitting").with(Settings.DEFAULT.withMaxIterations(1))))
            .sizes(11)
            .run(ONE);
    for (SweepPoint point : result.points()) {
      assertEquals(4, point.failed());
      assertEquals(Double.NaN, point.overlap().mean());
      assertEquals(0, point.overlapSuccess(0));
    }
    String warnings = result.warnings().toString();
    assertTrue(warnings.contains("tight: 4 of 4 fits failed"), warnings);
    assertTrue(warnings.contains("infeasible") && warnings.contains("iteration-limit"), warnings);
  }

  @Test
  void aSubsetThatShowsNothingFailsAloneAndAMethodThatCannotRunIsRefused() {
    State state = States.find("ghz", 2).orElseThrow();
    Dataset data = simulated(state, DataKind.EXPECTATIONS, 0.001);
    Sweep sweep = Sweep.of(data, state, 1).noise(0.02).sizes(1).trials(40);
    SweepPoint point = sweep.methods("trace-min").run(ONE).points().get(0);
    // Twelve of the fifteen expectations are 0, which the zero matrix fits.
    assertTrue(point.failed() > 20 && point.failed() < 40, point.failed() + " failed");
    assertThrows(BadInputException.class, () -> sweep.methods("mle").task());
  }

  @Test
  void theSummaryIsTheTextbookOne() {
    SweepPlan plan = SWEEP.methods("cs").trials(3).task().plan();
    SweepResult result =
        SweepResult.of(
            plan,
            Map.of(
                plan.index(3, 0, 0), fit("optimal", 1.0, true),
                plan.index(3, 1, 0), fit("stalled", 1.0, false),
                plan.index(3, 2, 0), fit("optimal", 0.9, false),
                plan.index(7, 0, 0), fit("optimal", 0.8, false),
                plan.index(7, 1, 0), fit("optimal", 0.9, false),
                plan.index(7, 2, 0), fit("optimal", 1.0, false)));
    assertEquals(0.95, result.point("cs", 3).overlap().mean(), 1e-15);
    assertEquals(1.0 / 3, result.point("cs", 3).flatShare());
    assertEquals(2.0 / 3, result.point("cs", 3).overlapSuccess(0.9));
    assertEquals(0.1, result.point("cs", 7).overlap().sd(), 1e-15);
    assertEquals(1.0 / 3, result.point("cs", 7).fidelitySuccess(0.48));
    assertEquals(OptionalInt.of(7), result.curve("cs").leastSizeByOverlap(0.85));
    assertEquals(OptionalInt.of(3), result.curve("cs").leastSizeByOverlap(0.6));
    assertEquals(OptionalInt.empty(), result.curve("cs").leastSizeByFidelity(0.6));
  }

  private static SweepFit fit(String status, double overlap, boolean flat) {
    return new SweepFit(status, overlap, overlap / 2, Double.NaN, Double.NaN, flat, false, 1, 0);
  }

  @Test
  void aSerialisedTaskGivesTheSameFits() {
    for (DataKind kind : DataKind.values()) {
      SweepTask task =
          Sweep.of(simulated(GATE, kind, 0.02), GATE, 2).truth(GATE.channel()).sizes(8).task();
      SweepTask copy = SerializationUtils.roundtrip(task);
      assertEquals(task.plan(), copy.plan());
      for (int index = 0; index < 3; index++) {
        assertEquals(task.run(index).trueError(), copy.run(index).trueError());
      }
    }
    for (String name : Solvers.names()) {
      Serializable estimator =
          Estimator.leastSquares()
              .startingFrom(Estimator.leastSquares().fit(PEAKS))
              .solver(Solvers.named(name));
      assertEquals(estimator.toString(), SerializationUtils.roundtrip(estimator).toString());
    }
  }

  /** Journals and shared fits tell estimators apart by their text. */
  @Test
  void everySettingOfAnEstimatorShowsInItsText() {
    Estimator plain = Estimator.compressedSensing(OperatorBasis.pauli());
    List<Estimator> all =
        List.of(
            plain,
            plain.basis(OperatorBasis.pauliError(GATE)),
            plain.noise(0.1),
            plain.epsilon(0.1),
            plain.leastEpsilon(),
            plain.trace(TraceCondition.FREE),
            plain.solver(Solvers.named("ojalgo")),
            plain.solver(plain.solver().with(Settings.DEFAULT.withTolerance(1e-3))));
    assertEquals(all.size(), all.stream().map(Estimator::toString).distinct().count());
  }

  @Test
  @Tag("slow")
  void compressedSensingPassesAtThePapersSizes() {
    Path cases = Path.of("benchmarks/cases");
    Map.of("cnot", 44, "cnn", 30)
        .forEach(
            (gate, size) -> {
              Dataset data = Datasets.read(cases.resolve(gate + "-nmr-full.csv"));
              Unitary target = Gates.find(gate, data.inputQubits()).orElseThrow();
              SweepResult result =
                  Sweep.of(data, target, 1)
                      .methods("cs-peb")
                      .sizes(size)
                      .trials(10)
                      .run(Runner.threads());
              assertEquals(OptionalInt.of(size), result.curve("cs-peb").leastSizeByOverlap(0.9));
            });
  }
}
