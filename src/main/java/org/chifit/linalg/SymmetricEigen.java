package org.chifit.linalg;

import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * All eigenpairs of a real symmetric matrix, by Householder reduction and the QL iteration. O(n³).
 * An entry that is not finite gives NaN throughout.
 *
 * <p>{@code FactorisationBenchmark} finds it twice as fast as EJML at n = 16 and 8 times at 1,024,
 * and from n = 16 no slower than EJML's eigenvalues alone.
 *
 * @param values the eigenvalues, ascending
 * @param vectors the eigenvectors: row k belongs to eigenvalue k
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SymmetricEigen(double[] values, double[] vectors) {

  /** Decomposes a row-major matrix, which is left untouched. */
  public static SymmetricEigen of(int n, double[] a) {
    return of(KernelChoice.forWork(2L * n * n * n), n, a);
  }

  static SymmetricEigen of(Kernels kernels, int n, double[] a) {
    double[] values = new double[n];
    double[] vectors = new double[n * n];
    double scale = Scale.of(kernels, a, n * n);
    if (Double.isNaN(scale)) {
      Arrays.fill(values, Double.NaN);
      Arrays.fill(vectors, Double.NaN);
      return new SymmetricEigen(values, vectors);
    }
    Tridiagonal tridiagonal = new Tridiagonal(n);
    double[] reflectors = new double[(n + 1) * (n + 2) / 2];
    double[] tau = new double[n + 1];
    reduce(kernels, symmetricRows(n, a, scale), tridiagonal, reflectors, tau);
    TwistedVectors twisted = n < Halves.WORTHWHILE ? null : new TwistedVectors(tridiagonal);
    tridiagonal.diagonalise();
    int[] places = tridiagonal.sortInto(values, scale);
    if (twisted != null) {
      twisted.writeRows(kernels, places, vectors);
      Halves.run(half -> reflectRows(kernels, half, n, reflectors, tau, vectors));
      return new SymmetricEigen(values, vectors);
    }
    int[] indices = tridiagonal.everyIndex();
    double[] strip = new double[n * STRIP];
    for (int from = 0; from < n; from += STRIP) {
      int width = Math.min(STRIP, n - from);
      tridiagonal.vectors(kernels, indices, from, width, strip);
      kernels.reflectReal(strip, width, n, reflectors, tau);
      for (int column = 0; column < width; column++) {
        copyColumn(strip, column, n, vectors, places[from + column]);
      }
    }
    return new SymmetricEigen(values, vectors);
  }

  /** Turns every other strip's worth of rows from eigenvectors of T into those of A. */
  private static void reflectRows(
      Kernels kernels, int half, int n, double[] reflectors, double[] tau, double[] rows) {
    double[] strip = new double[n * STRIP];
    for (int from = half * STRIP; from < n; from += 2 * STRIP) {
      int width = Math.min(STRIP, n - from);
      for (int column = 0; column < width; column++) {
        for (int i = 0; i < n; i++) {
          strip[i * STRIP + column] = rows[(from + column) * n + i];
        }
      }
      kernels.reflectReal(strip, width, n, reflectors, tau);
      for (int column = 0; column < width; column++) {
        copyColumn(strip, column, n, rows, from + column);
      }
    }
  }

  static void copyColumn(double[] strip, int column, int n, double[] rows, int row) {
    for (int i = 0; i < n; i++) {
      rows[row * n + i] = strip[i * STRIP + column];
    }
  }

  /** (A + Aᵀ)/2 over scale, with the padding and the spare row that the kernels need. */
  private static double[][] symmetricRows(int n, double[] a, double scale) {
    double[][] rows = new double[n + 1][];
    double factor = 0.5 / scale;
    for (int i = 0; i <= n; i++) {
      rows[i] = new double[Kernels.padded(n)];
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = factor * a[i * n + j] + factor * a[j * n + i];
      }
    }
    return rows;
  }

  /** The real case of {@link HermitianReduction}: u is the next reflector, v the one before. */
  private static void reduce(
      Kernels kernels,
      double[][] rows,
      Tridiagonal tridiagonal,
      double[] reflectors,
      double[] tau) {
    int n = rows.length - 1;
    double[] u = new double[Kernels.padded(n)];
    double[] v = new double[u.length];
    double[] w = new double[u.length];
    double[] y = new double[u.length];
    for (int m = n - 1; m >= 0; m--) {
      double[] row = rows[m];
      double vm = v[m];
      double wm = w[m];
      tridiagonal.diagonal[m] = row[m] - 2 * vm * wm;
      u[m] = 0;
      v[m] = 0;
      w[m] = 0;
      double square = 0;
      for (int j = 0; j < m; j++) {
        u[j] = row[j] - (vm * w[j] + wm * v[j]);
        square += u[j] * u[j];
      }
      if (square > Scale.NEGLIGIBLE_SQUARE) {
        double length = Math.copySign(Math.sqrt(square), u[m - 1]);
        tridiagonal.offDiagonal[m - 1] = -length;
        tau[m] = 1 / (square + length * u[m - 1]);
        u[m - 1] += length;
      }
      System.arraycopy(u, 0, reflectors, m * (m + 1) / 2, m);
      kernels.symmetricPass(rows, m, v, w, u, y);
      double t = tau[m];
      double product = 0.5 * t * kernels.dot(u, 0, y, 0, m);
      for (int j = 0; j < m; j++) {
        v[j] = u[j];
        w[j] = t * (y[j] - product * u[j]);
      }
    }
  }
}
