package org.chifit.linalg;

import java.util.Arrays;
import org.chifit.Internal;

/** Projects packed Hermitian matrices (Re Aᵢⱼ + Im Aᵢⱼ) onto the positive semidefinite cone. */
@Internal
public final class PositiveCone {
  private final int n;
  private int rank;

  /** A workspace for n × n matrices, for one thread at a time. */
  public PositiveCone(int n) {
    this.n = n;
  }

  /** Writes the nearest positive semidefinite matrix to out, which is another array. */
  public void project(double[] packed, double[] out) {
    HermitianEigen eigen = HermitianEigen.ofPacked(n, packed);
    double[] re = eigen.vectorsRe();
    double[] im = eigen.vectorsIm();
    Arrays.fill(out, 0, n * n, 0);
    rank = 0;
    for (int k = 0; k < n; k++) {
      double value = eigen.values()[k];
      if (value > 0) {
        rank++;
        for (int i = 0; i < n; i++) {
          Dense.axpy(value * (re[k * n + i] + im[k * n + i]), re, k * n, out, i * n, n);
          Dense.axpy(value * (im[k * n + i] - re[k * n + i]), im, k * n, out, i * n, n);
        }
      }
    }
  }

  /** How many eigenvalues were positive at the last projection. */
  public int rank() {
    return rank;
  }

  /** The least eigenvalue. */
  public double leastEigenvalue(double[] packed) {
    return HermitianEigen.ofPacked(n, packed).values()[0];
  }
}
