package org.chifit.operator;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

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
    return Kraus.of(isometry(rank << out, 1 << in, random).rowBlocks(rank));
  }

  /**
   * The Q of a Gaussian matrix QR, with the phases that make R's diagonal positive (Mezzadri,
   * Notices AMS 54, 592, 2007).
   */
  private static ComplexMatrix isometry(int rows, int cols, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, cols);
    for (int k = 0; k < rows * cols; k++) {
      matrix.set(k % rows, k / rows, gaussian.sample(), gaussian.sample());
    }
    QRDecomposition<ZMatrixRMaj> qr = DecompositionFactory_ZDRM.qr(rows, cols);
    qr.decompose(matrix);
    ZMatrixRMaj r = qr.getR(null, true);
    ZMatrixRMaj phases = new ZMatrixRMaj(cols, cols);
    for (int j = 0; j < cols; j++) {
      double modulus = Math.hypot(r.getReal(j, j), r.getImag(j, j));
      phases.set(j, j, r.getReal(j, j) / modulus, r.getImag(j, j) / modulus);
    }
    return ComplexMatrix.fromEjml(qr.getQ(null, true)).times(ComplexMatrix.fromEjml(phases));
  }
}
