package org.chifit.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.chifit.BadInputException;
import org.chifit.assess.FidelityInterval;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.assess.LinearEstimate;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Sampling;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Own inputs and read-outs, bystanders, heralds, detectors and background, against dense matrices.
 */
class AnyExperimentTest {
  private static final List<String> INPUTS = List.of("0", "1", "+", "r");
  private static final List<String> BASES = List.of("X", "Y", "Z");

  @Test
  void aHeraldedFidelityIsUnbiasedAndScattersAsStated() {
    // The branch 0.6·T·rz(0.5) has the fidelity cos²(0.25) to T.
    List<ComplexMatrix> kraus =
        List.of(Gates.rz(0.5).andThen(Gates.T).matrix().scale(0.6), Gates.H.matrix().scale(0.8));
    double mean = 0;
    double square = 0;
    for (int seed = 0; seed < 200; seed++) {
      LinearEstimate.Figure found =
          new LinearEstimate(
                  Estimator.leastSquares().fit(heralded(kraus, 2000, seed).withHerald("h0")))
              .fidelity(Gates.T)
              .orElseThrow();
      double z = (found.value() - Math.pow(Math.cos(0.25), 2)) / found.sd();
      mean += z / 200;
      square += z * z / 200;
    }
    assertEquals(0, mean, 4 / Math.sqrt(200));
    assertEquals(1, square, 4 * Math.sqrt(2.0 / 200));
  }

  @Test
  void aMeasuredDetectorStandsInForEachReadingOfZ() {
    ComplexMatrix zero = povm(1, 2, 3).get(0).scale(0.2).plus(projector("Z", 0).scale(0.8));
    Map<String, ComplexMatrix> effects =
        Map.of("0", zero, "1", ComplexMatrix.identity(2).minus(zero));
    State state = Simulation.randomState(2, 1);
    Dataset data =
        MeasuredReadout.of(
            Dataset.of(List.of(new Counts(ProductState.NONE, "XY", ones(4)))), effects);
    ComplexMatrix turn = Gates.H.matrix().kron(Gates.H.matrix().times(Gates.S.matrix().adjoint()));
    double[] p = CoefficientMatrix.of(data).predict(state.channel());
    for (int k = 0; k < 4; k++) {
      assertEquals(
          effects
              .get("" + k / 2)
              .kron(effects.get("" + k % 2))
              .dot(turn.times(state.matrix()).times(turn.adjoint())),
          p[k],
          1e-12);
    }
  }

  @Test
  void aMeasuredDetectorReplacesEarlierReadOutErrors() {
    Map<String, ComplexMatrix> ideal = Map.of("0", projector("Z", 0), "1", projector("Z", 1));
    Dataset misread =
        Dataset.of(List.of(new Counts(ProductState.NONE, "Z", ones(2))))
            .withDevice(Device.ideal(0, 1).withMisread(0, 0.1, 0.2));
    assertArrayEquals(
        new double[] {1, 0},
        CoefficientMatrix.of(MeasuredReadout.of(misread, ideal))
            .predict(State.ofDensity(projector("Z", 0)).channel()),
        1e-12);
  }

  /** Random positive matrices, scaled to sum to the identity. */
  private static List<ComplexMatrix> povm(int qubits, int outcomes, long seed) {
    int side = 1 << qubits;
    List<ComplexMatrix> parts = new ArrayList<>();
    ComplexMatrix sum = ComplexMatrix.zero(side, side);
    for (int k = 0; k < outcomes; k++) {
      parts.add(RandomOperators.state(qubits, side, Seeds.random(seed, k)).matrix());
      sum = sum.plus(parts.get(k));
    }
    ComplexMatrix root = sum.mapEigenvalues(value -> 1 / Math.sqrt(value));
    return parts.stream().map(part -> root.times(part).times(root)).toList();
  }

  private static ComplexMatrix projector(String basis, int outcome) {
    return ProductState.parse(basis + (outcome == 0 ? "+" : "-")).density();
  }

