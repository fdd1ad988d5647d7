package org.chifit.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.api.function.Executable;

/** The conventions written out as slow dense sums, and assertions on matrices. */
final class Definitions {
  private static final List<ComplexMatrix> SIGMA =
      List.of(
          ComplexMatrix.identity(2),
          ComplexMatrix.ofReal(2, 2, 0, 1, 1, 0),
          ComplexMatrix.ofReal(2, 2, 0, -1, 1, 0).scale(0, 1),
          ComplexMatrix.ofReal(2, 2, 1, 0, 0, -1));

  private Definitions() {}

  static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  static ComplexMatrix pauli(int index, int qubits) {
    return qubits == 0
        ? ComplexMatrix.identity(1)
        : pauli(index / 4, qubits - 1).kron(SIGMA.get(index % 4));
  }

  static ComplexMatrix apply(Kraus kraus, ComplexMatrix input) {
    return kraus.operators().stream()
        .map(k -> k.times(input).times(k.adjoint()))
        .reduce(ComplexMatrix::plus)
        .orElseThrow();
  }

  static double[] coordinates(Kraus kraus, int in, int out) {
    int inputs = 1 << (2 * in);
    double[] x = new double[inputs << (2 * out)];
    for (int i = 0; i < inputs; i++) {
      ComplexMatrix image = apply(kraus, pauli(i, in));
      for (int o = 0; o < x.length / inputs; o++) {
        x[o * inputs + i] = pauli(o, out).dot(image) / (1 << in);
      }
    }
    return x;
  }

  static ComplexMatrix choi(Kraus kraus, int in, int out) {
    int d = 1 << in;
    ComplexMatrix sum = ComplexMatrix.zero(d << out, d << out);
    for (int k = 0; k < d * d; k++) {
      double[] entries = new double[d * d];
      entries[k] = 1;
      ComplexMatrix unit = ComplexMatrix.ofReal(d, d, entries);
      sum = sum.plus(unit.kron(apply(kraus, unit)));
    }
    return sum;
  }

  /** Expands each K as Σ a_m·U·P_m and sums a·a†. */
  static ComplexMatrix chi(Kraus kraus, Unitary gate) {
    int d = gate.matrix().rows();
    ComplexMatrix sum = ComplexMatrix.zero(d * d, d * d);
    for (ComplexMatrix operator : kraus.operators()) {
      double[] re = new double[d * d];
      double[] im = new double[d * d];
      for (int m = 0; m < d * d; m++) {
        ComplexMatrix product =
            gate.matrix().times(pauli(m, gate.qubits())).adjoint().times(operator);
        re[m] = product.trace() / d;
        im[m] = product.scale(0, -1).trace() / d;
      }
      ComplexMatrix column = ComplexMatrix.of(d * d, 1, re, im);
      sum = sum.plus(column.times(column.adjoint()));
    }
    return sum;
  }

  static ComplexMatrix diagonal(double... values) {
    int n = values.length;
    double[] entries = new double[n * n];
    for (int k = 0; k < n; k++) {
      entries[k * n + k] = values[k];
    }
    return ComplexMatrix.ofReal(n, n, entries);
  }

  static void assertClose(ComplexMatrix expected, ComplexMatrix actual) {
    assertEquals(0, expected.minus(actual).largestModulus(), 1e-12);
  }

  static void assertRefused(String part, Executable action) {
    String message = String.valueOf(assertThrows(BadInputException.class, action).getMessage());
    assertTrue(message.contains(part), message);
  }
}
