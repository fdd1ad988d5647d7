package org.chifit.experiment.phi;

import java.util.Arrays;
import java.util.List;
import org.chifit.linalg.Dense;
import org.chifit.linalg.SymmetricEigen;

/**
 * Orthonormal eigenvectors V of one block AᵀA of ΦᵀΦ, which span at least its range. The methods
 * may overwrite their first array, and take a workspace at least as long as either side of A.
 */
interface Eigenbasis {
  /** An eigenvalue below this share of its block's largest counts as zero. */
  double NEGLIGIBLE = 1e-11;

  /** The eigenvalues. */
  double[] squares();

  /** t = Vᵀx. */
  void analyse(double[] x, double[] t, double[] work);

  /** x = Vt. */
  void synthesise(double[] t, double[] x, double[] work);

  /** Factors A on its smaller side. */
  static Eigenbasis of(List<SparseVector> rows, int cols) {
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