  private static ComplexMatrix after(ComplexMatrix kraus, ProductState input) {
    return kraus.times(input.density()).times(kraus.adjoint());
  }

  @Property(tries = 10, seed = "1")
  void rowsAreTheTracesOfEffectsWithOutputs(@ForAll long seed) {
    List<ComplexMatrix> three = povm(1, 3, seed);
    List<ComplexMatrix> five = povm(2, 5, seed + 1);
    Labels labels =
        Labels.NONE
            .withState("pair", Simulation.randomState(2, seed))
            .withReadout("three", three)
            .withReadout("five", five);
    Unitary gate = Simulation.randomGate(3, seed);
    Dataset data =
        Dataset.of(
            List.of(
                labels.counts(labels.state("r pair"), "five three", ones(15)),
                labels.counts(labels.state("pair -"), "Y five", ones(10)),
                labels.counts(labels.state("0+l"), "XYZ", ones(8))));
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    double[] p = phi.predict(gate.channel());
    for (int k = 0; k < 15; k++) {
      assertEquals(
          five.get(k / 3).kron(three.get(k % 3)).dot(after(gate.matrix(), labels.state("r pair"))),
          p[k],
          1e-12);
      assertEquals(
          k < 10
              ? projector("Y", k / 5)
                  .kron(five.get(k % 5))
                  .dot(after(gate.matrix(), labels.state("pair -")))
              : 0,
          p[15 + k],
          1e-12);
    }
    assertAdjoint(phi, gate.channel().coordinates());
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static void assertAdjoint(CoefficientMatrix phi, double[] x) {
    double[] y = IntStream.range(0, phi.equations()).mapToDouble(Math::cos).toArray();
    assertEquals(Vectors.dot(y, phi.apply(x)), Vectors.dot(phi.adjoint(y), x), 1e-10);
    for (int k = 0; k < y.length; k++) {
      assertEquals(phi.apply(x)[k], Vectors.dot(phi.row(k), x), 1e-12);
    }
  }

  @Property(tries = 6, seed = "2")
  void aBuiltInLabelAndTheSameUnderANameFitAlike(@ForAll long seed) {
    Dataset plain =
        Simulation.run(
                Simulation.randomGate(2, seed),
                Design.of(2, ReadoutSet.all(DataKind.COUNTS, 2)),
                NoiseModel.NONE.with(Effect.DAMPING, 0.05),
                seed)
            .data();
    Labels labels =
        Labels.NONE
            .withAxis("mX", 1, 0, 0)
            .withReadout("mY", List.of(projector("Y", 0), projector("Y", 1)))
            .withAxis("mZ", 0, 0, 1);
    List<Counts> named = new ArrayList<>();
    for (Measurement row : plain.measurements()) {
      Counts counts = (Counts) row;
      ProductState joint = labels.withState("own", State.of(row.input())).state("own");
      named.add(
          labels.counts(
              joint,
              "m" + counts.basis().charAt(0) + " m" + counts.basis().charAt(1),
              counts.counts()));
    }
    Device device = Device.ideal(2, 2).withMisread(1, 0.01, 0.04);
    Estimator ls = Estimator.leastSquares();
    assertEquals(
        0,
        ls.fit(plain.withDevice(device))
            .channel()
            .distance(ls.fit(Dataset.of(named).withDevice(device)).channel()),
        1e-5);
  }

  @Property(tries = 10, seed = "3")
  void bystandersAreLeftAlone(@ForAll long seed) {
    Labels labels = Labels.NONE.withState("all", Simulation.randomState(3, seed));
    Unitary gate = Simulation.randomGate(2, seed);
    Dataset data =
        Dataset.of(
            List.of(
                labels.counts(labels.state("all"), "XYZ", ones(8)),
                labels.counts(labels.state("all"), "YZY", ones(8))));
    // Qubits 3 and 2 are the gate's 1 and 2.
    Unitary whole = Gates.I.tensor(Gates.SWAP.andThen(gate).andThen(Gates.SWAP));
    CoefficientMatrix phi = CoefficientMatrix.of(data.withGateOn(3, 2));
    assertArrayEquals(
        CoefficientMatrix.of(data).predict(whole.channel()), phi.predict(gate.channel()), 1e-12);
    assertAdjoint(phi, gate.channel().coordinates());
  }

  /** Counts of an instrument whose branch h is the one Kraus operator U·√Eₕ. */
  private static Dataset heralded(List<ComplexMatrix> kraus, double shots, long seed) {
    List<String> heralds = IntStream.range(0, kraus.size()).mapToObj(h -> "h" + h).toList();
    List<Counts> rows = new ArrayList<>();
    for (String input : INPUTS) {
      for (String basis : BASES) {
        double[] p = new double[2 * kraus.size()];
        Arrays.setAll(
            p,
            k ->
                Math.max(
                    0,
                    projector(basis, k / kraus.size())
                        .dot(after(kraus.get(k % kraus.size()), ProductState.parse(input)))));
        rows.add(
            Counts.of(
                ProductState.parse(input),
                Povm.pauli(basis).withRegister(heralds),
                Sampling.multinomial((long) shots, p, Seeds.random(seed, rows.size())),
                Double.NaN));
      }
    }
    return Dataset.of(rows);
  }

  @Property(tries = 9, seed = "4")
  void branchesArePositiveAndSumToAChannel(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int values,
      @ForAll("methods") Method method) {
    Unitary gate = Simulation.randomGate(1, seed);
    List<ComplexMatrix> effects = povm(1, values, seed);
    Fit<Channel> fit =
        Estimator.of(method)
            .fit(
                heralded(
                    effects.stream().map(effect -> gate.matrix().times(effect.sqrt())).toList(),
                    1e5,
                    seed));
    assertEquals(Status.OPTIMAL, fit.status());
    assertEquals(16 * values - 4, fit.rank());
    assertEquals(fit.rank(), fit.parameters());
    assertEquals(0, fit.channel().traceDefect(), 1e-9);
    for (int h = 0; h < values; h++) {
      Channel branch = fit.branches().get("h" + h);
      assertTrue(branch.leastEigenvalue() > -1e-10);
      assertEquals(0, branch.survival().minus(effects.get(h)).largestModulus(), 0.02);
    }
  }

  @Provide
  Arbitrary<Method> methods() {
    return Arbitraries.of(
        Method.LEAST_SQUARES, Method.COMPRESSED_SENSING, Method.MAXIMUM_LIKELIHOOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"splitting", "ojalgo", "joptimizer"})
  void aHeraldedBranchIsTheGateAtTraceOne(String solver) {
    Dataset data =
        heralded(List.of(Gates.T.matrix().scale(0.6), Gates.H.matrix().scale(0.8)), 1e4, 1)
            .withHerald("h0");
    Fit<Channel> fit = Estimator.maximumLikelihood().solver(Solvers.named(solver)).fit(data);
    assertEquals(1, fit.channel().trace(), 1e-9);
    assertEquals(1, fit.channel().fidelity(Gates.T), 0.01);
    assertEquals(0.36, fit.branches().get("h0").trace(), 0.01);
  }

  @Property(tries = 9, seed = "5")
  void aDetectorsEffectsSumToTheIdentity(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 5) int outcomes,
      @ForAll("methods") Method method) {
    List<ComplexMatrix> effects = povm(1, outcomes, seed);
    Povm register =
        Povm.NONE.withRegister(IntStream.range(0, outcomes).mapToObj(Integer::toString).toList());
    List<Counts> rows = new ArrayList<>();
    for (String label : INPUTS) {
      ProductState input = ProductState.parse(label);
      double[] p = effects.stream().mapToDouble(effect -> effect.dot(input.density())).toArray();
      rows.add(
          Counts.of(
              input,
              register,
              Sampling.multinomial(100_000, p, Seeds.random(seed, rows.size())),
              Double.NaN));
    }
    Fit<Channel> fit = Estimator.of(method).fit(Dataset.of(rows));
    ComplexMatrix sum = ComplexMatrix.zero(2, 2);
    for (int k = 0; k < outcomes; k++) {
      ComplexMatrix effect = fit.branches().get(Integer.toString(k)).survival();
      assertEquals(0, effect.minus(effects.get(k)).largestModulus(), 0.02);
      assertTrue(effect.eigenvalues()[0] > -1e-10);
      sum = sum.plus(effect);
    }
    assertEquals(0, sum.minus(ComplexMatrix.identity(2)).largestModulus(), 1e-9);
  }

