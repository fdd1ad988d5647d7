package org.chifit.passes;

import java.util.List;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Target;

/** A real matrix in a row-major array, on the kernels of {@link Dense}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Grid(int rows, int cols, double[] entries) {
  static Grid zero(int rows, int cols) {
    return new Grid(rows, cols, new double[rows * cols]);
  }

  /** The transfer matrix of a gate. */
  static Grid of(Target gate) {
    int m = 1 << (2 * gate.inputQubits());
    return new Grid(m, m, gate.channel().coordinates());
  }

  static Grid ofRows(List<double[]> rows) {
    Grid grid = zero(rows.size(), rows.isEmpty() ? 0 : rows.get(0).length);
    for (int i = 0; i < grid.rows; i++) {
      System.arraycopy(rows.get(i), 0, grid.entries, i * grid.cols, grid.cols);
    }
    return grid;
  }

  Grid times(Grid right) {
    Grid product = zero(rows, right.cols);
    Dense.multiply(rows, cols, right.cols, entries, right.entries, product.entries);
    return product;
  }

  Grid transposed() {
    Grid transposed = zero(cols, rows);
    Dense.transpose(entries, rows, cols, transposed.entries);
    return transposed;
  }

  /** Adds the other to this one, and returns this one. */
  Grid add(Grid other) {
    Vectors.add(1, other.entries, entries);
    return this;
  }
}
