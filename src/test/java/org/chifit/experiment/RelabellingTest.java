package org.chifit.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;

/** Each change of convention is held against the same change of the process behind the data. */
class RelabellingTest {
  private static Dataset exact(Target truth, DataKind kind) {
    Design design = Design.of(2, ProductState.parse("01+-rl").factors(), ReadoutSet.all(kind, 2));
    return Simulation.measure(truth, design, NoiseModel.NONE.exact(), 1).data();
  }

  private static void assertExplains(Target gate, Dataset data) {
    double[] predicted = CoefficientMatrix.of(data).predict(gate.channel());
    double flux = data.kind().hasUnknownFlux() ? NoiseModel.DEFAULT_SHOTS : 1;
    assertArrayEquals(predicted, Vectors.times(1 / flux, data.values()), 1e-9);
  }

  @Property(tries = 12, seed = "1")
  void reversedLabelsAreThoseOfTheGateBetweenSwaps(@ForAll DataKind kind, @ForAll long seed) {
    Unitary gate = Simulation.randomGate(2, seed);
    assertExplains(
        Gates.SWAP.andThen(gate).andThen(Gates.SWAP),
        new Relabelling(true, true, false, false, 1).apply(exact(gate, kind)));
  }

  @Property(tries = 12, seed = "2")
  void theOtherSignOfYIsTheComplexConjugateGate(@ForAll DataKind kind, @ForAll long seed) {
    Unitary gate = Simulation.randomGate(2, seed);
    Unitary conjugate =
        Unitary.of(
            ComplexMatrix.of(
                4,
                4,
                gate.matrix().realParts(),
                Vectors.times(-1, gate.matrix().imaginaryParts())));
    assertExplains(
        conjugate, new Relabelling(false, false, false, true, 1).apply(exact(gate, kind)));
  }

  @Test
  void outcomesAreReversedAndFlippedAndCountsScaled() {
    Dataset data =
        Dataset.of(List.of(new Counts(ProductState.NONE, "XZ", new double[] {0.1, 0.2, 0.3, 0.4})));
    Counts read =
        (Counts) new Relabelling(false, true, true, false, 10).apply(data).measurements().get(0);
    assertEquals(new Counts(ProductState.NONE, "XZ", new double[] {4, 2, 3, 1}), read);
  }

  @Test
  void aHeraldStaysWithItsTrials() {
    List<String> heralds = List.of("a", "b");
    Dataset data =
        Dataset.of(
            List.of(
                Counts.of(
                    ProductState.NONE,
                    Povm.pauli("XZ").withRegister(heralds),
                    new double[] {1, 2, 3, 4, 5, 6, 7, 8},
                    Double.NaN)));
    assertEquals(
        List.of(
            Counts.of(
                ProductState.NONE,
                Povm.pauli("ZX").withRegister(heralds),
                new double[] {1, 2, 5, 6, 3, 4, 7, 8},
                Double.NaN)),
        new Relabelling(true, true, false, false, 1).apply(data).measurements());
  }

  @Test
  void flippedOutcomesNegateTheExpectationsOfOddWeight() {
    Dataset data =
        Dataset.of(
            List.of(
                new Expectation(ProductState.NONE, "XI", 50, 2),
                new Expectation(ProductState.NONE, "XZ", 25, 2)));
    assertEquals(
        List.of(
            new Expectation(ProductState.NONE, "XI", -0.5, 0.02),
            new Expectation(ProductState.NONE, "XZ", 0.25, 0.02)),
        new Relabelling(false, false, true, false, 0.01).apply(data).measurements());
  }
}
