package org.chifit.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.linalg.ComplexMatrix;

/** Each tool's matrices against its definition, written with Kraus operators. */
class ConventionTest {
  private static final OperatorBasis PAULI = OperatorBasis.pauli();

  private static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  private static void assertSame(ComplexMatrix expected, ComplexMatrix actual) {
    assertEquals(0, expected.minus(actual).largestModulus(), 1e-12);
  }

  /** The permutation that reverses the qubits of a ket with this many entries. */
  private static ComplexMatrix mirror(int size) {
    double[] entries = new double[size * size];
    for (int k = 0; k < size; k++) {
      String bits = Integer.toBinaryString(k + size).substring(1);
      entries[k * size + Integer.parseInt("0" + new StringBuilder(bits).reverse(), 2)] = 1;
    }
    return ComplexMatrix.ofReal(size, size, entries);
  }

  @Property(tries = 25, seed = "1")
  void qiskitsMatricesAreThoseOfTheMirroredMap(
      @ForAll @IntRange(max = 3) int in,
      @ForAll @IntRange(min = 1, max = 3) int out,
      @ForAll long seed) {
    Kraus map = RandomOperators.kraus(in, out, Math.min(4, 1 << (in + out)), random(seed));
    List<ComplexMatrix> operators =
        map.operators().stream()
            .map(k -> mirror(k.rows()).times(k).times(mirror(k.cols())))
            .toList();
    Channel mirrored = Kraus.of(operators).channel();
    assertSame(mirrored.choi().matrix(), Convention.QISKIT.choi(map.channel()));
    assertEquals(
        0, Kraus.of(Convention.QISKIT.kraus(map.channel())).channel().distance(mirrored), 1e-12);
    if (in == out) {
      assertSame(
          mirrored.chi().matrix().scale(1 << in), Convention.QISKIT.chi(map.channel(), PAULI));
      assertSame(
          mirrored.transferMatrix().matrix(), Convention.QISKIT.transferMatrix(map.channel()));
    }
  }

  @Property(tries = 10, seed = "2")
  void pygstisChoiMatrixStacksTheOperatorsByRowsAndHasTraceOne(
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll long seed) {
    Kraus map = RandomOperators.kraus(in, out, Math.min(4, 1 << (in + out)), random(seed));
    int size = 1 << (in + out);
    ComplexMatrix sum = ComplexMatrix.zero(size, size);
    for (ComplexMatrix k : map.operators()) {
      ComplexMatrix stacked = ComplexMatrix.of(size, 1, k.realParts(), k.imaginaryParts());
      sum = sum.plus(stacked.times(stacked.adjoint()));
    }
    assertSame(sum.scale(1 / sum.trace()), Convention.PYGSTI.choi(map.channel()));
  }

  @Property(tries = 6, seed = "3")
  void qutipExpandsInTheConjugatePaulis(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll long seed) {
    Kraus map = RandomOperators.kraus(n, n, 2, random(seed));
    // Tr(P̄ K) = Tr(P Kᵀ), and the transfer matrix in P̄ is that of the conjugate map in P.
    Channel transposed =
        Kraus.of(map.operators().stream().map(ComplexMatrix::transpose).toList()).channel();
    Channel conjugate =
        Kraus.of(map.operators().stream().map(ComplexMatrix::conjugate).toList()).channel();
    assertSame(
        transposed.chi().matrix().scale(1 << (2 * n)), Convention.QUTIP.chi(map.channel(), PAULI));
    assertSame(conjugate.transferMatrix().matrix(), Convention.QUTIP.transferMatrix(map.channel()));
  }

  @Property(tries = 12, seed = "4")
  void chiInTheErrorBasisIsTheToolsChiOfTheError(@ForAll Convention tool, @ForAll long seed) {
    Unitary gate = RandomOperators.unitary(2, random(seed));
    Channel error = RandomOperators.channel(2, 3, random(seed + 1));
    assertSame(
        tool.chi(error, PAULI), tool.chi(error.andThen(gate), OperatorBasis.pauliError(gate)));
  }
}
