package org.chifit.experiment.phi;

import org.chifit.experiment.Misreading;
import org.chifit.linalg.Dense;

/** Every outcome of one Pauli basis, as a faulty detector reports them. */
final class MisreadBasis implements Readout {
  private final Readout.Basis ideal;
  private final Misreading misreading;
  private final double[] bound;
  private final double squaredNorm;

  /** The bound is the misreading's {@link Misreading#gramBound}, which all bases share. */
  MisreadBasis(Readout.Basis ideal, Misreading misreading, double[] bound) {
    this.ideal = ideal;
    this.misreading = misreading;
    this.bound = bound;
    double largest = 0;
    for (double entry : bound) {
      largest = Math.max(largest, entry);
    }
    squaredNorm = largest;
  }

  @Override
  public int[] support() {
    return ideal.support();
  }

  @Override
  public int rows() {
    return ideal.rows();
  }

  @Override
  public double[] row(int k) {
    double[] row = new double[rows()];
    row[k] = 1.0 / row.length;
    misreading.multiply(true, row, 0, new double[row.length]);
    Dense.walsh(row, 0, row.length);
    return row;
  }

  @Override
  public double squaredNorm() {
    return squaredNorm;
  }

  @Override
  public boolean isotropic() {
    return false;
  }

  @Override
  public boolean diagonal() {
    return misreading.isUnbiased();
  }

  @Override
  public void addBound(double factor, double[] diagonal) {
    Dense.axpy(factor, bound, 0, diagonal, 0, bound.length);
  }

  @Override
  public void apply(double[] expectations, double[] y, int offset, double[] work) {
    ideal.apply(expectations, y, offset, work);
    misreading.multiply(false, y, offset, work);
  }

  @Override
  public void addAdjoint(double[] y, double[] expectations, double[] work) {
    misreading.multiply(true, y, 0, work);
    ideal.addAdjoint(y, expectations, work);
  }
}
