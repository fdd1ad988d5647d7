package org.chifit.assess.budget;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.assess.GateBudget;
import org.chifit.assess.LinearEstimate;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.assess.budget.GateFindings.Kind;
import org.chifit.assess.budget.GateFindings.Total;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.report.BudgetSummary;
import org.chifit.report.Section;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Findings and standard deviations against simulated repeats. */
class FindingsTest {
  private static final NoiseModel PLANTED =
      NoiseModel.NONE.withCoherent("ZZ", 0.1).with(Effect.DEPHASING, 0.03, 0);

  private static Design design(Target target, DataKind kind) {
    return Design.of(target.inputQubits(), ReadoutSet.all(kind, target.outputQubits()));
  }

  /** Counts have 1,000 shots, and peaks a σ of 0.005 that the fit is not told. */
  private static Fit<Channel> fit(Target target, DataKind kind, NoiseModel errors, long seed) {
    NoiseModel noise = kind.isCounted() ? errors : errors.with(Effect.GAUSSIAN, 0.005);
    return Estimator.leastSquares()
        .fit(Simulation.run(target, design(target, kind), noise, seed).data());
  }

  private static GateFindings findings(Fit<Channel> fit, Unitary gate) {
    return new GateFindings(GateBudget.of(fit.channel(), gate), gate, new LinearEstimate(fit));
  }

