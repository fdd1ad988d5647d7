package org.chifit.linalg;

import org.chifit.Internal;

/** All eigenpairs of a real symmetric matrix. O(n³). */
@Internal
public final class SymmetricEigen {
  private final HermitianEigen eigen;

  private SymmetricEigen(HermitianEigen eigen) {
    this.eigen = eigen;
  }

  /** Decomposes a row-major matrix, which is left untouched. */
  public static SymmetricEigen of(int n, double[] a) {
    return new SymmetricEigen(HermitianEigen.of(n, a, new double[n * n]));
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return eigen.values();
  }

  /** The eigenvectors: row k belongs to eigenvalue k. */
  public double[] vectors() {
    return eigen.vectorsRe();
  }
}
