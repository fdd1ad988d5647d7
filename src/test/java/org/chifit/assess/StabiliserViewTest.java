package org.chifit.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabiliserViewTest {
  private static Stabilisers generators(String labels) {
    return Stabilisers.of(List.of(labels.split(" ", -1)));
  }

  private static ComplexMatrix conjugated(ComplexMatrix by, State state) {
    return by.times(state.matrix()).times(by.adjoint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Y", "XY -ZZ", "-YZI ZXZ IZY", "XZZXI IXZZX XIXZZ ZXIXZ -YYYYY"})
  void everyGeneratorIsDiagonalInTheBasisWithItsBitOfTheSyndrome(String labels) {
    Stabilisers stabilisers = generators(labels);
    ComplexMatrix basis = stabilisers.basis();
    int n = stabilisers.qubits();
    for (int k = 0; k < n; k++) {
      String label = stabilisers.generators().get(k);
      ComplexMatrix generator =
          Paulis.matrix(label.replace("-", "")).scale(label.startsWith("-") ? -1 : 1);
      ComplexMatrix z = Paulis.matrix("I".repeat(k) + "Z" + "I".repeat(n - 1 - k));
      assertEquals(
          0, basis.adjoint().times(generator).times(basis).minus(z).frobeniusNorm(), 1e-12);
    }
  }

  @Test
  void theSteaneCodeNamesEachSingleErrorByItsHammingSyndrome() {
    Stabilisers code = Stabilisers.of(States.steane(1)).orElseThrow();
    assertEquals("-ZZZZZZZ", code.generators().get(6));
    for (int qubit = 1; qubit <= 7; qubit++) {
      String before = "I".repeat(qubit - 1);
      String after = "I".repeat(7 - qubit);
      assertEquals(before + "Z" + after, code.error(qubit << 4));
      assertEquals(before + "X" + after, code.error(qubit << 1 | 1));
    }
    assertEquals(1, StabiliserView.of(States.steane(1), code).matrix().re(0, 0), 1e-12);
  }

  @Test
  void aRotationAndARandomFlipShareTheirDiagonalButNotTheirCoherence() {
    State ideal = States.ghz(3);
    Stabilisers stabilisers = generators("XXX ZZI IZZ");
    ComplexMatrix error = Paulis.matrix("YII");
    double p = Math.pow(Math.sin(0.3), 2);
    State turned = State.ofDensity(conjugated(error.evolution(0.3), ideal));
    State flipped =
        State.ofDensity(ideal.matrix().scale(1 - p).plus(conjugated(error, ideal).scale(p)));
    for (State state : List.of(turned, flipped)) {
      StabiliserView view = StabiliserView.of(state, stabilisers);
      assertEquals("110", view.bits(view.diagonal().get(1).row()));
      assertEquals(p, view.diagonal().get(1).re(), 1e-12);
      assertEquals(state.equals(turned) ? 1 : 0, view.coherentShare(), 1e-12);
    }
    // cos θ|ψ⟩ − i sin θ·E|ψ⟩ has ⟨ψ|ρE|ψ⟩ = i sin θ cos θ.
    StabiliserView.Entry largest = StabiliserView.of(turned, stabilisers).coherences(3).get(0);
    assertEquals("YII", stabilisers.error(largest.col()));
    assertEquals(Math.sin(0.6) / 2, largest.im(), 1e-12);
  }

  @Test
  void aTargetSuppliesOrCompletesTheGeneratorsOnlyIfItIsAStabiliserState() {
    assertEquals("-IZ,YI", "" + Stabilisers.of(List.of("-iz"), State.of(ProductState.parse("r1"))));
    assertEquals("ZZI,ZIZ,XXX", "" + Stabilisers.of(States.ghz(3)).orElseThrow());
    assertTrue(Stabilisers.of(States.w(3)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "XX ZI, XX and ZI do not commute",
    "ZZI IZZ ZIZ, ZIZ is the identity or a product",
    "XX, logical operators",
    "XX ZZZ, not a Pauli string of 2 qubits",
    "XQ ZZ, Q is not"
  })
  void faultyGeneratorsAreRefusedByName(String labels, String cause) {
    String message = assertThrows(BadInputException.class, () -> generators(labels)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aCorrelatorPoolsTheParitiesOfEverySettingThatShowsIt() {
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(ProductState.NONE, "ZX", new double[] {30, 50, 15, 5}),
                new Counts(ProductState.NONE, "ZY", new double[] {100, 0, 0, 200})));
    assertEquals(-0.1, Correlator.of(data, "IX").value(), 1e-15);
    assertEquals((60 - 100) / 400.0, Correlator.of(data, "zi").value(), 1e-15);
    assertEquals(Math.sqrt(0.99 / 400), Correlator.of(data, "ZI").standardError(), 1e-5);
    assertEquals(Double.NaN, Correlator.of(data, "XI").value());
    List<Correlator> own = Correlator.ofSettings(data);
    assertEquals(List.of(-0.3, 1.0), own.stream().map(Correlator::value).toList());
    assertTrue(own.get(1).standardError() > 0);
  }
}
