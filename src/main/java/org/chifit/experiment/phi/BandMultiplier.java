package org.chifit.experiment.phi;

import java.util.Arrays;
import java.util.List;
import org.chifit.experiment.phi.Layout.Band;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies by Φ and Φᵀ without allocating: first each input's output state, then its read-outs. A
 * workspace for one thread.
 */
final class BandMultiplier implements Multiplier {
  private static final int TILE = 16;

  private final Layout layout;
  private final double @Nullable [] weights;

  /** The transfer matrix with one row per input Pauli, so that an output is a sum of rows. */
  private final double[] byInput;

  private final double[] output;
  private final double[] band;
  private final double[] work;

  BandMultiplier(Layout layout, double @Nullable [] weights) {
    this.layout = layout;
    this.weights = weights;
    byInput = new double[layout.inputPaulis * layout.outputPaulis];
    output = new double[layout.outputPaulis];
    band = new double[Math.max(1 << layout.outputQubits, layout.workspace())];
    work = new double[band.length];
  }

  @Override
  public void apply(double[] x, double[] y) {
    int n = layout.outputPaulis;
    transpose(x, n, layout.inputPaulis, byInput);
    for (int j = 0; j < layout.inputs.size(); j++) {
      SparseVector input = layout.inputs.get(j);
      Arrays.fill(output, 0);
      for (int k = 0; k < input.indices.length; k++) {
        Dense.axpy(input.values[k], byInput, input.indices[k] * n, output, 0, n);
      }
      List<Band> bands = layout.bandsByInput.get(j);
      for (int k = 0; k < bands.size(); k++) {
        bands.get(k).readout().apply(output, y, bands.get(k).offset(), work);
      }
    }
    for (int k = 0; weights != null && k < weights.length; k++) {
      y[k] *= weights[k];
    }
  }

  @Override
  public void adjoint(double[] y, double[] x) {
    int n = layout.outputPaulis;
    Arrays.fill(byInput, 0);
    for (int j = 0; j < layout.inputs.size(); j++) {
      Arrays.fill(output, 0);
      List<Band> bands = layout.bandsByInput.get(j);
      for (int k = 0; k < bands.size(); k++) {
        Readout readout = bands.get(k).readout();
        int offset = bands.get(k).offset();
        for (int row = 0; row < readout.rows(); row++) {
          band[row] = weights == null ? y[offset + row] : weights[offset + row] * y[offset + row];
        }
        readout.addAdjoint(band, output, work);
      }
      SparseVector input = layout.inputs.get(j);
      for (int k = 0; k < input.indices.length; k++) {
        Dense.axpy(input.values[k], output, 0, byInput, input.indices[k] * n, n);
      }
    }
    transpose(byInput, layout.inputPaulis, n, x);
  }

  private static void transpose(double[] from, int rows, int cols, double[] to) {
    if (rows == 1 || cols == 1) {
      System.arraycopy(from, 0, to, 0, rows * cols);
      return;
    }
    for (int top = 0; top < rows; top += TILE) {
      for (int j = 0; j < cols; j++) {
        for (int i = top; i < Math.min(rows, top + TILE); i++) {
          to[j * rows + i] = from[i * cols + j];
        }
      }
    }
  }
}
