package org.chifit.experiment.phi;

import java.util.Arrays;
import org.chifit.experiment.phi.Layout.Band;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The Gram matrix of the vectors Φxᵢ, where xᵢ is a transfer matrix with all but its column i set
 * to zero. An input state involves only the k columns of its nonzero Pauli expectations, so the
 * work is k × k for each equation, or for each output Pauli where the read-out is isotropic.
 */
final class ColumnGram {
  private final Layout layout;
  private final double @Nullable [] weights;
  private final double[] transfer;
  private final double[] gram;

  /** For the present input, what its isotropic read-outs add to each output Pauli's weight. */
  private final double[] isotropic;

  private ColumnGram(Layout layout, double @Nullable [] weights, double[] transfer) {
    this.layout = layout;
    this.weights = weights;
    this.transfer = transfer;
    gram = new double[layout.inputPaulis * layout.inputPaulis];
    isotropic = new double[layout.outputPaulis];
  }

  static double[] of(Layout layout, double @Nullable [] weights, double[] transfer) {
    ColumnGram sum = new ColumnGram(layout, weights, transfer);
    for (int input = 0; input < layout.inputs.size(); input++) {
      sum.addInput(input);
    }
    return sum.gram;
  }

  private void addInput(int input) {
    SparseVector state = layout.inputs.get(input);
    int k = state.indices.length;
    double[] block = new double[k * k];
    double[] row = new double[k];
    Arrays.fill(isotropic, 0);
    for (Band band : layout.bandsByInput.get(input)) {
      Readout readout = band.readout();
      int[] support = readout.support();
      if (readout.isotropic() && (weights == null || readout.rows() == 1)) {
        double weight = weight(band.offset());
        for (int output : support) {
          isotropic[output] += weight * weight * readout.squaredNorm();
        }
        continue;
      }
      for (int r = 0; r < readout.rows(); r++) {
        double[] observable = readout.row(r);
        for (int m = 0; m < support.length; m++) {
          gather(weight(band.offset() + r) * observable[m], support[m], state.indices, row);
        }
        moveSquare(row, block);
      }
    }
    for (int output = 0; output < isotropic.length; output++) {
      if (isotropic[output] > 0) {
        gather(Math.sqrt(isotropic[output]), output, state.indices, row);
        moveSquare(row, block);
      }
    }
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        gram[state.indices[a] * layout.inputPaulis + state.indices[b]] +=
            state.values[a] * state.values[b] * block[a * k + b];
      }
    }
  }

  private double weight(int equation) {
    return weights == null ? 1 : weights[equation];
  }

  private void gather(double factor, int output, int[] columns, double[] row) {
    int start = output * layout.inputPaulis;
    for (int a = 0; a < columns.length; a++) {
      row[a] += factor * transfer[start + columns[a]];
    }
  }

  /** Adds the row's outer product with itself to the block, and clears the row. */
  private static void moveSquare(double[] row, double[] block) {
    for (int a = 0; a < row.length; a++) {
      if (row[a] != 0) {
        Dense.axpy(row[a], row, 0, block, a * row.length, row.length);
      }
    }
    Arrays.fill(row, 0);
  }
}