  private static Dataset withBackground(Channel truth, long seed) {
    List<ProjectorCount> rows = new ArrayList<>();
    Dataset design = Design.of(0, ReadoutSet.all(DataKind.PROJECTORS, 2)).configurations();
    double[] p = CoefficientMatrix.of(design).predict(truth);
    for (int k = 0; k < p.length; k++) {
      double background = 100 + 50 * (k % 3);
      rows.add(
          new ProjectorCount(
              ProductState.NONE,
              ((ProjectorCount) design.measurements().get(k)).projector(),
              Sampling.poisson(4000 * p[k] + background, Seeds.random(seed, k)),
              2,
              background));
    }
    return Dataset.of(rows);
  }

  @ParameterizedTest
  @CsvSource({"mle,splitting", "mle,ojalgo", "mle,joptimizer", "ls,splitting", "wls,splitting"})
  void aBackgroundIsNotTakenForDecoherence(String method, String solver) {
    Channel truth = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.08).truth(States.bell(), 1);
    Fit<Channel> fit =
        Estimator.of(Method.parse(method))
            .solver(Solvers.named(solver))
            .fit(withBackground(truth, 1));
    assertEquals(Status.OPTIMAL, fit.status());
    assertEquals(0.94, fit.channel().fidelity(States.bell()), 0.02);
    assertEquals(2000, fit.scale(), 50);
    assertFalse(GoodnessOfFit.of(fit).isPoor());
  }

  @Test
  void theIntervalHoldsBesideABackground() {
    Channel truth = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.08).truth(States.bell(), 1);
    int held = 0;
    for (int seed = 0; seed < 100; seed++) {
      FidelityInterval interval =
          FidelityInterval.of(
              Estimator.linear().fit(withBackground(truth, seed)), States.bell(), 0.95);
      assertTrue(interval.isConclusive(), interval.toString());
      held += interval.lower() <= 0.94 && 0.94 <= interval.upper() ? 1 : 0;
    }
    assertTrue(held >= 95, held + " of 100");
  }

  @Test
  void faultyDefinitionsAreRefusedByNameAndRoundedOnesMended() {
    assertRefused(
        "bad is not positive",
        () -> Labels.NONE.withState("bad", ComplexMatrix.ofReal(2, 2, 1.2, 0, 0, -0.2)));
    assertRefused(
        "half do not sum",
        () -> Labels.NONE.withReadout("half", List.of(projector("Z", 0), projector("X", 0))));
    assertRefused("HV clashes", () -> Labels.NONE.withState("HV", States.bell()));
    assertRefused(
        "a is defined twice",
        () -> Labels.NONE.withState("a", States.bell()).withState("a", States.bell()));
    assertRefused(
        "\"b\" is no built-in state", () -> Labels.NONE.withState("a", States.bell()).state("a b"));
    Labels rounded = Labels.NONE.withState("pair", ComplexMatrix.ofReal(4, 1, 0.707, 0, 0, 0.707));
    assertEquals(
        0, rounded.state("pair").density().minus(States.bell().matrix()).largestModulus(), 1e-12);
    assertEquals(1, rounded.notes().size());
  }

  private static void assertRefused(String words, Runnable action) {
    String message = assertThrows(BadInputException.class, action::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
