package org.chifit.linalg;

import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;

/**
 * All eigenvectors of a large tridiagonal matrix of norm about 1. One whose eigenvalue stands apart
 * comes from a twisted factorisation in O(n), where replaying the rotations takes O(n²). Near
 * neighbours are then made orthogonal, which leaves all so to about 10⁻¹³.
 */
final class TwistedVectors {
  /** Eigenvalues closer than this are a cluster, whose vectors only the rotations tell apart. */
  private static final double CLUSTER = 1e-9;

  private static final double NEIGHBOUR = 4e-3;
  private static final double LEAST_PIVOT = 1e-30;

  /** A vector's tail is cut here, before it decays into slow subnormal numbers. */
  private static final double TAIL = 1e-60;

  private final Tridiagonal tridiagonal;
  private final double[] d;
  private final double[] e;
  private final int n;

  /** Remembers the matrix, which must not be diagonalised yet. */
  TwistedVectors(Tridiagonal tridiagonal) {
    this.tridiagonal = tridiagonal;
    d = tridiagonal.diagonal.clone();
    e = tridiagonal.offDiagonal.clone();
    n = d.length;
  }

  /** Writes the vector of each eigenvalue of the now diagonal matrix to the row of its place. */
  void writeRows(Kernels kernels, int[] places, double[] rows) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[places[i]] = tridiagonal.diagonal[i];
    }
    double norm = Math.max(-values[0], values[n - 1]);
    boolean[] clustered = new boolean[n];
    for (int k = 1; k < n; k++) {
      if (values[k] - values[k - 1] <= CLUSTER * norm) {
        clustered[k - 1] = true;
        clustered[k] = true;
      }
    }
    replay(kernels, places, clustered, rows);
    double[] down = new double[n];
    double[] up = new double[n];
    for (int k = 0; k < n; k++) {
      if (!clustered[k]) {
        double gamma = twist(values[k], down, up, rows, k * n);
        // The Rayleigh quotient is closer than the rotations' eigenvalue, and the vector gains as
        // much.
        twist(values[k] + gamma / kernels.dot(rows, k * n, rows, k * n, n), down, up, rows, k * n);
        normalise(kernels, rows, k * n);
      }
      for (int j = k - 1; j >= 0 && values[k] - values[j] < NEIGHBOUR * norm; j--) {
        if (!clustered[j] || !clustered[k]) {
          kernels.axpy(-kernels.dot(rows, j * n, rows, k * n, n), rows, j * n, rows, k * n, n);
        }
      }
      normalise(kernels, rows, k * n);
    }
  }

  private void replay(Kernels kernels, int[] places, boolean[] clustered, double[] rows) {
    int[] chosen = new int[n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      chosen[count] = i;
      count += clustered[places[i]] ? 1 : 0;
    }
    double[] strip = new double[n * STRIP];
    for (int from = 0; from < count; from += STRIP) {
      int width = Math.min(STRIP, count - from);
      tridiagonal.vectors(kernels, chosen, from, width, strip);
      for (int column = 0; column < width; column++) {
        SymmetricEigen.copyColumn(strip, column, n, rows, places[chosen[from + column]]);
      }
    }
  }

  /**
   * Factors T − λI from both ends, and solves outwards from the row where it is nearest to
   * singular. Returns the one nonzero entry of (T − λI)z, in that row, where z is 1.
   */
  private double twist(double value, double[] down, double[] up, double[] z, int at) {
    down[0] = pivot(d[0] - value);
    up[n - 1] = pivot(d[n - 1] - value);
    for (int i = 1, j = n - 2; i < n; i++, j--) {
      down[i] = pivot(d[i] - value - e[i - 1] * e[i - 1] / down[i - 1]);
      up[j] = pivot(d[j] - value - e[j] * e[j] / up[j + 1]);
    }
    int twist = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      double gamma = down[i] + up[i] - (d[i] - value);
      if (Math.abs(gamma) < Math.abs(least)) {
        least = gamma;
        twist = i;
      }
    }
    Arrays.fill(z, at, at + n, 0);
    z[at + twist] = 1;
    for (int i = twist - 1; i >= 0 && Math.abs(z[at + i + 1]) > TAIL; i--) {
      z[at + i] = -e[i] / down[i] * z[at + i + 1];
    }
    for (int i = twist + 1; i < n && Math.abs(z[at + i - 1]) > TAIL; i++) {
      z[at + i] = -e[i - 1] / up[i] * z[at + i - 1];
    }
    return least;
  }

  private static double pivot(double value) {
    return Math.abs(value) < LEAST_PIVOT ? LEAST_PIVOT : value;
  }

  private void normalise(Kernels kernels, double[] z, int at) {
    double factor = 1 / Math.sqrt(kernels.dot(z, at, z, at, n));
    for (int i = at; i < at + n; i++) {
      z[i] = Math.abs(z[i]) < TAIL ? 0 : factor * z[i];
    }
  }
}
