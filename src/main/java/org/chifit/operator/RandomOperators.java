package org.chifit.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;

/** Random gates, states and channels, all cut from Haar-distributed isometries. */
@Internal
public final class RandomOperators {
  private RandomOperators() {}

  /** A gate from the Haar measure. */
  public static Unitary unitary(int qubits, UniformRandomProvider random) {
    int d = Gates.identity(qubits).matrix().rows();
    return new Unitary(isometry(d, d, random));
  }

  /**
   * A state of this rank: part of a Haar-random pure state with an environment of that dimension.
   */
  public static State state(int qubits, int rank, UniformRandomProvider random) {
    return channel(0, qubits, rank, random).state();
  }

  /** A trace-preserving channel on this many qubits with this many Kraus operators. */
  public static Channel channel(int qubits, int rank, UniformRandomProvider random) {
    return channel(qubits, qubits, rank, random);
  }

  /** A trace-preserving channel between two widths with this many Kraus operators. */
  public static Channel channel(int in, int out, int rank, UniformRandomProvider random) {
    return kraus(in, out, rank, random).channel();
  }

  /** The Kraus operators of such a channel: the blocks of a Haar-random isometry. */
  public static Kraus kraus(int in, int out, int rank, UniformRandomProvider random) {
    Checks.widths(in, out);
    int least = 1 << Math.max(0, in - out);
    if (rank < least || rank > 1 << (in + out)) {
      throw new BadInputException(
          "the rank must be from " + least + " to " + (1 << (in + out)) + ", not " + rank);
    }
    ComplexMatrix stacked = isometry(rank << out, 1 << in, random);
    double[] re = stacked.realParts();
    double[] im = stacked.imaginaryParts();
    int block = 1 << (in + out);
    List<ComplexMatrix> operators = new ArrayList<>();
    for (int at = 0; at < re.length; at += block) {
      operators.add(
          ComplexMatrix.of(
              1 << out,
              1 << in,
              Arrays.copyOfRange(re, at, at + block),
              Arrays.copyOfRange(im, at, at + block)));
    }
    return Kraus.of(operators);
  }

  /** Gram–Schmidt on Gaussian columns. Unlike a Householder QR it needs no correction of phases. */
  private static ComplexMatrix isometry(int length, int count, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[] re = new double[length * count];
    double[] im = new double[length * count];
    for (int at = 0; at < re.length; at += length) {
      for (int k = at; k < at + length; k++) {
        re[k] = gaussian.sample();
        im[k] = gaussian.sample();
      }
      // The second pass removes what cancellation left in the first.
      removeEarlierColumns(re, im, at, length);
      removeEarlierColumns(re, im, at, length);
      double norm =
          Math.sqrt(Dense.dot(re, at, re, at, length) + Dense.dot(im, at, im, at, length));
      for (int k = at; k < at + length; k++) {
        re[k] /= norm;
        im[k] /= norm;
      }
    }
    return ComplexMatrix.of(count, length, re, im).transpose();
  }

  private static void removeEarlierColumns(double[] re, double[] im, int at, int length) {
    for (int earlier = 0; earlier < at; earlier += length) {
      double a = Dense.dot(re, earlier, re, at, length) + Dense.dot(im, earlier, im, at, length);
      double b = Dense.dot(re, earlier, im, at, length) - Dense.dot(im, earlier, re, at, length);
      for (int k = 0; k < length; k++) {
        re[at + k] -= a * re[earlier + k] - b * im[earlier + k];
        im[at + k] -= a * im[earlier + k] + b * re[earlier + k];
      }
    }
  }
}
