package org.chifit.simulate;

import static org.chifit.simulate.Bench.assertMoments;
import static org.chifit.simulate.Bench.assertRefused;
import static org.chifit.simulate.Bench.random;
import static org.chifit.simulate.NoiseModel.NONE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final ComplexMatrix I = ComplexMatrix.identity(2);
  private static final double[] FLIP = {0.02, 0.07};
  private static final double[] MISREAD_0 = {0.1, 0.03};
  private static final double[] MISREAD_1 = {0.15, 0.3};
  private static final State TILTED = State.of(ProductState.parse("(0.48 0.6 0.64)"));

  @Property(tries = 36, seed = "1")
  void exactValuesAreTheDenseMeansOfTheFaultyApparatus(
      @ForAll DataKind kind, @ForAll @IntRange(max = 2) int in, @ForAll long seed) {
    Kraus kraus = RandomOperators.kraus(in, 2, 2, random(seed));
    NoiseModel noise =
        NONE.with(Effect.PREPARATION, in == 2 ? FLIP : new double[] {FLIP[0]})
            .with(Effect.MISREAD_0, MISREAD_0)
            .with(Effect.MISREAD_1, MISREAD_1)
            .with(Effect.GAUSSIAN, 0.1)
            .withShots(1)
            .exact();
    Design design = Design.of(in, ReadoutSet.all(kind, 2)).sampleSettings(9, seed);
    Dataset data = Simulation.run(kraus.channel(), design, noise, seed).data();
    List<Double> expected = new ArrayList<>();
    for (Measurement row : data.measurements()) {
      expected.addAll(means(row, Bench.apply(kraus, prepared(row.input()))));
    }
    assertArrayEquals(expected.stream().mapToDouble(x -> x).toArray(), data.values(), 3e-12);
  }

  private static ComplexMatrix prepared(ProductState input) {
    ComplexMatrix product = ComplexMatrix.identity(1);
    for (int q = 0; q < input.qubits(); q++) {
      product = product.kron(mix(input.factor(q).density(), 1 - FLIP[q], FLIP[q]));
    }
    return product;
  }

  /** a·Π + b·(I − Π). */
  private static ComplexMatrix mix(ComplexMatrix projector, double a, double b) {
    return projector.scale(a).plus(I.minus(projector).scale(b));
  }

  private static ComplexMatrix effect(char axis, int qubit, int outcome) {
    ComplexMatrix up = I.plus(Paulis.matrix(String.valueOf(axis))).scale(0.5);
    ComplexMatrix zero = mix(up, 1 - MISREAD_0[qubit], MISREAD_1[qubit]);
    return outcome == 0 ? zero : I.minus(zero);
  }

  private static ComplexMatrix observable(char axis, int qubit) {
    return axis == 'I' ? I : effect(axis, qubit, 0).minus(effect(axis, qubit, 1));
  }

  private static ComplexMatrix pulse(char axis) {
    return axis == 'I' ? I : Paulis.matrix(String.valueOf(axis)).evolution(Math.PI / 4);
  }

  private static List<Double> means(Measurement row, ComplexMatrix rho) {
    if (row instanceof Counts counts) {
      char[] axes = counts.basis().toCharArray();
      return IntStream.range(0, 4)
          .mapToObj(k -> effect(axes[0], 0, k / 2).kron(effect(axes[1], 1, k % 2)).dot(rho))
          .toList();
    }
    if (row instanceof Peak peak) {
      ComplexMatrix r = pulse(peak.rotation().charAt(0)).kron(pulse(peak.rotation().charAt(1)));
      ComplexMatrix turned = r.times(rho).times(r.adjoint());
      return List.of(
          turned.re(peak.row() - 1, peak.col() - 1), turned.im(peak.row() - 1, peak.col() - 1));
    }
    if (row instanceof Expectation value) {
      char[] axes = value.observable().toCharArray();
      return List.of(observable(axes[0], 0).kron(observable(axes[1], 1)).dot(rho));
    }
    List<Bloch> factors = ((ProjectorCount) row).projector().factors();
    return List.of(
        mix(factors.get(0).density(), 1 - MISREAD_0[0], MISREAD_1[0])
            .kron(mix(factors.get(1).density(), 1 - MISREAD_0[1], MISREAD_1[1]))
            .dot(rho));
  }

  @Test
  void misreadingZeroGivesTheKnownCounts() {
    NoiseModel noise = NONE.with(Effect.MISREAD_0, 0.1).with(Effect.MISREAD_1, 0.15).exact();
    State zero = State.of(ProductState.parse("0"));
    Simulation run =
        Simulation.run(zero, Design.of(0, ReadoutSet.all(DataKind.COUNTS, 1)), noise, 1);
    assertArrayEquals(
        new double[] {525, 475}, ((Counts) run.data().measurements().get(1)).counts());
    assertArrayEquals(
        new double[] {900, 100}, ((Counts) run.data().measurements().get(2)).counts());
    assertEquals(zero.channel(), run.truth());
  }

  /** One value of one read-out, over many seeds. */
  private static double[] repeats(
      Target truth, DataKind kind, String readout, NoiseModel noise, int value) {
    Design design =
        Design.of(
            truth.inputQubits(),
            ProductState.parse("1").factors(),
            ReadoutSet.of(kind, List.of(readout)));
    return IntStream.range(0, 1500)
        .mapToDouble(seed -> Simulation.measure(truth, design, noise, seed).data().values()[value])
        .toArray();
  }

  @Test
  void eachKindScattersByItsOwnLaw() {
    NoiseModel noise = NONE.withShots(100).with(Effect.GAUSSIAN, 0.05);
    assertMoments(0.8, 0.16 / 100, repeats(TILTED, DataKind.COUNTS, "Y", noise, 0));
    assertMoments(-0.3, 0.0025, repeats(TILTED, DataKind.PEAKS, "I", noise, 1));
    assertMoments(0.6, 0.0064 + 0.0025, repeats(TILTED, DataKind.EXPECTATIONS, "Y", noise, 0));
    assertMoments(80, 80, repeats(TILTED, DataKind.PROJECTORS, "R", noise, 0));
  }

  @Test
  void lostTrialsStayInTheShots() {
    Channel lossy = Kraus.of(List.of(ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8))).channel();
    assertMoments(0.64, 0.64 * 0.36 / 1000, repeats(lossy, DataKind.COUNTS, "Z", NONE, 1));
    assertMoments(0, 0.64 / 50, repeats(lossy, DataKind.EXPECTATIONS, "X", NONE.withShots(50), 0));
  }

  @Test
  void theSeedDecidesTheDataButTheDesignDoesNotChangeTheTruth() {
    NoiseModel noise = NONE.with(Effect.RANDOM_COHERENT, 0.2);
    Design full = Design.of(2, ReadoutSet.all(DataKind.COUNTS, 2));
    Simulation run = Simulation.run(Gates.ISWAP, full, noise, 7);
    List<Measurement> rows = run.data().measurements();
    assertEquals(rows, Simulation.run(Gates.ISWAP, full, noise, 7).data().measurements());
    assertEquals(rows, Simulation.measure(run.truth(), full, noise, 7).data().measurements());
    assertNotEquals(rows, Simulation.measure(run.truth(), full, noise, 8).data().measurements());
    assertEquals(run.truth(), Simulation.run(Gates.ISWAP, full.sampleRows(5, 7), noise, 7).truth());
    assertTrue(run.data().notes().get(0).contains("simulated"));
  }

  @Test
  void whatDoesNotApplyIsLeftOutWithAWarning() {
    NoiseModel noise = NONE.with(Effect.MISREAD_1, 0.1).with(Effect.DAMPING, 0.25).withShots(9);
    Simulation run =
        Simulation.run(TILTED, Design.of(0, ReadoutSet.all(DataKind.PEAKS, 1)), noise, 1);
    assertEquals("damping 0.25", run.noise().toString());
    assertEquals(2, run.warnings().size());
  }

  @Test
  void tenQubitsOfGhzAgreeWhereverTheyAreReadInZ() {
    Design design = Design.of(0, ReadoutSet.all(DataKind.COUNTS, 10)).sampleSettings(30, 1);
    for (Measurement row : Simulation.run(States.ghz(10), design, NONE, 1).data().measurements()) {
      Counts counts = (Counts) row;
      int mask = Integer.parseInt(counts.basis().replaceAll("[XY]", "0").replace('Z', '1'), 2);
      double agreeing =
          IntStream.range(0, 1024)
              .filter(k -> (k & mask) == 0 || (k & mask) == mask)
              .mapToDouble(counts::count)
              .sum();
      assertEquals(1000, agreeing);
    }
  }

  @Test
  void aSampledFiveQubitGateGivesItsDenseExpectations() {
    var gate = Simulation.randomGate(5, 3);
    Design design = Design.of(5, ReadoutSet.all(DataKind.EXPECTATIONS, 5)).sampleRows(20, 3);
    for (Measurement row : Simulation.run(gate, design, NONE, 3).data().measurements()) {
      Expectation value = (Expectation) row;
      ComplexMatrix rho = Bench.apply(Kraus.of(List.of(gate.matrix())), row.input().density());
      assertEquals(Paulis.matrix(value.observable()).dot(rho), value.value(), 1e-12);
    }
  }

  @Test
  void anUnphysicalOrMismatchedTargetIsRefused() {
    Design design = Design.of(0, ReadoutSet.all(DataKind.COUNTS, 1));
    Channel outside = Channel.ofCoordinates(0, 1, new double[] {1, 0, 1.2, 0});
    assertRefused("basis Y: an outcome", () -> Simulation.run(outside, design, NONE, 1));
    assertRefused("inputs of width 0", () -> Simulation.run(Gates.H, design, NONE, 1));
  }
}
