package org.chifit.linalg;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * Real kernels on row-major arrays. An output may not be one of the inputs. The same input always
 * gives the same bits.
 */
@Internal
public final class Dense {
  /** Below this length, vector instructions gain less than the call to them costs. */
  private static final int SHORT = 16;

  /** A Walsh–Hadamard transform of up to this many numbers stays in the first-level cache. */
  private static final int CACHED = 4096;

  /** This many numbers stay in the second-level cache. */
  private static final int SECOND_LEVEL = 1 << 16;

  private Dense() {}

  /** Σ aᵢbᵢ over n entries. */
  public static double dot(double[] a, int aOffset, double[] b, int bOffset, int n) {
    return n < SHORT
        ? PlainKernels.INSTANCE.dot(a, aOffset, b, bOffset, n)
        : KernelChoice.forWork(n).dot(a, aOffset, b, bOffset, n);
  }

  /** y += αx over n entries. */
  public static void axpy(double alpha, double[] x, int xOffset, double[] y, int yOffset, int n) {
    if (n < SHORT) {
      PlainKernels.INSTANCE.axpy(alpha, x, xOffset, y, yOffset, n);
    } else {
      KernelChoice.forWork(n).axpy(alpha, x, xOffset, y, yOffset, n);
    }
  }

  /** c = a·b, where a is m × k and b is k × n. */
  public static void multiply(int m, int k, int n, double[] a, double[] b, double[] c) {
    Arrays.fill(c, 0, m * n, 0);
    Products.multiplyAdd(KernelChoice.forWork((long) m * k * n), m, k, n, a, b, c);
  }

  /** y = Ax. */
  public static void times(int rows, int cols, double[] a, double[] x, double[] y) {
    Kernels kernels =
        cols < SHORT ? PlainKernels.INSTANCE : KernelChoice.forWork((long) rows * cols);
    for (int i = 0; i < rows; i++) {
      y[i] = kernels.dot(a, i * cols, x, 0, cols);
    }
  }

  /** y = Aᵀx. */
  public static void transposeTimes(int rows, int cols, double[] a, double[] x, double[] y) {
    if ((long) rows * cols <= SECOND_LEVEL) {
      multiply(1, rows, cols, x, a, y);
      return;
    }
    // Last row first: after a product with A itself, those rows are still in cache.
    Arrays.fill(y, 0, cols, 0);
    for (int i = rows - 1; i >= 0; i--) {
      axpy(x[i], a, i * cols, y, 0, cols);
    }
  }

  /** Writes Aᵀ. */
  public static void transpose(double[] a, int rows, int cols, double[] to) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        to[j * rows + i] = a[i * cols + j];
      }
    }
  }

  /**
   * The unnormalised Walsh–Hadamard transform of every column, in place; rows is a power of two.
   */
  public static void walshRows(double[] a, int rows, int cols) {
    butterflies(KernelChoice.forWork(2L * rows * cols), a, 0, rows * cols, cols);
  }

  /** The unnormalised Walsh–Hadamard transform of n entries, in place; n is a power of two. */
  public static void walsh(double[] a, int offset, int n) {
    butterflies(KernelChoice.forWork(2L * n), a, offset, n, 1);
  }

  /** Every stage that pairs entries at distance first or more, nearest first. */
  static void butterflies(Kernels kernels, double[] a, int from, int length, int first) {
    if (length <= first) {
      return;
    }
    int to = from + length;
    int half = first;
    if (length > CACHED && length / 4 > first) {
      half = length / 4;
      for (int start = from; start < to; start += half) {
        butterflies(kernels, a, start, half, first);
      }
    } else if (first == 1 && length >= 8) {
      firstThreeStages(a, from, to);
      half = 8;
    }
    for (; half <= length / 4; half *= 4) {
      kernels.twoButterflyStages(a, from, to, half);
    }
    if (half < length) {
      kernels.lastButterflyStage(a, from, to);
    }
  }

  private static void firstThreeStages(double[] a, int from, int to) {
    for (int i = from; i < to; i += 8) {
      double s0 = a[i] + a[i + 1];
      double d0 = a[i] - a[i + 1];
      double s1 = a[i + 2] + a[i + 3];
      double d1 = a[i + 2] - a[i + 3];
      double s2 = a[i + 4] + a[i + 5];
      double d2 = a[i + 4] - a[i + 5];
      double s3 = a[i + 6] + a[i + 7];
      double d3 = a[i + 6] - a[i + 7];
      a[i] = (s0 + s1) + (s2 + s3);
      a[i + 1] = (d0 + d1) + (d2 + d3);
      a[i + 2] = (s0 - s1) + (s2 - s3);
      a[i + 3] = (d0 - d1) + (d2 - d3);
      a[i + 4] = (s0 + s1) - (s2 + s3);
      a[i + 5] = (d0 + d1) - (d2 + d3);
      a[i + 6] = (s0 - s1) - (s2 - s3);
      a[i + 7] = (d0 - d1) - (d2 - d3);
    }
  }
}
