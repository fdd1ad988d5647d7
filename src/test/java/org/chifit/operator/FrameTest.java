package org.chifit.operator;

import static org.chifit.operator.Definitions.assertRefused;
import static org.chifit.operator.Definitions.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameTest {
  @Property(tries = 40, seed = "1")
  void choiFrameEqualsTheDenseDefinition(
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 3) int out,
      @ForAll long seed) {
    Kraus kraus = RandomOperators.kraus(in, out, 2, random(seed));
    assertMaps(Frame.choi(in, out), kraus, Definitions.choi(kraus, in, out).scale(1.0 / (1 << in)));
  }

  @Property(tries = 15, seed = "2")
  void chiFrameEqualsTheDenseDefinitionInBothBases(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll long seed) {
    Kraus kraus = RandomOperators.kraus(n, n, 3, random(seed));
    Unitary gate = RandomOperators.unitary(n, random(~seed));
    assertMaps(OperatorBasis.pauli().frame(n, n), kraus, Definitions.chi(kraus, Gates.identity(n)));
    assertMaps(OperatorBasis.pauliError(gate).frame(n, n), kraus, Definitions.chi(kraus, gate));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s",
        "sx",
        "t",
        "cnot",
        "iswap",
        "crx(pi/3)",
        "rzz(1e-9)",
        "cnn",
        "toffoli",
        "ms(pi/2,0.3)"
      })
  void pauliErrorFrameEqualsTheDenseDefinitionForCliffordAndSparseGates(String name) {
    Unitary gate = Gates.find(name, 3).orElseThrow();
    int n = gate.qubits();
    Kraus kraus = RandomOperators.kraus(n, n, 2, random(3));
    assertMaps(
        OperatorBasis.pauliError(gate).frame(n, n).copy(), kraus, Definitions.chi(kraus, gate));
  }

  @Test
  void cliffordGatesCostOnlyAPermutation() {
    assertTrue(new GateRotation(Gates.H.tensor(Gates.SX).andThen(Gates.ISWAP)).isPermutation());
    assertTrue(new GateRotation(Gates.ms(4, Math.PI / 2, 0)).isPermutation());
    assertFalse(new GateRotation(Gates.rzz(1e-9)).isPermutation());
  }

  @Test
  void copiesWorkOnSeveralThreadsAtOnce() {
    Frame frame = OperatorBasis.pauliError(Gates.TOFFOLI).frame(3, 3);
    IntStream.range(0, 16)
        .parallel()
        .forEach(
            seed -> {
              double[] x = random(seed).doubles(4096).toArray();
              double[] y = x.clone();
              Frame own = frame.copy();
              own.toMatrix(y, y);
              own.toPauli(y, y);
              assertArrayEquals(x, y, 1e-13);
            });
  }

  @Test
  void aBasisOfAnotherWidthIsRefused() {
    assertRefused("gate on 2 qubits", () -> OperatorBasis.pauliError(Gates.CNOT).frame(1, 1));
    assertRefused("too large", () -> Frame.choi(7, 7));
  }

  private static void assertMaps(Frame frame, Kraus kraus, ComplexMatrix matrix) {
    double[] x = Definitions.coordinates(kraus, frame.inputQubits(), frame.outputQubits());
    double[] result = new double[x.length];
    Arrays.fill(result, Double.NaN);
    frame.toPauli(matrix.packed(), result);
    assertArrayEquals(x, result, 1e-13);
    frame.toMatrix(x, result);
    assertArrayEquals(matrix.packed(), result, 1e-13);
    assertEquals(x[0], matrix.trace(), 1e-13);
    assertEquals(Arrays.stream(x).map(v -> v * v).sum(), frame.size() * matrix.dot(matrix), 1e-11);
  }
}
