package org.chifit.linalg;

import java.util.Arrays;
import java.util.Comparator;
import org.chifit.Internal;

/** All eigenpairs of a Hermitian matrix, by Householder reduction and the QL iteration. O(n³). */
@Internal
public final class HermitianEigen {
  private final double[] values;
  private final double[] vectorsRe;
  private final double[] vectorsIm;

  private HermitianEigen(double[] values, double[] vectorsRe, double[] vectorsIm) {
    this.values = values;
    this.vectorsRe = vectorsRe;
    this.vectorsIm = vectorsIm;
  }

  /** Decomposes the matrix whose entry (i, j) is packed as Re Aᵢⱼ + Im Aᵢⱼ. */
  public static HermitianEigen ofPacked(int n, double[] packed) {
    double[] re = new double[n * n];
    double[] im = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        re[i * n + j] = (packed[i * n + j] + packed[j * n + i]) / 2;
        im[i * n + j] = (packed[i * n + j] - packed[j * n + i]) / 2;
      }
    }
    return of(n, re, im);
  }

  /** Decomposes re + i·im, both row-major and left untouched. */
  public static HermitianEigen of(int n, double[] re, double[] im) {
    double[] ar = re.clone();
    double[] ai = im.clone();
    double[] zr = new double[n * n];
    double[] zi = new double[n * n];
    double[] d = new double[n];
    double[] e = new double[n];
    for (int i = 0; i < n; i++) {
      zr[i * n + i] = 1;
    }
    double[] vr = new double[n];
    double[] vi = new double[n];
    double[] wr = new double[n];
    double[] wi = new double[n];
    for (int k = 0; k < n - 1; k++) {
      double sum = 0;
      for (int i = k + 1; i < n; i++) {
        vr[i] = ar[i * n + k];
        vi[i] = ai[i * n + k];
        sum += vr[i] * vr[i] + vi[i] * vi[i];
      }
      if (sum < 1e-280) {
        continue;
      }
      double beta = -Math.copySign(Math.sqrt(sum), vr[k + 1]);
      e[k] = beta;
      vr[k + 1] -= beta;
      double size = beta * beta * (vr[k + 1] * vr[k + 1] + vi[k + 1] * vi[k + 1]) / sum;
      double tr = -vr[k + 1] / beta / size;
      double ti = -vi[k + 1] / beta / size;
      double quadratic = 0;
      for (int i = k + 1; i < n; i++) {
        double pr = 0;
        double pi = 0;
        for (int j = k + 1; j < n; j++) {
          pr += ar[i * n + j] * vr[j] - ai[i * n + j] * vi[j];
          pi += ar[i * n + j] * vi[j] + ai[i * n + j] * vr[j];
        }
        wr[i] = tr * pr - ti * pi;
        wi[i] = tr * pi + ti * pr;
        quadratic += vr[i] * pr + vi[i] * pi;
      }
      double shift = -(tr * quadratic * tr + ti * quadratic * ti) / 2;
      Dense.axpy(shift, vr, k + 1, wr, k + 1, n - k - 1);
      Dense.axpy(shift, vi, k + 1, wi, k + 1, n - k - 1);
      for (int i = k + 1; i < n; i++) {
        for (int j = k + 1; j < n; j++) {
          ar[i * n + j] -= vr[i] * wr[j] + vi[i] * wi[j] + wr[i] * vr[j] + wi[i] * vi[j];
          ai[i * n + j] -= vi[i] * wr[j] - vr[i] * wi[j] + wi[i] * vr[j] - wr[i] * vi[j];
        }
      }
      Arrays.fill(wr, 0);
      Arrays.fill(wi, 0);
      for (int i = k + 1; i < n; i++) {
        Dense.axpy(vr[i], zr, i * n, wr, 0, n);
        Dense.axpy(-vi[i], zi, i * n, wr, 0, n);
        Dense.axpy(vr[i], zi, i * n, wi, 0, n);
        Dense.axpy(vi[i], zr, i * n, wi, 0, n);
      }
      for (int i = k + 1; i < n; i++) {
        double cr = -(tr * vr[i] + ti * vi[i]);
        double ci = -(ti * vr[i] - tr * vi[i]);
        Dense.axpy(cr, wr, 0, zr, i * n, n);
        Dense.axpy(-ci, wi, 0, zr, i * n, n);
        Dense.axpy(cr, wi, 0, zi, i * n, n);
        Dense.axpy(ci, wr, 0, zi, i * n, n);
      }
    }
    double norm = 0;
    for (int i = 0; i < n; i++) {
      d[i] = ar[i * n + i];
      norm = Math.max(norm, Math.abs(d[i]) + Math.abs(e[i]));
    }
    for (int l = 0; l < n; l++) {
      for (int sweep = 0; sweep < 200; sweep++) {
        int m = l;
        while (m < n - 1 && Math.abs(e[m]) > 1e-16 * norm) {
          m++;
        }
        if (m == l) {
          break;
        }
        double g = (d[l + 1] - d[l]) / (2 * e[l]);
        g = d[m] - d[l] + e[l] / (g + Math.copySign(Math.sqrt(g * g + 1), g));
        double s = 1;
        double c = 1;
        double p = 0;
        for (int i = m - 1; i >= l; i--) {
          double f = s * e[i];
          double b = c * e[i];
          double r = Math.hypot(f, g);
          e[i + 1] = r;
          s = r == 0 ? 0 : f / r;
          c = r == 0 ? 1 : g / r;
          g = d[i + 1] - p;
          r = (d[i] - g) * s + 2 * c * b;
          p = s * r;
          d[i + 1] = g + p;
          g = c * r - b;
          rotate(zr, i * n, n, c, s);
          rotate(zi, i * n, n, c, s);
        }
        d[l] -= p;
        e[l] = g;
        e[m] = 0;
      }
    }
    Integer[] order = new Integer[n];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> d[i]));
    for (int k = 0; k < n; k++) {
      e[k] = d[order[k]];
      System.arraycopy(zr, order[k] * n, ar, k * n, n);
      System.arraycopy(zi, order[k] * n, ai, k * n, n);
    }
    return new HermitianEigen(e, ar, ai);
  }

  private static void rotate(double[] z, int row, int n, double c, double s) {
    for (int j = row; j < row + n; j++) {
      double next = z[j + n];
      z[j + n] = s * z[j] + c * next;
      z[j] = c * z[j] - s * next;
    }
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values;
  }

  /** Real parts of the eigenvectors: row k belongs to eigenvalue k. */
  public double[] vectorsRe() {
    return vectorsRe;
  }

  /** Imaginary parts of the eigenvectors. */
  public double[] vectorsIm() {
    return vectorsIm;
  }
}
