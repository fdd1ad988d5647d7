package org.chifit.passes;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
    int m = gate.rows();
    EigenDecomposition own = decompose(gate);
    EigenDecomposition meant = decompose(Grid.of(target));
    RealMatrix blocks = MatrixUtils.createRealMatrix(m, m);
    for (int k = 0; k < m; k++) {
      double re = own.getRealEigenvalue(k);
      double im = own.getImagEigenvalue(k);
      int nearest =
          IntStream.range(0, m)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      j ->
                          Math.hypot(
                              meant.getRealEigenvalue(j) - re, meant.getImagEigenvalue(j) - im)))
              .orElseThrow();
      // A complex pair is the block [[re, im], [−im, re]], and its conjugate the transpose.
      blocks.setEntry(k, k, meant.getRealEigenvalue(nearest));
      if (im != 0) {
        blocks.setEntry(k, im > 0 ? k + 1 : k - 1, -meant.getImagEigenvalue(nearest));
      }
    }
    RealMatrix vectors = own.getV();
    RealMatrix inverse = new LUDecomposition(vectors, 0).getSolver().getInverse();
    double[][] rows =
        vectors.multiply(blocks).multiply(inverse).scalarMultiply(1.0 / m).transpose().getData();
    return Grid.ofRows(List.of(rows)).entries();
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
