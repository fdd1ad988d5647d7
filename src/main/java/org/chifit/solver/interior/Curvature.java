package org.chifit.solver.interior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;

/**
 * The Gram matrix of all cones' rows, in Pauli coordinates. Terms on the packed matrix come first:
 * any other term, or the first look at the result, takes them to Pauli coordinates.
 */
final class Curvature {
  private final Frame frame;
  private final Runnable checkpoint;
  private final double[][] rows;
  private final List<double[]> gram = new ArrayList<>();
  private boolean packed;

  /** Runs the checkpoint often while it works. */
  Curvature(Frame frame, Runnable checkpoint) {
    this.frame = frame;
    this.checkpoint = checkpoint;
    rows = new double[frame.size() * frame.size()][frame.size() * frame.size()];
  }

  /** Starts again from the map A ↦ YAY on packed matrices, for a Hermitian Y. */
  void setSandwich(ComplexMatrix y) {
    int n = frame.size();
    double[] re = y.realParts();
    double[] im = y.imaginaryParts();
    packed = true;
    for (int entry = 0; entry < rows.length; entry++) {
      checkpoint.run();
      int i = entry / n * n;
      int j = entry % n * n;
      double[] row = rows[entry];
      // Entry (k, l) of the image of the unit (i, j) is Re YₖᵢYⱼₗ + Im YₖⱼYᵢₗ.
      for (int k = 0; k < n; k++) {
        for (int l = 0; l < n; l++) {
          row[k * n + l] =
              re[i + k] * re[j + l]
                  + im[i + k] * im[j + l]
                  + re[j + k] * im[i + l]
                  - im[j + k] * re[i + l];
        }
      }
    }
  }

  /** Adds to one entry of the map on packed matrices. */
  void addPacked(int row, int column, double value) {
    if (!packed) {
      throw new IllegalStateException("the matrix is already in Pauli coordinates");
    }
    rows[row][column] += value;
  }

  /** Adds a symmetric map that acts on so many leading coordinates alone. */
  void addProducts(int coordinates, UnaryOperator<double[]> product) {
    double[][] sum = matrix();
    for (int i = 0; i < coordinates; i++) {
      checkpoint.run();
      Vectors.add(1, product.apply(Vectors.unit(sum.length, i)), sum[i]);
    }
  }

  /** Adds factor·ΦᵀΦ, for one Φ throughout. */
  void addGram(double factor, CoefficientMatrix phi) {
    double[][] sum = matrix();
    Multiplier multiplier = phi.multiplier();
    double[] image = new double[phi.equations()];
    for (int i = 0; i < sum.length; i++) {
      if (i == gram.size()) {
        checkpoint.run();
        gram.add(Vectors.unit(sum.length, i));
        multiplier.apply(gram.get(i), image);
        multiplier.adjoint(image, gram.get(i));
      }
      Vectors.add(factor, gram.get(i), sum[i]);
    }
  }

  /** Adds factor·vvᵀ. */
  void addSquare(double factor, double[] v) {
    double[][] sum = matrix();
    for (int i = 0; i < v.length; i++) {
      Vectors.add(factor * v[i], v, sum[i]);
    }
  }

  /** The sum so far; shared. */
  double[][] matrix() {
    for (int side = 0; packed && side < 2; side++) {
      for (int i = 0; i < rows.length; i++) {
        checkpoint.run();
        rows[i] = frame.slopeOf(rows[i]);
      }
      for (int i = 0; side == 0 && i < rows.length; i++) {
        for (int j = 0; j < i; j++) {
          double entry = rows[i][j];
          rows[i][j] = rows[j][i];
          rows[j][i] = entry;
        }
      }
    }
    packed = false;
    return rows;
  }
}
