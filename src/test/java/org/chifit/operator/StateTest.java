package org.chifit.operator;

import static org.chifit.operator.Definitions.assertClose;
import static org.chifit.operator.Definitions.assertRefused;
import static org.chifit.operator.Definitions.diagonal;
import static org.chifit.operator.Definitions.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateTest {
  private static State named(String name, int qubits) {
    return States.find(name, qubits).orElseThrow();
  }

  @Test
  void qubitOneIsLeftmost() {
    assertClose(diagonal(0, 1, 0, 0), named("01", 2).matrix());
    assertEquals(1, named("+r", 2).expectation("XY"));
    assertEquals(0, named("+r", 2).expectation("YX"));
    assertEquals(7, Paulis.index("XZ"));
    assertEquals("IYX", Paulis.label(9, 3));
  }

  @Test
  void expectationsGiveTheDensityMatrixWithTheSignOfY() {
    assertEquals(-0.5, named("r", 1).matrix().im(0, 1));
    assertClose(
        ComplexMatrix.of(
            2, 2, new double[] {0.82, 0.24, 0.24, 0.18}, new double[] {0, -0.3, 0.3, 0}),
        Paulis.fromExpectations(new double[] {1, 0.48, 0.6, 0.64}));
  }

  @Property(tries = 12, seed = "1")
  void fastExpectationsEqualDenseTraces(
      @ForAll @IntRange(min = 1, max = 4) int n, @ForAll long seed) {
    ComplexMatrix density = Definitions.choi(RandomOperators.kraus(0, n, 2, random(seed)), 0, n);
    double[] values = Paulis.expectations(density);
    for (int index = 0; index < values.length; index++) {
      ComplexMatrix pauli = Definitions.pauli(index, n);
      assertEquals(pauli, Paulis.matrix(Paulis.label(index, n)));
      assertEquals(pauli.dot(density), values[index], 1e-14);
    }
    assertClose(density, Paulis.fromExpectations(values));
    assertClose(density, State.ofDensity(density).matrix());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01+-rl",
        "HVDARL",
        "Z+Z-X+X-Y+Y-",
        "Z+ Z− X+ X− Y+ Y−",
        "(-0 0 1)1DX-(0, 1.0, 0)l"
      })
  void everyAlphabetSpellsTheSameState(String label) {
    ProductState state = ProductState.parse(label);
    assertEquals("Z+Z-X+X-Y+Y-", state.label());
    assertEquals(ProductState.parse("01+-rl"), state);
    assertEquals(ProductState.parse("01+-rl").hashCode(), state.hashCode());
    assertNotEquals(ProductState.parse("01+-lr"), state);
    assertEquals(new Bloch(0, -1, 0), state.factor(5));
  }

  @Property(tries = 30, seed = "2")
  void labelsOfExplicitVectorsRoundTrip(@ForAll long seed) {
    double[] x = RandomOperators.state(1, 1, random(seed)).channel().coordinates();
    ProductState state =
        ProductState.of(
            List.of(
                new Bloch(x[1] * 1.0001, x[2] * 1.0001, x[3] * 1.0001), new Bloch(1e-9, -0.5, 0)));
    assertEquals(state, ProductState.parse(state.label()));
    assertClose(state.density(), State.of(state).matrix());
  }

  @ParameterizedTest
  @CsvSource({
    "0Q, Q is not one of",
    "Z+X, X must be followed by",
    "'', empty",
    "(0.6 0, not closed",
    "(1 0), three components",
    "(1 1 0), length 1.414",
    "(NaN 0 0), NaN is not a number"
  })
  void aBadLabelIsRefusedWithItsCause(String label, String cause) {
    assertRefused(cause, () -> ProductState.parse(label));
  }

  @Test
  void badPauliLabelsAreRefused() {
    assertRefused("Q is not I, X, Y or Z", () -> Paulis.index("XQ"));
    assertRefused("of 2 qubits", () -> States.bell().expectation("X"));
    assertRefused("power of 4", () -> Paulis.fromExpectations(new double[8]));
  }

  @Test
  void namedStatesHaveTheirStabilisers() {
    assertEquals(-1, named("bell", 2).expectation("YY"), 1e-15);
    assertEquals(-1, named("ghz", 3).expectation("XYY"), 1e-15);
    assertEquals(0.5, named("w", 4).expectation("XIXI"), 1e-15);
    assertEquals(-1, named("w", 4).expectation("ZZZZ"), 1e-15);
    for (int logical = 0; logical < 2; logical++) {
      State steane = named("steane-" + logical, 7);
      for (String stabiliser : List.of("IIIXXXX", "IXXIIXX", "XIXIXIX")) {
        assertEquals(1, steane.expectation(stabiliser), 1e-14);
        assertEquals(1, steane.expectation(stabiliser.replace('X', 'Z')), 1e-14);
      }
      assertEquals(1 - 2 * logical, steane.expectation("ZZZZZZZ"), 1e-14);
    }
    assertEquals(Optional.empty(), States.find("ket.csv", 2));
  }

  @Test
  void aLargePureStateHasFidelityOneWithItselfAndNoMore() {
    for (State state : List.of(RandomOperators.state(9, 1, random(3)), States.w(9))) {
      double fidelity = state.fidelity(state);
      assertTrue(fidelity >= 1 - 1e-12 && fidelity <= 1, "fidelity " + fidelity);
    }
  }

  @Test
  void mixedQubitsFollowTheClosedFormOfUhlmannFidelity() {
    // F = (1 + a·b + √((1 − |a|²)(1 − |b|²)))/2 for Bloch vectors a and b.
    double expected = (1 + 0.04 + Math.sqrt((1 - 0.5) * (1 - 0.41))) / 2;
    assertEquals(expected, named("(0.3 -0.4 0.5)", 1).fidelity(named("(0.6 0.1 -0.2)", 1)), 1e-13);
  }

  @Test
  void typedStatesAreCorrectedAndWrongOnesRefused() {
    State typed =
        State.ofKet(ComplexMatrix.of(2, 1, new double[] {0.7071, 0}, new double[] {0, 0.7071}));
    assertClose(ProductState.parse("r").density(), typed.matrix());
    assertClose(diagonal(1, 0), State.ofDensity(diagonal(1.0002, -0.0001)).matrix());
    assertRefused("norm 1.414", () -> State.ofKet(ComplexMatrix.ofReal(2, 1, 1, 1)));
    assertRefused("dimension 3", () -> State.ofKet(ComplexMatrix.ofReal(3, 1, 1, 0, 0)));
    assertRefused("trace 2", () -> State.ofDensity(diagonal(1, 1)));
    assertRefused("eigenvalue is -0.2", () -> State.ofDensity(diagonal(1.2, -0.2)));
  }
}
