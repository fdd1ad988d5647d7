package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.linalg.Dense;
import org.chifit.linalg.SymmetricEigen;
import org.chifit.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Orthonormal eigenvectors V of one block AᵀA of ΦᵀΦ, which span at least its range. The methods
 * may overwrite their first array, and take a workspace at least as long as either side of A.
 */
interface Eigenbasis {
  /** An eigenvalue below this share of its block's largest counts as zero. */
  double NEGLIGIBLE = 1e-11;

  /** Above this share of the largest, an eigenvalue of a Gram matrix has half its digits. */
  double ACCURATE = 1e-8;

  /** The eigenvalues. */
  double[] squares();

  /** t = Vᵀx. */
  void analyse(double[] x, double[] t, double[] work);

  /** x = Vt. */
  void synthesise(double[] t, double[] x, double[] work);

  /**
   * Factors A. Its Gram matrix is quickest, but squares the ratio of the rows' lengths. So unequal
   * rows take their rank from a copy with rows of length 1, and an SVD if the Gram matrix is short
   * of that rank in accurate eigenvalues.
   */
  static Eigenbasis of(List<SparseVector> rows, int cols) {
    Eigenbasis quick = byGram(rows, cols);
    double[] squares = quick.squares();
    int accurate = 0;
    for (double square : squares) {
      accurate += square > ACCURATE * squares[squares.length - 1] ? 1 : 0;
    }
    List<SparseVector> balanced = new ArrayList<>();
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int k = 0; accurate < Math.min(rows.size(), cols) && k < rows.size(); k++) {
      double length = Vectors.norm(rows.get(k).values);
      if (length > 0) {
        balanced.add(rows.get(k).times(1 / length));
        shortest = Math.min(shortest, length);
        longest = Math.max(longest, length);
      }
    }
    if (longest <= 10 * shortest) {
      return quick;
    }
    int rank = byGram(balanced, cols).squares().length;
    return accurate == rank ? quick : bySvd(rows, cols, rank);
  }

  /** The largest singular values of A, each to 1e-16 of the first, and their vectors. */
  private static Eigenbasis bySvd(List<SparseVector> rows, int cols, int rank) {
    DMatrixRMaj a = new DMatrixRMaj(rows.size(), cols);
    for (int k = 0; k < rows.size(); k++) {
      rows.get(k).addTo(1, a.data, k * cols);
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(a.numRows, cols, false, true, true);
    if (!svd.decompose(a)) {
      throw new IllegalStateException("the SVD of a block of Φ did not converge");
    }
    DMatrixRMaj vectors = svd.getV(null, true);
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    SingularOps_DDRM.descendingOrder(null, false, values, values.length, vectors, true);
    double[] squares = new double[rank];
    Arrays.setAll(squares, k -> values[k] > 1e-15 * values[0] ? values[k] * values[k] : 0);
    return new Explicit(squares, Arrays.copyOf(vectors.data, rank * cols), cols);
  }

  /** By the Gram matrix of A's smaller side; the eigenvalues ascend. */
  private static Eigenbasis byGram(List<SparseVector> rows, int cols) {
    int n = Math.min(rows.size(), cols);
    SymmetricEigen eigen =
        SymmetricEigen.of(n, n == cols ? columnGram(rows, cols) : rowGram(rows, cols));
    double[] values = eigen.values();
    int zeros = 0;
    while (zeros < n && values[zeros] <= NEGLIGIBLE * values[n - 1]) {
      zeros++;
    }
    double[] squares = Arrays.copyOfRange(values, zeros, n);
    double[] vectors = Arrays.copyOfRange(eigen.vectors(), zeros * n, n * n);
    return n == cols
        ? new Explicit(squares, vectors, cols)
        : new ByRows(squares, vectors, rows, cols);
  }

  private static double[] columnGram(List<SparseVector> rows, int cols) {
    double[] gram = new double[cols * cols];
    for (SparseVector row : rows) {
      for (int k = 0; k < row.indices.length; k++) {
        row.addTo(row.values[k], gram, row.indices[k] * cols);
      }
    }
    return gram;
  }

  private static double[] rowGram(List<SparseVector> rows, int cols) {
    int n = rows.size();
    double[] gram = new double[n * n];
    double[] dense = new double[cols];
    for (int i = 0; i < n; i++) {
      rows.get(i).addTo(1, dense, 0);
      for (int j = 0; j <= i; j++) {
        gram[i * n + j] = rows.get(j).dot(dense, 0);
        gram[j * n + i] = gram[i * n + j];
      }
      rows.get(i).addTo(-1, dense, 0);
    }
    return gram;
  }

  /** V itself. */
  final class Explicit implements Eigenbasis {
    private final double[] squares;
    private final double[] vectors;
    private final int cols;

    Explicit(double[] squares, double[] vectors, int cols) {
      this.squares = squares;
      this.vectors = vectors;
      this.cols = cols;
    }

    @Override
    public double[] squares() {
      return squares;
    }

    @Override
    public void analyse(double[] x, double[] t, double[] work) {
      Dense.times(squares.length, cols, vectors, x, t);
    }

    @Override
    public void synthesise(double[] t, double[] x, double[] work) {
      Dense.transposeTimes(squares.length, cols, vectors, t, x);
    }
  }

  /** V = AᵀUS⁻¹ from the eigenvectors U of AAᵀ, left as a product because A is sparse. */
  final class ByRows implements Eigenbasis {
    private final double[] squares;
    private final double[] scaled;
    private final SparseVector[] rows;
    private final int cols;

    ByRows(double[] squares, double[] vectors, List<SparseVector> rows, int cols) {
      this.squares = squares;
      this.rows = rows.toArray(new SparseVector[0]);
      this.cols = cols;
      scaled = vectors;
      for (int k = 0; k < squares.length; k++) {
        double factor = 1 / Math.sqrt(squares[k]);
        for (int i = k * rows.size(); i < (k + 1) * rows.size(); i++) {
          scaled[i] *= factor;
        }
      }
    }

    @Override
    public double[] squares() {
      return squares;
    }

    @Override
    public void analyse(double[] x, double[] t, double[] work) {
      for (int i = 0; i < rows.length; i++) {
        work[i] = rows[i].dot(x, 0);
      }
      Dense.times(squares.length, rows.length, scaled, work, t);
    }

    @Override
    public void synthesise(double[] t, double[] x, double[] work) {
      Dense.transposeTimes(squares.length, rows.length, scaled, t, work);
      Arrays.fill(x, 0, cols, 0);
      for (int i = 0; i < rows.length; i++) {
        rows[i].addTo(work[i], x, 0);
      }
    }
  }
}
