package org.chifit.passes;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Unitary;

/**
 * The fidelity that a gate's eigenvalues give, which no change of frame alters: the mean of
 * Re(λ·conj μ) over the eigenvalues λ of its transfer matrix, where μ is the target's nearest one.
 */
public final class FrameFree {
  /** Splits eigenvalues that are exactly equal, on which the QR iteration may fail. */
  private static final double JITTER = 1e-11;

  private FrameFree() {}

  /** The figure of this gate against this target. */
  public static double of(Channel gate, Unitary target) {
    return Vectors.dot(gradient(Grid.of(gate), target), gate.coordinates());
  }

  /** Its gradient c in the transfer matrix R, for which the figure is cᵀR. */
  static double[] gradient(Grid gate, Unitary target) {
    EigenDecomposition meant = decompose(Grid.of(target));
    List<Complex> all =
        IntStream.range(0, gate.rows()).mapToObj(k -> eigenvalue(meant, k)).toList();
    return withEigenvalues(
            gate,
            own ->
                Collections.min(all, Comparator.comparingDouble(it -> it.subtract(own).abs()))
                    .conjugate()
                    .divide(gate.rows()))
        .transposed()
        .entries();
  }

  /**
   * The gate as if it did not decay: with its eigenvectors and angles, and eigenvalues of size 1.
   */
  static Grid undamped(Grid gate) {
    return withEigenvalues(gate, own -> Complex.I.multiply(own.getArgument()).exp());
  }

  private static Grid withEigenvalues(Grid gate, UnaryOperator<Complex> replace) {
    int m = gate.rows();
    EigenDecomposition own = decompose(gate);
    RealMatrix blocks = MatrixUtils.createRealMatrix(m, m);
    for (int k = 0; k < m; k++) {
      Complex old = eigenvalue(own, k);
      Complex value = replace.apply(old);
      // A complex pair is the block [[re, im], [−im, re]].
      blocks.setEntry(k, k, value.getReal());
      if (old.getImaginary() != 0) {
        blocks.setEntry(k, old.getImaginary() > 0 ? k + 1 : k - 1, value.getImaginary());
      }
    }
    RealMatrix vectors = own.getV();
    RealMatrix inverse = new LUDecomposition(vectors, 0).getSolver().getInverse();
    return Grid.ofRows(List.of(vectors.multiply(blocks).multiply(inverse).getData()));
  }

  private static Complex eigenvalue(EigenDecomposition of, int k) {
    return new Complex(of.getRealEigenvalue(k), of.getImagEigenvalue(k));
  }

  private static EigenDecomposition decompose(Grid matrix) {
    int m = matrix.rows();
    double[][] rows = new double[m][m];
    for (int k = 0; k < m * m; k++) {
      rows[k / m][k % m] = matrix.entries()[k] + JITTER * Math.sin((double) k * k);
    }
    return new EigenDecomposition(MatrixUtils.createRealMatrix(rows));
  }
}
