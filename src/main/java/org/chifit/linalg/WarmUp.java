package org.chifit.linalg;

import java.util.concurrent.locks.LockSupport;

/**
 * Exercises kernels on zeros until they are compiled. The sizes vary so that every branch is seen:
 * a branch first taken later would send the kernel back to the interpreter.
 */
final class WarmUp {
  private static final int KERNELS = 10;
  private static final int[] SIZES = {1, 2, 3, 7, 8, 12, 16, 27, 32};
  private static final int LARGEST = 32;

  /** At these small sizes, compiled kernels take 0.1 to 1 ns and uncompiled ones 5 to 200. */
  private static final double SLOW_NANOS_PER_MULTIPLY_ADD = 3;

  /** A JVM that cannot compile vector code wastes no more than this. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  private final Kernels kernels;
  private final Kernels.Pass pass = new Kernels.Pass(LARGEST);
  private final double[] in = new double[Kernels.STRIP * LARGEST * LARGEST];
  private final double[] out = new double[in.length];
  private final int[] sweeps = new int[3 * LARGEST];

  WarmUp(Kernels kernels) {
    this.kernels = kernels;
    for (int i = 0; i < LARGEST; i++) {
      sweeps[3 * i + 1] = i;
    }
  }

  /** Runs until every kernel is fast, or gives up. */
  boolean becomesFast() {
    boolean[] fast = new boolean[KERNELS];
    int left = KERNELS;
    long spent = 0;
    while (left > 0 && spent < PATIENCE_NANOS) {
      for (int kernel = 0; kernel < KERNELS; kernel++) {
        if (!fast[kernel]) {
          long start = System.nanoTime();
          long work = 0;
          for (int size : SIZES) {
            work += run(kernel, size);
          }
          long nanos = System.nanoTime() - start;
          spent += nanos;
          if (nanos < SLOW_NANOS_PER_MULTIPLY_ADD * work) {
            fast[kernel] = true;
            left--;
          }
        }
      }
      // Most of the wait is for the compiler, which needs the core more than this thread does.
      LockSupport.parkNanos(2_000_000);
    }
    return left == 0;
  }

  /** Runs one kernel at one size and returns roughly its number of multiply-adds. */
  private int run(int kernel, int n) {
    int width = Math.min(n, Kernels.STRIP);
    switch (kernel) {
      case 0 -> {
        for (int i = 0; i < 16; i++) {
          out[0] = kernels.dot(in, 0, in, 0, n * i);
        }
        return 120 * n;
      }
      case 1 -> {
        for (int i = 0; i < 16; i++) {
          kernels.axpy(1, in, 0, out, 0, n * i);
        }
        return 120 * n;
      }
      case 2 -> {
        int rows = Math.min(n, 15);
        kernels.multiplyAdd(rows, n, n, in, 0, n, in, 0, n, out, 0, n);
        kernels.multiplyAdd(8, 4, n, in, 0, n, in, 0, n, out, 0, n);
        return rows * n * n + 32 * n;
      }
      case 3 -> {
        for (int i = 1; i <= 8; i++) {
          kernels.twoButterflyStages(out, 0, 4 * n * i, n);
        }
        return 144 * n;
      }
      case 4 -> {
        for (int i = 1; i <= 16; i++) {
          kernels.lastButterflyStage(out, 0, 2 * n * i);
        }
        return 136 * n;
      }
      case 5 -> {
        kernels.hermitianPass(pass, n, 0, n);
        return 8 * n * n;
      }
      case 6 -> {
        kernels.symmetricPass(pass.rows, n, in, in, in, out);
        return 3 * n * n;
      }
      case 7 -> {
        kernels.rotate(out, width, sweeps, n / 2, in);
        return width * n * n / 2;
      }
      case 8 -> {
        kernels.reflectComplex(out, (width + 1) / 2, n / 2, in, in);
        return width * n * n / 2;
      }
      default -> {
        kernels.reflectReal(out, width, n / 2, in, in);
        return width * n * n / 4;
      }
    }
  }
}
