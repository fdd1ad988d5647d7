package org.chifit.experiment.phi;

import java.util.Arrays;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/** A linear map from the output state's Pauli expectations to some of the equations. */
public interface Readout {
  /** The Paulis that it depends on, ascending. Equal supports within one Φ are the same array. */
  int[] support();

  /** The number of equations. */
  int rows();

  /** The length of the workspace that its products need, and at least its rows. */
  default int workspace() {
    return rows();
  }

  /** One equation's coefficients on the support. The caller does not change them. */
  double[] row(int k);

  /** A bound on the square of the largest singular value. */
  double squaredNorm();

  /** Whether its Gram matrix is {@link #squaredNorm} times the identity. */
  boolean isotropic();

  /** Whether its Gram matrix is diagonal, and so equals the bound of {@link #addBound}. */
  default boolean diagonal() {
    return isotropic();
  }

  /** Adds a multiple of a diagonal matrix, on the support, that is no smaller than its Gram. */
  default void addBound(double factor, double[] diagonal) {
    double bound = factor * squaredNorm();
    for (int m = 0; m < support().length; m++) {
      diagonal[m] += bound;
    }
  }

  /** Writes the equations' values to y from the offset on. The workspace has one per row. */
  void apply(double[] expectations, double[] y, int offset, double[] work);

  /** Adds the transpose's product with y to the expectations. Overwrites y. */
  void addAdjoint(double[] y, double[] expectations, double[] work);

  /** One observable. */
  final class Single implements Readout {
    private final SparseVector observable;

    Single(SparseVector observable) {
      this.observable = observable;
    }

    @Override
    public int[] support() {
      return observable.indices;
    }

    @Override
    public int rows() {
      return 1;
    }

    @Override
    public double[] row(int k) {
      return observable.values;
    }

    @Override
    public double squaredNorm() {
      return Vectors.dot(observable.values, observable.values);
    }

    @Override
    public boolean isotropic() {
      return observable.values.length == 1;
    }

    @Override
    public void apply(double[] expectations, double[] y, int offset, double[] work) {
      y[offset] = observable.dot(expectations, 0);
    }

    @Override
    public void addAdjoint(double[] y, double[] expectations, double[] work) {
      observable.addTo(y[0], expectations, 0);
    }
  }

  /** Every outcome of one Pauli basis: a Walsh–Hadamard transform of its 2ⁿ expectations. */
  final class Basis implements Readout {
    private final int[] support;

    Basis(int[] support) {
      this.support = support;
    }

    @Override
    public int[] support() {
      return support;
    }

    @Override
    public int rows() {
      return support.length;
    }

    @Override
    public double[] row(int k) {
      double[] row = new double[support.length];
      Arrays.setAll(row, m -> (1.0 - 2 * (Integer.bitCount(m & k) & 1)) / support.length);
      return row;
    }

    @Override
    public double squaredNorm() {
      return 1.0 / support.length;
    }

    @Override
    public boolean isotropic() {
      return true;
    }

    @Override
    public void apply(double[] expectations, double[] y, int offset, double[] work) {
      double scale = 1.0 / support.length;
      for (int m = 0; m < support.length; m++) {
        y[offset + m] = scale * expectations[support[m]];
      }
      Dense.walsh(y, offset, support.length);
    }

    @Override
    public void addAdjoint(double[] y, double[] expectations, double[] work) {
      double scale = 1.0 / support.length;
      Dense.walsh(y, 0, support.length);
      for (int m = 0; m < support.length; m++) {
        expectations[support[m]] += scale * y[m];
      }
    }
  }
}
