package org.chifit.linalg;

import java.util.Arrays;

/** The kernels in plain Java, which define the bits that any other implementation must give. */
final class PlainKernels implements Kernels {
  static final PlainKernels INSTANCE = new PlainKernels();

  private PlainKernels() {}

  @Override
  public double dot(double[] a, int aOffset, double[] b, int bOffset, int n) {
    double p0 = 0;
    double p1 = 0;
    double p2 = 0;
    double p3 = 0;
    double p4 = 0;
    double p5 = 0;
    double p6 = 0;
    double p7 = 0;
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      p0 += a[aOffset + i] * b[bOffset + i];
      p1 += a[aOffset + i + 1] * b[bOffset + i + 1];
      p2 += a[aOffset + i + 2] * b[bOffset + i + 2];
      p3 += a[aOffset + i + 3] * b[bOffset + i + 3];
      p4 += a[aOffset + i + 4] * b[bOffset + i + 4];
      p5 += a[aOffset + i + 5] * b[bOffset + i + 5];
      p6 += a[aOffset + i + 6] * b[bOffset + i + 6];
      p7 += a[aOffset + i + 7] * b[bOffset + i + 7];
    }
    double sum = (p0 + p1) + (p2 + p3) + (p4 + p5) + (p6 + p7);
    for (int i = whole; i < n; i++) {
      sum += a[aOffset + i] * b[bOffset + i];
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xOffset, double[] y, int yOffset, int n) {
    for (int i = 0; i < n; i++) {
      y[yOffset + i] += alpha * x[xOffset + i];
    }
  }

  @Override
  public void multiplyAdd(
      int m,
      int k,
      int n,
      double[] a,
      int a0,
      int aStride,
      double[] b,
      int b0,
      int bStride,
      double[] c,
      int c0,
      int cStride) {
    int i = 0;
    for (; i + 4 <= m; i += 4) {
      for (int j = 0; j < n; j += 2) {
        tile(
            k,
            a,
            a0 + i * aStride,
            aStride,
            b,
            b0 + j,
            bStride,
            c,
            c0 + i * cStride + j,
            cStride,
            Math.min(1, n - 1 - j));
      }
    }
    for (; i < m; i++) {
      row(k, n, a, a0 + i * aStride, b, b0, bStride, c, c0 + i * cStride);
    }
  }

  /** Four rows by two columns, next apart; at an odd edge next is 0 and the two coincide. */
  private static void tile(
      int k,
      double[] a,
      int a0,
      int aStride,
      double[] b,
      int b0,
      int bStride,
      double[] c,
      int c0,
      int cStride,
      int next) {
    double c00 = c[c0];
    double c01 = c[c0 + next];
    double c10 = c[c0 + cStride];
    double c11 = c[c0 + cStride + next];
    double c20 = c[c0 + 2 * cStride];
    double c21 = c[c0 + 2 * cStride + next];
    double c30 = c[c0 + 3 * cStride];
    double c31 = c[c0 + 3 * cStride + next];
    for (int p = a0, q = b0; p < a0 + k; p++, q += bStride) {
      double left = b[q];
      double right = b[q + next];
      c00 += a[p] * left;
      c01 += a[p] * right;
      c10 += a[p + aStride] * left;
      c11 += a[p + aStride] * right;
      c20 += a[p + 2 * aStride] * left;
      c21 += a[p + 2 * aStride] * right;
      c30 += a[p + 3 * aStride] * left;
      c31 += a[p + 3 * aStride] * right;
    }
    c[c0] = c00;
    c[c0 + next] = c01;
    c[c0 + cStride] = c10;
    c[c0 + cStride + next] = c11;
    c[c0 + 2 * cStride] = c20;
    c[c0 + 2 * cStride + next] = c21;
    c[c0 + 3 * cStride] = c30;
    c[c0 + 3 * cStride + next] = c31;
  }

  private void row(
      int k, int n, double[] a, int a0, double[] b, int b0, int bStride, double[] c, int c0) {
    int p = 0;
    for (; p + 4 <= k; p += 4) {
      double x0 = a[a0 + p];
      double x1 = a[a0 + p + 1];
      double x2 = a[a0 + p + 2];
      double x3 = a[a0 + p + 3];
      int q = b0 + p * bStride;
      for (int j = 0; j < n; j++) {
        c[c0 + j] =
            c[c0 + j]
                + x0 * b[q + j]
                + x1 * b[q + bStride + j]
                + x2 * b[q + 2 * bStride + j]
                + x3 * b[q + 3 * bStride + j];
      }
    }
    for (; p < k; p++) {
      axpy(a[a0 + p], b, b0 + p * bStride, c, c0, n);
    }
  }

  @Override
  public void twoButterflyStages(double[] a, int from, int to, int half) {
    for (int start = from; start < to; start += 4 * half) {
      for (int i = start; i < start + half; i++) {
        double sum0 = a[i] + a[i + half];
        double difference0 = a[i] - a[i + half];
        double sum1 = a[i + 2 * half] + a[i + 3 * half];
        double difference1 = a[i + 2 * half] - a[i + 3 * half];
        a[i] = sum0 + sum1;
        a[i + half] = difference0 + difference1;
        a[i + 2 * half] = sum0 - sum1;
        a[i + 3 * half] = difference0 - difference1;
      }
    }
  }

  @Override
  public void lastButterflyStage(double[] a, int from, int to) {
    int half = (to - from) / 2;
    for (int i = from; i < from + half; i++) {
      double x = a[i];
      double y = a[i + half];
      a[i] = x + y;
      a[i + half] = x - y;
    }
  }

