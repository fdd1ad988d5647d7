package org.chifit.linalg;

import java.util.Arrays;
import org.chifit.Internal;

/** Real kernels on row-major arrays. An output may not be one of the inputs. */
@Internal
public final class Dense {
  private Dense() {}

  /** Σ aᵢbᵢ over n entries. */
  public static double dot(double[] a, int aOffset, double[] b, int bOffset, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[aOffset + i] * b[bOffset + i];
    }
    return sum;
  }

  /** y += αx over n entries. */
  public static void axpy(double alpha, double[] x, int xOffset, double[] y, int yOffset, int n) {
    for (int i = 0; i < n; i++) {
      y[yOffset + i] += alpha * x[xOffset + i];
    }
  }

  /** c = a·b, where a is m × k and b is k × n. */
  public static void multiply(int m, int k, int n, double[] a, double[] b, double[] c) {
    Arrays.fill(c, 0, m * n, 0);
    for (int i = 0; i < m; i++) {
      for (int p = 0; p < k; p++) {
        axpy(a[i * k + p], b, p * n, c, i * n, n);
      }
    }
  }

  /** y = Ax. */
  public static void times(int rows, int cols, double[] a, double[] x, double[] y) {
    for (int i = 0; i < rows; i++) {
      y[i] = dot(a, i * cols, x, 0, cols);
    }
  }

  /** y = Aᵀx. */
  public static void transposeTimes(int rows, int cols, double[] a, double[] x, double[] y) {
    multiply(1, rows, cols, x, a, y);
  }

  /**
   * The unnormalised Walsh–Hadamard transform of every column, in place; rows is a power of two.
   */
  public static void walshRows(double[] a, int rows, int cols) {
    butterflies(a, 0, rows * cols, cols);
  }

  /** The unnormalised Walsh–Hadamard transform of n entries, in place; n is a power of two. */
  public static void walsh(double[] a, int offset, int n) {
    butterflies(a, offset, n, 1);
  }

  private static void butterflies(double[] a, int offset, int length, int first) {
    for (int half = first; half < length; half *= 2) {
      for (int start = offset; start < offset + length; start += 2 * half) {
        for (int i = start; i < start + half; i++) {
          double x = a[i];
          double y = a[i + half];
          a[i] = x + y;
          a[i + half] = x - y;
        }
      }
    }
  }
}
