package org.chifit.operator;

import static org.chifit.operator.Definitions.assertClose;
import static org.chifit.operator.Definitions.assertRefused;
import static org.chifit.operator.Definitions.diagonal;
import static org.chifit.operator.Definitions.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GatesTest {
  private static ComplexMatrix named(String name, int qubits) {
    return Gates.find(name, qubits).orElseThrow().matrix();
  }

  @Test
  void everyListedNameIsAUnitary() {
    for (String name : Gates.names()) {
      ComplexMatrix matrix = named(name.replace("θ", "0.7").replace("φ", "-pi/5"), 3);
      assertClose(ComplexMatrix.identity(matrix.rows()), matrix.adjoint().times(matrix));
    }
  }

  @ParameterizedTest
  @CsvSource({"rx(0.7), X, 0.35", "ry(-0.7), Y, -0.35", "RZ(1), Z, 0.5", "rzz(3), ZZ, 1.5"})
  void rotationsAreExponentialsOfHalfTheAngle(String name, String generator, double time) {
    assertClose(Paulis.matrix(generator).evolution(time), named(name, 0));
  }

  /** The Pauli counts are those of arXiv:2109.13189. */
  @ParameterizedTest
  @CsvSource({"cnot, 16", "crx(pi), 16", "rzz(pi/2), 4", "cnn, 16"})
  void chiIsSparseInThePauliBasisAndHasOneEntryInTheErrorBasis(String name, int entries) {
    Unitary gate = Gates.find(name, 0).orElseThrow();
    assertEquals(entries, nonzeros(gate.channel().chi().matrix()));
    ComplexMatrix errors = gate.channel().chi(OperatorBasis.pauliError(gate)).matrix();
    assertEquals(1, nonzeros(errors));
    assertEquals(1, errors.re(0, 0), 1e-14);
  }

  private static long nonzeros(ComplexMatrix matrix) {
    double[] re = matrix.realParts();
    double[] im = matrix.imaginaryParts();
    return IntStream.range(0, re.length).filter(k -> Math.hypot(re[k], im[k]) > 1e-14).count();
  }

  @Test
  void fixedGatesObeyTheirIdentities() {
    assertClose(Paulis.matrix("X").evolution(Math.PI / 4), named("sx", 1));
    assertClose(
        Gates.rz(Math.PI / 4).matrix().scale(Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)),
        named("t", 1));
    assertClose(Gates.T.andThen(Gates.T).matrix(), named("s", 1));
    assertClose(named("y", 1), Gates.S.adjoint().andThen(Gates.X).andThen(Gates.S).matrix());
    assertClose(named("x", 1), Gates.H.andThen(Gates.Z).andThen(Gates.H).matrix());
    assertClose(diagonal(1, 1, 1, -1), named("cz", 2));
    assertClose(
        Paulis.matrix("XX").plus(Paulis.matrix("YY")).evolution(-Math.PI / 4), named("iswap", 2));
    assertClose(
        Gates.CNOT.andThen(Gates.S.adjoint().tensor(Gates.I)).matrix(), named("crx(pi)", 2));
    Unitary first = Gates.CNOT.tensor(Gates.I);
    Unitary swap = Gates.I.tensor(Gates.SWAP);
    assertClose(first.andThen(swap).andThen(first).andThen(swap).matrix(), named("cnn", 3));
    assertEquals(1, named("toffoli", 3).re(7, 6));
    assertEquals(ComplexMatrix.identity(8), named("i", 3));
  }

  @Property(tries = 15, seed = "1")
  void collectiveGatesAreExponentialsOfTheTotalSpin(
      @ForAll @IntRange(min = 1, max = 4) int n,
      @ForAll @DoubleRange(min = -4, max = 4) double theta,
      @ForAll @DoubleRange(min = -4, max = 4) double phi) {
    ComplexMatrix spin = ComplexMatrix.zero(1 << n, 1 << n);
    for (int q = 0; q < n; q++) {
      spin = spin.plus(Definitions.pauli(1 << (2 * q), n).scale(Math.cos(phi)));
      spin = spin.plus(Definitions.pauli(2 << (2 * q), n).scale(Math.sin(phi)));
    }
    assertClose(spin.times(spin).evolution(theta / 4), named("ms(" + theta + ", " + phi + ")", n));
    assertClose(spin.evolution(theta / 2), named("collective(" + theta + "," + phi + ")", n));
  }

  @ParameterizedTest
  @CsvSource({
    "pi/2, 0.5",
    "-3*pi/4, -0.75",
    "3π/4, 0.75",
    "(pi - pi/4) / 3, 0.25",
    "1e-1 pi, 0.1",
    "pi/2*3, 1.5"
  })
  void anglesAreArithmeticWithPi(String text, double multipleOfPi) {
    assertEquals(multipleOfPi * Math.PI, Angles.parse(text), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "rx, one angle",
    "'rx(1,2)', one angle",
    "ms(1), two angles",
    "rx(tau), cannot read",
    "rx(1 2), cannot read",
    "rz((1), cannot read",
    "rz(1/0), not finite",
    "rz(1/2pi), two ways"
  })
  void wrongAnglesAreRefused(String name, String cause) {
    assertRefused(cause, () -> Gates.find(name, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "cnot.csv", "rx(pi).csv", "cnot(1)", "bell"})
  void otherNamesAreLeftForFiles(String name) {
    assertEquals(Optional.empty(), Gates.find(name, 2));
  }

  @Property(tries = 12, seed = "2")
  void aGateTypedToFourDecimalsBecomesTheNearestUnitary(
      @ForAll @IntRange(min = 1, max = 4) int n, @ForAll long seed) {
    ComplexMatrix exact = RandomOperators.unitary(n, random(seed)).matrix();
    double[] re = exact.realParts();
    double[] im = exact.imaginaryParts();
    for (int k = 0; k < re.length; k++) {
      re[k] = Math.rint(re[k] * 1e4) / 1e4;
      im[k] = Math.rint(im[k] * 1e4) / 1e4;
    }
    ComplexMatrix typed = ComplexMatrix.of(1 << n, 1 << n, re, im);
    ComplexMatrix taken = Unitary.of(typed).matrix();
    assertClose(ComplexMatrix.identity(1 << n), taken.adjoint().times(taken));
    assertTrue(taken.minus(typed).frobeniusNorm() <= exact.minus(typed).frobeniusNorm());
  }

  @Test
  void aTargetThatIsNotUnitaryIsRefusedWithItsDefect() {
    assertRefused("by 0.36;", () -> Unitary.of(diagonal(1, 0.8)));
    assertRefused("dimension 3", () -> Unitary.of(ComplexMatrix.identity(3)));
    assertRefused("must be square", () -> Unitary.of(ComplexMatrix.zero(2, 4)));
    assertRefused("not finite", () -> Unitary.of(diagonal(1, Double.NaN)));
  }

  @Test
  void randomGatesHaveTheMomentsOfTheHaarMeasure() {
    // Tr U has mean 0, and |Tr U|² has mean 1 and variance 1; the bounds are five standard errors.
    UniformRandomProvider random = random(3);
    double mean = 0;
    double square = 0;
    for (int k = 0; k < 2500; k++) {
      ComplexMatrix u = RandomOperators.unitary(2, random).matrix();
      mean += u.trace() / 2500;
      square += (u.trace() * u.trace() + Math.pow(u.scale(0, -1).trace(), 2)) / 2500;
    }
    assertEquals(0, mean, 0.071);
    assertEquals(1, square, 0.1);
  }
}
