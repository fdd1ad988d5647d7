package org.chifit.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Matrices built from a known spectrum, so that the right answers are known too. */
enum Spectra {
  RANDOM,
  MOSTLY_POSITIVE,
  DEGENERATE,
  CLUSTERED,
  GRADED,
  RANK_ONE,
  NEGATIVE,
  IDENTITY,
  ZERO;

  double[] values(int n, Random random) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] =
          switch (this) {
            case RANDOM -> 2 * random.nextDouble() - 1;
            case MOSTLY_POSITIVE -> random.nextDouble() - 0.2;
            case DEGENERATE -> i % 3 - 1;
            case CLUSTERED -> (i % 3 - 1) + 1e-14 * i * random.nextDouble();
            case GRADED -> Math.pow(-0.1, i);
            case RANK_ONE -> i == 0 ? 1 : 0;
            case NEGATIVE -> -0.1 - random.nextDouble();
            case IDENTITY -> 1;
            case ZERO -> 0;
          };
    }
    return values;
  }

  /** The plain kernels, and the vector ones where their module is present. */
  static List<Kernels> kernelSets() {
    List<Kernels> sets = new ArrayList<>(List.of(PlainKernels.INSTANCE));
    Kernels vector = KernelChoice.loadVectorKernels();
    if (vector != null) {
      sets.add(vector);
    }
    return sets;
  }

  static double[] gaussian(int length, Random random) {
    return random.doubles(length).map(unused -> random.nextGaussian()).toArray();
  }

  /** The real and imaginary parts of n orthonormal rows, by Gram–Schmidt done twice. */
  static double[][] basis(int n, boolean complex, Random random) {
    double[] re = gaussian(n * n, random);
    double[] im = complex ? gaussian(n * n, random) : new double[n * n];
    for (int k = 0; k < n; k++) {
      for (int step = 0; step < 2 * k; step++) {
        int l = step % k;
        double[] overlap = overlap(n, re, im, l, k);
        for (int i = 0; i < n; i++) {
          re[k * n + i] -= overlap[0] * re[l * n + i] - overlap[1] * im[l * n + i];
          im[k * n + i] -= overlap[0] * im[l * n + i] + overlap[1] * re[l * n + i];
        }
      }
      double length = Math.sqrt(overlap(n, re, im, k, k)[0]);
      for (int i = 0; i < n; i++) {
        re[k * n + i] /= length;
        im[k * n + i] /= length;
      }
    }
    return new double[][] {re, im};
  }

  /** The inner product of rows l and k, as (re, im). */
  static double[] overlap(int n, double[] re, double[] im, int l, int k) {
    double[] sum = new double[2];
    for (int i = 0; i < n; i++) {
      sum[0] += re[l * n + i] * re[k * n + i] + im[l * n + i] * im[k * n + i];
      sum[1] += re[l * n + i] * im[k * n + i] - im[l * n + i] * re[k * n + i];
    }
    return sum;
  }

  /** Σ λzz† in packed form. */
  static double[] packed(double[] values, double[] re, double[] im) {
    int n = values.length;
    double[] packed = new double[n * n];
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double real = re[k * n + i] * re[k * n + j] + im[k * n + i] * im[k * n + j];
          double imaginary = im[k * n + i] * re[k * n + j] - re[k * n + i] * im[k * n + j];
          packed[i * n + j] += values[k] * (real + imaginary);
        }
      }
    }
    return packed;
  }
}