  @Override
  public void hermitianPass(Pass pass, int m, int from, int to) {
    Arrays.fill(pass.transposeTimesA, 0, m, 0);
    Arrays.fill(pass.transposeTimesB, 0, m, 0);
    for (int i = from; i < to; i++) {
      hermitianRow(pass, m, i);
      pass.timesA[i] = dot(pass.rows[i], 0, pass.a, 0, Kernels.padded(m));
      pass.timesB[i] = dot(pass.rows[i], 0, pass.b, 0, Kernels.padded(m));
    }
  }

  private static void hermitianRow(Pass pass, int m, int i) {
    double[] row = pass.rows[i];
    double[] vRe = pass.vRe;
    double[] vIm = pass.vIm;
    double[] wRe = pass.wRe;
    double[] wIm = pass.wIm;
    double vSum = vRe[i] + vIm[i];
    double vDifference = vIm[i] - vRe[i];
    double wSum = wRe[i] + wIm[i];
    double wDifference = wIm[i] - wRe[i];
    // Two loops, because the compiler vectorises only short bodies.
    for (int j = 0; j < m; j++) {
      row[j] -= (vSum * wRe[j] + vDifference * wIm[j]) + (wSum * vRe[j] + wDifference * vIm[j]);
    }
    double[] ta = pass.transposeTimesA;
    double[] tb = pass.transposeTimesB;
    double a = pass.a[i];
    double b = pass.b[i];
    for (int j = 0; j < m; j++) {
      double x = row[j];
      ta[j] += a * x;
      tb[j] += b * x;
    }
  }

  @Override
  public void symmetricPass(
      double[][] rows, int m, double[] v, double[] w, double[] u, double[] y) {
    Arrays.fill(y, 0, m, 0);
    for (int i = 0; i < m; i++) {
      double[] row = rows[i];
      double vi = v[i];
      double wi = w[i];
      double ui = u[i];
      for (int j = 0; j < m; j++) {
        double x = row[j] - (vi * w[j] + wi * v[j]);
        row[j] = x;
        y[j] += ui * x;
      }
    }
  }

  @Override
  public void rotate(double[] strip, int width, int[] sweeps, int count, double[] rotations) {
    for (int sweep = 3 * (count - 1); sweep >= 0; sweep -= 3) {
      for (int column = 0; column < width; column += 4) {
        rotateFour(
            strip,
            sweeps[sweep] * STRIP + column,
            sweeps[sweep + 1] - sweeps[sweep],
            rotations,
            sweeps[sweep + 2]);
      }
    }
  }

  private static void rotateFour(
      double[] z, int start, int length, double[] rotations, int offset) {
    double x0 = z[start];
    double x1 = z[start + 1];
    double x2 = z[start + 2];
    double x3 = z[start + 3];
    for (int i = 0; i < length; i++) {
      double c = rotations[offset + 2 * i];
      double s = rotations[offset + 2 * i + 1];
      int at = start + i * STRIP;
      double y0 = z[at + STRIP];
      double y1 = z[at + STRIP + 1];
      double y2 = z[at + STRIP + 2];
      double y3 = z[at + STRIP + 3];
      z[at] = c * x0 + s * y0;
      z[at + 1] = c * x1 + s * y1;
      z[at + 2] = c * x2 + s * y2;
      z[at + 3] = c * x3 + s * y3;
      x0 = c * y0 - s * x0;
      x1 = c * y1 - s * x1;
      x2 = c * y2 - s * x2;
      x3 = c * y3 - s * x3;
    }
    int end = start + length * STRIP;
    z[end] = x0;
    z[end + 1] = x1;
    z[end + 2] = x2;
    z[end + 3] = x3;
  }

  @Override
  public void reflectComplex(double[] strip, int width, int n, double[] reflectors, double[] tau) {
    for (int column = 0; column < width; column++) {
      double re = 0;
      double im = 0;
      for (int m = 0; m < n; m++) {
        int v = m * (m + 1);
        int next = v + 2 * (m + 1);
        double nextRe = 0;
        double nextIm = 0;
        for (int i = 0; i <= m; i++) {
          int at = i * STRIP + column;
          double vRe = reflectors[v + 2 * i];
          double vIm = reflectors[v + 2 * i + 1];
          double x = strip[at] - (vRe * re - vIm * im);
          double y = strip[at + LANES] - (vRe * im + vIm * re);
          double uRe = reflectors[next + 2 * i];
          double uIm = reflectors[next + 2 * i + 1];
          strip[at] = x;
          strip[at + LANES] = y;
          nextRe += uRe * x + uIm * y;
          nextIm += uRe * y - uIm * x;
        }
        re = nextRe * tau[m + 1];
        im = nextIm * tau[m + 1];
      }
    }
  }

  @Override
  public void reflectReal(double[] strip, int width, int n, double[] reflectors, double[] tau) {
    for (int column = 0; column < width; column += 2) {
      double left = 0;
      double right = 0;
      for (int m = 0; m < n; m++) {
        int v = m * (m + 1) / 2;
        double nextLeft = 0;
        double nextRight = 0;
        for (int i = 0; i <= m; i++) {
          int at = i * STRIP + column;
          double x = strip[at] - reflectors[v + i] * left;
          double y = strip[at + 1] - reflectors[v + i] * right;
          double u = reflectors[v + m + 1 + i];
          strip[at] = x;
          strip[at + 1] = y;
          nextLeft += u * x;
          nextRight += u * y;
        }
        left = nextLeft * tau[m + 1];
        right = nextRight * tau[m + 1];
      }
    }
  }
}
