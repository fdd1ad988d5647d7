package org.chifit.simulate;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;

/**
 * Applies a model's errors to a channel's Pauli coordinates. An error of one qubit is a 4 × 4
 * transfer matrix on one base-4 digit of their index, so no wide error channel is ever formed.
 */
final class ErrorMaps {
  private final int in;
  private final int out;
  private final double[] x;

  private ErrorMaps(Channel channel) {
    in = channel.inputQubits();
    out = channel.outputQubits();
    x = channel.coordinates();
  }

  /** The ideal followed by the errors of the process. */
  static Channel truth(NoiseModel model, Channel ideal, long seed) {
    ErrorMaps maps = new ErrorMaps(ideal);
    int out = maps.out;
    double[] depolarising = model.perQubit(Effect.LOCAL_DEPOLARISING, out);
    double[] dephasing = model.perQubit(Effect.DEPHASING, out);
    double[] damping = model.perQubit(Effect.DAMPING, out);
    double[] leakage = model.leakage(out);
    maps.rotate(model.coherent());
    if (model.has(Effect.RANDOM_COHERENT)) {
      maps.evolve(
          randomTerms(
              out, model.strength(Effect.RANDOM_COHERENT)[0], Streams.COHERENT_ERROR.of(seed)));
    }
    double kept = 1 - model.strength(Effect.DEPOLARISING)[0];
    for (int k = 1 << (2 * maps.in); k < maps.x.length; k++) {
      maps.x[k] *= kept;
    }
    for (int qubit = 0; qubit < out; qubit++) {
      double along = (1 - depolarising[qubit]) * (1 - damping[qubit]);
      double across =
          (1 - depolarising[qubit]) * (1 - 2 * dephasing[qubit]) * Math.sqrt(1 - damping[qubit]);
      double[] map = diagonal(across, along);
      map[12] = damping[qubit];
      maps.onDigit(qubit, map);
      if (leakage[qubit] > 0) {
        ComplexMatrix stays = ComplexMatrix.ofReal(2, 2, 1, 0, 0, Math.sqrt(1 - leakage[qubit]));
        maps.onDigit(qubit, Kraus.of(List.of(stays)).channel().coordinates());
      }
    }
    return Channel.ofCoordinates(maps.in, out, maps.x);
  }

  /** The channel followed by a transfer matrix on each of its first output qubits. */
  static Channel followedBy(Channel channel, List<double[]> perQubit) {
    ErrorMaps maps = new ErrorMaps(channel);
    for (int qubit = 0; qubit < perQubit.size(); qubit++) {
      maps.onDigit(qubit, perQubit.get(qubit));
    }
    return Channel.ofCoordinates(maps.in, maps.out, maps.x);
  }

  /** The transfer matrix of one qubit's rotation by this angle, about a random axis. */
  static double[] randomTurn(double angle, UniformRandomProvider random) {
    return Kraus.of(List.of(exponential(randomTerms(1, angle, random)))).channel().coordinates();
  }

  private static double[] diagonal(double across, double along) {
    return new double[] {1, 0, 0, 0, 0, across, 0, 0, 0, 0, across, 0, 0, 0, 0, along};
  }

  /** Applies a row-major 4 × 4 matrix to a digit; the outputs' digits come before the inputs'. */
  private void onDigit(int digit, double[] map) {
    int step = 1 << (2 * (in + out - 1 - digit));
    for (int block = 0; block < x.length; block += 4 * step) {
      for (int at = block; at < block + step; at++) {
        double a = x[at];
        double b = x[at + step];
        double c = x[at + 2 * step];
        double d = x[at + 3 * step];
        for (int row = 0; row < 4; row++) {
          x[at + row * step] =
              map[4 * row] * a + map[4 * row + 1] * b + map[4 * row + 2] * c + map[4 * row + 3] * d;
        }
      }
    }
  }

  /** Applies exp(−i Σ θP/2), qubit by qubit if no term couples two. */
  private void rotate(Map<String, Double> terms) {
    if (terms.isEmpty()) {
      return;
    }
    double[] angles = new double[1 << (2 * out)];
    boolean couples = false;
    for (Map.Entry<String, Double> term : terms.entrySet()) {
      String label = term.getKey();
      if (label.length() != 1 && label.length() != out) {
        throw new BadInputException(
            "the noise model's coherent term "
                + label
                + " does not suit a width of "
                + out
                + "; give one letter, or one for each qubit");
      }
      for (int shift = 0; shift <= out - label.length(); shift++) {
        angles[Paulis.index(label) << (2 * shift)] += term.getValue();
      }
      couples |= label.replace("I", "").length() > 1;
    }
    if (couples) {
      evolve(angles);
      return;
    }
    for (int qubit = 0; qubit < out; qubit++) {
      int unit = 1 << (2 * (out - 1 - qubit));
      ComplexMatrix turn = exponential(0, angles[unit], angles[2 * unit], angles[3 * unit]);
      onDigit(qubit, Kraus.of(List.of(turn)).channel().coordinates());
    }
  }

  /** Angles that point in a uniformly random direction and have this length. */
  private static double[] randomTerms(int qubits, double length, UniformRandomProvider random) {
    var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[] angles = new double[1 << (2 * qubits)];
    double square = 0;
    for (int k = 1; k < angles.length; k++) {
      angles[k] = gaussian.sample();
      square += angles[k] * angles[k];
    }
    Vectors.scale(length / Math.sqrt(square), angles);
    return angles;
  }

  /** exp(−i Σ θP/2) for an angle per Pauli string. */
  private static ComplexMatrix exponential(double... angles) {
    ComplexMatrix sumOverDimension = Paulis.fromExpectations(angles);
    return sumOverDimension.evolution(sumOverDimension.rows() / 2.0);
  }

  /** Conjugates the image of each input Pauli. O(4^in·8^out). */
  private void evolve(double[] angles) {
    ComplexMatrix error = exponential(angles);
    ComplexMatrix inverse = error.adjoint();
    int inputs = 1 << (2 * in);
    double[] column = new double[angles.length];
    for (int input = 0; input < inputs; input++) {
      for (int output = 0; output < column.length; output++) {
        column[output] = x[output * inputs + input];
      }
      double[] turned =
          Paulis.expectations(error.times(Paulis.fromExpectations(column)).times(inverse));
      // The first row is the trace, which a rotation keeps exactly.
      for (int output = 1; output < column.length; output++) {
        x[output * inputs + input] = turned[output];
      }
    }
  }
}