  private static List<String> found(GateFindings findings) {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> findings.findings(kind).stream().map(term -> kind + " " + term.pauli()))
        .toList();
  }

  private static Figure term(GateFindings findings, Kind kind, String pauli) {
    Term term =
        findings.terms(kind).stream()
            .filter(it -> it.pauli().equals(pauli))
            .findAny()
            .orElseThrow();
    return new Figure(term.value(), term.sd());
  }

  /** The mean is within four standard errors of the truth, and the sd within 30% of the scatter. */
  private static void assertHonest(double truth, List<Figure> repeats) {
    int n = repeats.size();
    double mean = repeats.stream().mapToDouble(Figure::value).sum() / n;
    double squares = repeats.stream().mapToDouble(it -> Math.pow(it.value() - mean, 2)).sum();
    double scatter = Math.sqrt(squares / (n - 1));
    assertEquals(truth, mean, 4 * scatter / Math.sqrt(n));
    assertEquals(1, repeats.stream().mapToDouble(Figure::sd).sum() / n / scatter, 0.3);
  }

  @ParameterizedTest
  @EnumSource(names = {"COUNTS", "PEAKS"})
  void plantedErrorsAreFoundWithoutBiasAndScatterAsStated(DataKind kind) {
    // Without some depolarising many counts are always 0, and an sd allows that they might not be.
    NoiseModel errors = PLANTED.with(Effect.DEPOLARISING, 0.016);
    List<GateFindings> all =
        IntStream.range(0, 80)
            .mapToObj(seed -> findings(fit(Gates.CNOT, kind, errors, seed), Gates.CNOT))
            .toList();
    long exact =
        all.stream().filter(it -> found(it).equals(List.of("ROTATION ZZ", "RATE ZI"))).count();
    assertTrue(exact >= 72, exact + " of 80");
    assertHonest(0.1, all.stream().map(it -> term(it, Kind.ROTATION, "ZZ")).toList());
    assertHonest(0, all.stream().map(it -> term(it, Kind.ROTATION, "XY")).toList());
    assertHonest(0.984 * 0.03 + 0.001, all.stream().map(it -> term(it, Kind.RATE, "ZI")).toList());
    assertHonest(0.001, all.stream().map(it -> term(it, Kind.RATE, "YX")).toList());
    assertHonest(0, all.stream().map(it -> term(it, Kind.SHIFT, "IZ")).toList());
    assertHonest(
        0.984 * 0.03 + 0.015,
        all.stream().map(it -> it.total(Total.STOCHASTIC).orElseThrow()).toList());
    assertHonest(
        0.984 * 0.97 * Math.pow(Math.sin(0.05), 2),
        all.stream().map(it -> it.total(Total.COHERENT).orElseThrow()).toList());
  }

  @ParameterizedTest
  @CsvSource({"COUNTS, 0, 1", "COUNTS, 0, 2", "COUNTS, 0.05, 2", "PEAKS, 0, 2", "PEAKS, 0.05, 2"})
  void aSoundGateSeldomHasAFinding(DataKind kind, double depolarising, int qubits) {
    Unitary gate = qubits == 1 ? Gates.T : Gates.CNOT;
    NoiseModel errors = NoiseModel.NONE.with(Effect.DEPOLARISING, depolarising);
    long alarms =
        IntStream.range(0, 100)
            .filter(seed -> !found(findings(fit(gate, kind, errors, seed), gate)).isEmpty())
            .count();
    // At a true 5%, more than 10 of 100 has a chance of 1%.
    assertTrue(alarms <= 10, alarms + " of 100");
  }

  @Test
  void aCorrectionIsTheChangeOfTheAngleAlsoFarFromTheTarget() {
    NoiseModel far =
        NoiseModel.NONE
            .withCoherent("XY", 1.1)
            .withCoherent("ZI", -0.8)
            .with(Effect.DEPOLARISING, 0.2);
    GateBudget here = GateBudget.of(far.truth(Gates.CZ, 0), Gates.CZ);
    Channel moved = far.withCoherent("YY", 1e-3).withCoherent("IX", -2e-3).truth(Gates.CZ, 0);
    Functionals functionals = new Functionals(here);
    GateBudget.of(moved, Gates.CZ)
        .rotations()
        .forEach(
            (pauli, angle) ->
                assertEquals(
                    angle - here.rotations().getOrDefault(pauli, Double.NaN),
                    Vectors.dot(functionals.angleCorrection(pauli), moved.coordinates()),
                    1e-5,
                    pauli));
  }

  @Test
  void reducedDataAndUnknownNoiseGiveNoFindingAndSayWhy() {
    Design few = design(Gates.CNOT, DataKind.COUNTS).sampleRows(20, 1);
    Fit<Channel> reduced =
        Estimator.leastSquares().fit(Simulation.run(Gates.CNOT, few, PLANTED, 1).data());
    assertEquals(List.of(), found(findings(reduced, Gates.CNOT)));
    assertTrue(text(reduced, Gates.CNOT).contains("do not determine any of the 45"));

    NoiseModel turned = NoiseModel.NONE.withCoherent("X", 0.3).exact();
    Dataset exact =
        Simulation.run(Gates.T, design(Gates.T, DataKind.EXPECTATIONS), turned, 1).data();
    Fit<Channel> unknown = Estimator.leastSquares().fit(exact);
    assertEquals(List.of(), found(findings(unknown, Gates.T)));
    assertTrue(text(unknown, Gates.T).contains("noise is unknown"));
    assertFalse(text(unknown, Gates.T).contains("NaN"));
    Fit<Channel> told = Estimator.leastSquares().noise(0).fit(exact);
    assertEquals(List.of("ROTATION X"), found(findings(told, Gates.T)));
  }

  private static String text(Fit<Channel> fit, Target target) {
    return Section.render(new BudgetSummary(fit, target).sections()).replaceAll("\\s+", " ");
  }

  @Test
  void aStatesPurityHasNoBiasAndItsDistanceFromNoiseIsTheTrueOne() {
    NoiseModel errors = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.2).withShots(100);
    List<Figure> purities = new ArrayList<>();
    double distance = 0;
    for (int seed = 0; seed < 200; seed++) {
      Fit<Channel> fit = fit(States.bell(), DataKind.COUNTS, errors, seed);
      StateNoise noise = StateNoise.of(new LinearEstimate(fit), 2).orElseThrow();
      purities.add(noise.purity());
      distance += noise.distance() / 200;
    }
    assertHonest((1 + 3 * 0.64) / 4, purities);
    // Three correlators of ±0.8 and six of 0 have 100 trials each, and six marginals have 300.
    double plain = Math.sqrt((3 * 0.36 / 100 + 6.0 / 100 + 6.0 / 300) / 4);
    assertEquals(plain, distance, 0.05 * plain);
  }
}
