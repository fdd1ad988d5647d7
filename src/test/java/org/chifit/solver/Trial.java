package org.chifit.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;

/**
 * Simulated expectations or projector counts, and a check of any answer to them that does not go
 * through Φ.
 */
public record Trial(List<? extends Measurement> rows, OperatorBasis basis, TraceCondition trace) {
  /** One qubit's values of these observables, one letter each. */
  public static Trial qubit(TraceCondition trace, String observables, double... values) {
    List<Expectation> rows = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      rows.add(new Expectation(ProductState.NONE, observables.substring(k, k + 1), values[k]));
    }
    return new Trial(rows, OperatorBasis.pauli(), trace);
  }

  /** About this share of a complete design, with uniform noise, in a random Pauli-error basis. */
  public static Trial of(
      Channel truth, TraceCondition trace, double share, double noise, long seed) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    int in = truth.inputQubits();
    int out = truth.outputQubits();
    ComplexMatrix choi = truth.choi().matrix();
    List<Expectation> rows = new ArrayList<>();
    for (int i = 0; i < 1 << (2 * in); i++) {
      String label =
          in == 0
              ? ""
              : Paulis.label(i, in)
                  .replace('I', '0')
                  .replace('X', '+')
                  .replace('Y', 'r')
                  .replace('Z', '1');
      ProductState input = in == 0 ? ProductState.NONE : ProductState.parse(label);
      for (int p = 0; p < 1 << (2 * out); p++) {
        String observable = Paulis.label(p, out);
        if (p == 0 || random.nextDouble() < share) {
          double value =
              predicted(choi, input, Paulis.matrix(observable))
                  + noise * (2 * random.nextDouble() - 1);
          rows.add(new Expectation(input, observable, value));
        }
      }
    }
    OperatorBasis basis =
        in == out
            ? OperatorBasis.pauliError(RandomOperators.unitary(in, random))
            : OperatorBasis.pauli();
    return new Trial(rows, basis, trace);
  }

  /** A random channel with this many Kraus operators, times a factor. */
  public static Channel truth(int in, int out, int rank, double factor, long seed) {
    Channel channel =
        RandomOperators.channel(in, out, rank, RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
    return Channel.ofCoordinates(
        in, out, Arrays.stream(channel.coordinates()).map(v -> factor * v).toArray());
  }

  private static double predicted(
      ComplexMatrix choi, ProductState input, ComplexMatrix observable) {
    return input.density().transpose().kron(observable).dot(choi);
  }

  private static double misfit(ComplexMatrix choi, Measurement row) {
    if (row instanceof ProjectorCount clicks) {
      return clicks.count() / clicks.time()
          - predicted(choi, row.input(), clicks.projector().density());
    }
    Expectation value = (Expectation) row;
    return value.value() - predicted(choi, row.input(), Paulis.matrix(value.observable()));
  }

  /** The least-squares problem. */
  public Problem leastSquares() {
    Dataset data = Dataset.of(rows);
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    return Problem.leastSquares(
        phi, phi.weigh(data.values()), basis.frame(data.inputQubits(), data.outputQubits()), trace);
  }

  /** The estimate of a solution. */
  public Channel channel(Solution solution) {
    return Channel.ofCoordinates(
        rows.get(0).input().qubits(), rows.get(0).outputQubits(), solution.coordinates());
  }

  /** The residual, from the Choi matrix. */
  public double residual(Channel channel) {
    ComplexMatrix choi = channel.choi().matrix();
    return Math.sqrt(rows.stream().mapToDouble(row -> Math.pow(misfit(choi, row), 2)).sum());
  }

  /** Σ|Mₘₙ| of χ, or of J over the input dimension between unequal widths. */
  public double l1Norm(Channel channel) {
    ComplexMatrix matrix =
        channel.inputQubits() == channel.outputQubits()
            ? channel.chi(basis).matrix()
            : channel.choi().matrix().scale(1.0 / (1 << channel.inputQubits()));
    double sum = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.cols(); j++) {
        sum += Math.hypot(matrix.re(i, j), matrix.im(i, j));
      }
    }
    return sum;
  }

  /** Positivity, the trace condition and the reported residual hold to 1e-12 of the trace. */
  public void assertPhysical(Solution solution) {
    Channel channel = channel(solution);
    ComplexMatrix choi = channel.choi().matrix();
    int inputs = 1 << channel.inputQubits();
    double size = choi.trace() / inputs;
    double rounding = 1e-12 * Math.max(1, size);
    assertTrue(choi.eigenvalues()[0] / inputs >= -rounding, "positive");
    assertEquals(residual(channel), solution.residual(), rounding, "residual");
    double[] survival = partialTrace(choi, inputs).eigenvalues();
    double least = survival[0];
    double most = survival[inputs - 1];
    double defect =
        switch (trace) {
          case FIXED -> Math.max(most - 1, 1 - least);
          case AT_MOST -> most - 1;
          case PROPORTIONAL -> most - least;
          case FREE -> 0;
        };
    assertTrue(defect <= rounding, "the trace condition is off by " + defect);
  }

  private static ComplexMatrix partialTrace(ComplexMatrix choi, int inputs) {
    int outputs = choi.rows() / inputs;
    double[] re = new double[inputs * inputs];
    double[] im = new double[inputs * inputs];
    for (int e = 0; e < re.length; e++) {
      for (int k = 0; k < outputs; k++) {
        re[e] += choi.re(e / inputs * outputs + k, e % inputs * outputs + k);
        im[e] += choi.im(e / inputs * outputs + k, e % inputs * outputs + k);
      }
    }
    return ComplexMatrix.of(inputs, inputs, re, im);
  }
}
