package org.chifit.linalg;

import static org.chifit.linalg.VectorKernels.Lanes.all;
import static org.chifit.linalg.VectorKernels.Lanes.load;
import static org.chifit.linalg.VectorKernels.Lanes.total;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, for registers of two, four or eight doubles. Only {@link
 * KernelChoice} names this class, by reflection, because the module may be absent.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  /** The one part of this file that is to be inlined: see compiler.options. */
  static final class Lanes {
    private Lanes() {}

    static double total(double[] p, int i) {
      return (p[i] + p[i + 1])
          + (p[i + 2] + p[i + 3])
          + (p[i + 4] + p[i + 5])
          + (p[i + 6] + p[i + 7]);
    }

    static DoubleVector load(double[] a, int offset) {
      return DoubleVector.fromArray(SPECIES, a, offset);
    }

    static DoubleVector all(double x) {
      return DoubleVector.broadcast(SPECIES, x);
    }
  }

  @Override
  public double dot(double[] a, int aOffset, double[] b, int bOffset, int n) {
    int whole = n & -LANES;
    double sum = 0;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector parts = all(0);
      for (int i = lane; i < whole; i += LANES) {
        parts = parts.add(load(a, aOffset + i).mul(load(b, bOffset + i)));
      }
      // reduceLanes may add in any order, and changes its order once compiled.
      sum += parts.lane(0) + parts.lane(1);
      if (WIDTH > 2) {
        sum += parts.lane(2) + parts.lane(3);
      }
      if (WIDTH > 4) {
        sum += parts.lane(4) + parts.lane(5);
        sum += parts.lane(6) + parts.lane(7);
      }
    }
    for (int i = whole; i < n; i++) {
      sum += a[aOffset + i] * b[bOffset + i];
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xOffset, double[] y, int yOffset, int n) {
    int whole = n & -WIDTH;
    DoubleVector factor = all(alpha);
    for (int i = 0; i < whole; i += WIDTH) {
      load(y, yOffset + i).add(factor.mul(load(x, xOffset + i))).intoArray(y, yOffset + i);
    }
    for (int i = whole; i < n; i++) {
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
    if (k == 0) {
      return;
    }
    int tiledRows = m & -4;
    int tiled = n & -(2 * WIDTH);
    int whole = n & -WIDTH;
    for (int i = 0; i < tiledRows; i += 4) {
      tiles(k, tiled, a, a0 + i * aStride, aStride, b, b0, bStride, c, c0 + i * cStride, cStride);
      if (tiled < whole) {
        narrowTile(
            k,
            a,
            a0 + i * aStride,
            aStride,
            b,
            b0 + tiled,
            bStride,
            c,
            c0 + i * cStride + tiled,
            cStride);
      }
    }
    for (int i = tiledRows; i < m; i++) {
      row(k, whole, a, a0 + i * aStride, b, b0, bStride, c, c0 + i * cStride);
    }
    if (whole < n) {
      PlainKernels.INSTANCE.multiplyAdd(
          m, k, n - whole, a, a0, aStride, b, b0 + whole, bStride, c, c0 + whole, cStride);
    }
  }

  private static void tiles(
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
    for (int j = 0; j < n; j += 2 * WIDTH) {
      int at = c0 + j;
      DoubleVector c00 = load(c, at);
      DoubleVector c01 = load(c, at + WIDTH);
      DoubleVector c10 = load(c, at + cStride);
      DoubleVector c11 = load(c, at + cStride + WIDTH);
      DoubleVector c20 = load(c, at + 2 * cStride);
      DoubleVector c21 = load(c, at + 2 * cStride + WIDTH);
      DoubleVector c30 = load(c, at + 3 * cStride);
      DoubleVector c31 = load(c, at + 3 * cStride + WIDTH);
      for (int p = a0, q = b0 + j; p < a0 + k; p++, q += bStride) {
        DoubleVector left = load(b, q);
        DoubleVector right = load(b, q + WIDTH);
        DoubleVector x = all(a[p]);
        c00 = c00.add(x.mul(left));
        c01 = c01.add(x.mul(right));
        x = all(a[p + aStride]);
        c10 = c10.add(x.mul(left));
        c11 = c11.add(x.mul(right));
        x = all(a[p + 2 * aStride]);
        c20 = c20.add(x.mul(left));
        c21 = c21.add(x.mul(right));
        x = all(a[p + 3 * aStride]);
        c30 = c30.add(x.mul(left));
        c31 = c31.add(x.mul(right));
      }
      c00.intoArray(c, at);
      c01.intoArray(c, at + WIDTH);
      c10.intoArray(c, at + cStride);
      c11.intoArray(c, at + cStride + WIDTH);
      c20.intoArray(c, at + 2 * cStride);
      c21.intoArray(c, at + 2 * cStride + WIDTH);
      c30.intoArray(c, at + 3 * cStride);
      c31.intoArray(c, at + 3 * cStride + WIDTH);
    }
  }

  private static void narrowTile(
      int k,
      double[] a,
      int a0,
      int aStride,
      double[] b,
      int b0,
      int bStride,
      double[] c,
      int at,
      int cStride) {
    DoubleVector c0 = load(c, at);
    DoubleVector c1 = load(c, at + cStride);
    DoubleVector c2 = load(c, at + 2 * cStride);
    DoubleVector c3 = load(c, at + 3 * cStride);
    for (int p = a0, q = b0; p < a0 + k; p++, q += bStride) {
      DoubleVector x = load(b, q);
      c0 = c0.add(all(a[p]).mul(x));
      c1 = c1.add(all(a[p + aStride]).mul(x));
      c2 = c2.add(all(a[p + 2 * aStride]).mul(x));
      c3 = c3.add(all(a[p + 3 * aStride]).mul(x));
    }
    c0.intoArray(c, at);
    c1.intoArray(c, at + cStride);
    c2.intoArray(c, at + 2 * cStride);
    c3.intoArray(c, at + 3 * cStride);
  }

  private void row(
      int k, int n, double[] a, int a0, double[] b, int b0, int bStride, double[] c, int c0) {
    int p = 0;
    for (; p + 4 <= k; p += 4) {
      DoubleVector x0 = all(a[a0 + p]);
      DoubleVector x1 = all(a[a0 + p + 1]);
      DoubleVector x2 = all(a[a0 + p + 2]);
      DoubleVector x3 = all(a[a0 + p + 3]);
      int q = b0 + p * bStride;
      for (int j = 0; j < n; j += WIDTH) {
        load(c, c0 + j)
            .add(x0.mul(load(b, q + j)))
            .add(x1.mul(load(b, q + bStride + j)))
            .add(x2.mul(load(b, q + 2 * bStride + j)))
            .add(x3.mul(load(b, q + 3 * bStride + j)))
            .intoArray(c, c0 + j);
      }
    }
    for (; p < k; p++) {
      axpy(a[a0 + p], b, b0 + p * bStride, c, c0, n);
    }
  }

  @Override
  public void twoButterflyStages(double[] a, int from, int to, int half) {
    if (half % WIDTH != 0) {
      PlainKernels.INSTANCE.twoButterflyStages(a, from, to, half);
      return;
    }
    for (int start = from; start < to; start += 4 * half) {
      for (int i = start; i < start + half; i += WIDTH) {
        DoubleVector x0 = load(a, i);
        DoubleVector x1 = load(a, i + half);
        DoubleVector x2 = load(a, i + 2 * half);
        DoubleVector x3 = load(a, i + 3 * half);
        DoubleVector sum0 = x0.add(x1);
        DoubleVector difference0 = x0.sub(x1);
        DoubleVector sum1 = x2.add(x3);
        DoubleVector difference1 = x2.sub(x3);
        sum0.add(sum1).intoArray(a, i);
        difference0.add(difference1).intoArray(a, i + half);
        sum0.sub(sum1).intoArray(a, i + 2 * half);
        difference0.sub(difference1).intoArray(a, i + 3 * half);
      }
    }
  }

  @Override
  public void lastButterflyStage(double[] a, int from, int to) {
    int half = (to - from) / 2;
    if (half % WIDTH != 0) {
      PlainKernels.INSTANCE.lastButterflyStage(a, from, to);
      return;
    }
    for (int i = from; i < from + half; i += WIDTH) {
      DoubleVector x = load(a, i);
      DoubleVector y = load(a, i + half);
      x.add(y).intoArray(a, i);
      x.sub(y).intoArray(a, i + half);
    }
  }

  @Override
  public void hermitianPass(Pass pass, int m, int from, int to) {
    int length = Kernels.padded(m);
    for (int j = 0; j < length; j += WIDTH) {
      all(0).intoArray(pass.transposeTimesA, j);
      all(0).intoArray(pass.transposeTimesB, j);
    }
    for (int i = from; i < to; i += 2) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        twoHermitianRows(pass, length, i, lane);
      }
    }
    for (int i = from; i < to; i++) {
      pass.timesA[i] = total(pass.parts, i * STRIP);
      pass.timesB[i] = total(pass.parts, i * STRIP + LANES);
    }
  }

  private static void twoHermitianRows(Pass pass, int length, int i, int lane) {
    double[] row0 = pass.rows[i];
    double[] row1 = pass.rows[i + 1];
    DoubleVector vSum0 = all(pass.vRe[i] + pass.vIm[i]);
    DoubleVector vDifference0 = all(pass.vIm[i] - pass.vRe[i]);
    DoubleVector wSum0 = all(pass.wRe[i] + pass.wIm[i]);
    DoubleVector wDifference0 = all(pass.wIm[i] - pass.wRe[i]);
    DoubleVector vSum1 = all(pass.vRe[i + 1] + pass.vIm[i + 1]);
    DoubleVector vDifference1 = all(pass.vIm[i + 1] - pass.vRe[i + 1]);
    DoubleVector wSum1 = all(pass.wRe[i + 1] + pass.wIm[i + 1]);
    DoubleVector wDifference1 = all(pass.wIm[i + 1] - pass.wRe[i + 1]);
    DoubleVector a0 = all(pass.a[i]);
    DoubleVector b0 = all(pass.b[i]);
    DoubleVector a1 = all(pass.a[i + 1]);
    DoubleVector b1 = all(pass.b[i + 1]);
    DoubleVector timesA0 = all(0);
    DoubleVector timesB0 = all(0);
    DoubleVector timesA1 = all(0);
    DoubleVector timesB1 = all(0);
    for (int j = lane; j < length; j += LANES) {
      DoubleVector wRe = load(pass.wRe, j);
      DoubleVector wIm = load(pass.wIm, j);
      DoubleVector vRe = load(pass.vRe, j);
      DoubleVector vIm = load(pass.vIm, j);
      DoubleVector x0 =
          load(row0, j)
              .sub(
                  vSum0
                      .mul(wRe)
                      .add(vDifference0.mul(wIm))
                      .add(wSum0.mul(vRe).add(wDifference0.mul(vIm))));
      DoubleVector x1 =
          load(row1, j)
              .sub(
                  vSum1
                      .mul(wRe)
                      .add(vDifference1.mul(wIm))
                      .add(wSum1.mul(vRe).add(wDifference1.mul(vIm))));
      DoubleVector a = load(pass.a, j);
      DoubleVector b = load(pass.b, j);
      DoubleVector ta = load(pass.transposeTimesA, j);
      DoubleVector tb = load(pass.transposeTimesB, j);
      x0.intoArray(row0, j);
      x1.intoArray(row1, j);
      ta.add(a0.mul(x0)).add(a1.mul(x1)).intoArray(pass.transposeTimesA, j);
      tb.add(b0.mul(x0)).add(b1.mul(x1)).intoArray(pass.transposeTimesB, j);
      timesA0 = timesA0.add(x0.mul(a));
      timesB0 = timesB0.add(x0.mul(b));
      timesA1 = timesA1.add(x1.mul(a));
      timesB1 = timesB1.add(x1.mul(b));
    }
    int at = i * STRIP + lane;
    timesA0.intoArray(pass.parts, at);
    timesB0.intoArray(pass.parts, at + LANES);
    timesA1.intoArray(pass.parts, at + 2 * LANES);
    timesB1.intoArray(pass.parts, at + 3 * LANES);
  }

  @Override
  public void symmetricPass(
      double[][] rows, int m, double[] v, double[] w, double[] u, double[] y) {
    Arrays.fill(y, 0, m, 0);
    for (int i = 0; i < m; i += 2) {
      double[] row0 = rows[i];
      double[] row1 = rows[i + 1];
      DoubleVector v0 = all(v[i]);
      DoubleVector w0 = all(w[i]);
      DoubleVector u0 = all(u[i]);
      DoubleVector v1 = all(v[i + 1]);
      DoubleVector w1 = all(w[i + 1]);
      DoubleVector u1 = all(u[i + 1]);
      for (int j = 0; j < m; j += WIDTH) {
        DoubleVector vj = load(v, j);
        DoubleVector wj = load(w, j);
        DoubleVector x0 = load(row0, j).sub(v0.mul(wj).add(w0.mul(vj)));
        DoubleVector x1 = load(row1, j).sub(v1.mul(wj).add(w1.mul(vj)));
        load(y, j).add(u0.mul(x0)).add(u1.mul(x1)).intoArray(y, j);
        x0.intoArray(row0, j);
        x1.intoArray(row1, j);
      }
    }
  }

  @Override
  public void rotate(double[] strip, int width, int[] sweeps, int count, double[] rotations) {
    // Counted downwards, this loop fails a check of the compiler's, whose second try boxes vectors.
    for (int done = 0; done < count; done++) {
      int sweep = 3 * (count - 1 - done);
      int length = sweeps[sweep + 1] - sweeps[sweep];
      int offset = sweeps[sweep + 2];
      for (int column = 0; column < width; column += 2 * WIDTH) {
        int start = sweeps[sweep] * STRIP + column;
        DoubleVector x0 = load(strip, start);
        DoubleVector x1 = load(strip, start + WIDTH);
        for (int i = 0; i < length; i++) {
          DoubleVector c = all(rotations[offset + 2 * i]);
          DoubleVector s = all(rotations[offset + 2 * i + 1]);
          int at = start + i * STRIP;
          DoubleVector y0 = load(strip, at + STRIP);
          DoubleVector y1 = load(strip, at + STRIP + WIDTH);
          c.mul(x0).add(s.mul(y0)).intoArray(strip, at);
          c.mul(x1).add(s.mul(y1)).intoArray(strip, at + WIDTH);
          x0 = c.mul(y0).sub(s.mul(x0));
          x1 = c.mul(y1).sub(s.mul(x1));
        }
        x0.intoArray(strip, start + length * STRIP);
        x1.intoArray(strip, start + length * STRIP + WIDTH);
      }
    }
  }

  @Override
  public void reflectComplex(double[] strip, int width, int n, double[] reflectors, double[] tau) {
    for (int column = 0; column < width; column += WIDTH) {
      DoubleVector re = all(0);
      DoubleVector im = all(0);
      for (int m = 0; m < n; m++) {
        int v = m * (m + 1);
        int next = v + 2 * (m + 1);
        DoubleVector nextRe = all(0);
        DoubleVector nextIm = all(0);
        for (int i = 0; i <= m; i++) {
          int at = i * STRIP + column;
          DoubleVector vRe = all(reflectors[v + 2 * i]);
          DoubleVector vIm = all(reflectors[v + 2 * i + 1]);
          DoubleVector x = load(strip, at).sub(vRe.mul(re).sub(vIm.mul(im)));
          DoubleVector y = load(strip, at + LANES).sub(vRe.mul(im).add(vIm.mul(re)));
          DoubleVector uRe = all(reflectors[next + 2 * i]);
          DoubleVector uIm = all(reflectors[next + 2 * i + 1]);
          x.intoArray(strip, at);
          y.intoArray(strip, at + LANES);
          nextRe = nextRe.add(uRe.mul(x).add(uIm.mul(y)));
          nextIm = nextIm.add(uRe.mul(y).sub(uIm.mul(x)));
        }
        re = nextRe.mul(all(tau[m + 1]));
        im = nextIm.mul(all(tau[m + 1]));
      }
    }
  }

  @Override
  public void reflectReal(double[] strip, int width, int n, double[] reflectors, double[] tau) {
    for (int column = 0; column < width; column += 2 * WIDTH) {
      DoubleVector left = all(0);
      DoubleVector right = all(0);
      for (int m = 0; m < n; m++) {
        int v = m * (m + 1) / 2;
        DoubleVector nextLeft = all(0);
        DoubleVector nextRight = all(0);
        for (int i = 0; i <= m; i++) {
          int at = i * STRIP + column;
          DoubleVector entry = all(reflectors[v + i]);
          DoubleVector x = load(strip, at).sub(entry.mul(left));
          DoubleVector y = load(strip, at + WIDTH).sub(entry.mul(right));
          DoubleVector u = all(reflectors[v + m + 1 + i]);
          x.intoArray(strip, at);
          y.intoArray(strip, at + WIDTH);
          nextLeft = nextLeft.add(u.mul(x));
          nextRight = nextRight.add(u.mul(y));
        }
        left = nextLeft.mul(all(tau[m + 1]));
        right = nextRight.mul(all(tau[m + 1]));
      }
    }
  }
}
