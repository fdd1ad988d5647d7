package org.chifit.linalg;

/**
 * The inner loops of this package.
 *
 * <p>Every implementation rounds the same operations in the same order, so all give the same bits
 * and one may replace another in the middle of a fit. That rules out fused multiply-adds, which
 * some processors lack. A sum along an array is kept in {@link #LANES} interleaved parts, which are
 * added as (p₀ + p₁) + (p₂ + p₃) + (p₄ + p₅) + (p₆ + p₇); any other sum runs in index order.
 */
interface Kernels {
  /** The number of parts of a sum, and the multiple to which workspaces pad their rows. */
  int LANES = 8;

  /**
   * The row length of a strip, an array whose columns are vectors: 16 real ones, or the real parts
   * of 8 complex ones and then their imaginary parts. A strip stays in cache while a whole sequence
   * of rotations or reflections passes over it.
   */
  int STRIP = 2 * LANES;

  /** The least multiple of {@link #LANES} that is at least n. */
  static int padded(int n) {
    return (n + LANES - 1) & -LANES;
  }

  /** Σ aᵢbᵢ; the entries beyond a multiple of {@link #LANES} are added last, one by one. */
  double dot(double[] a, int aOffset, double[] b, int bOffset, int n);

  /** Adds αx to y. */
  void axpy(double alpha, double[] x, int xOffset, double[] y, int yOffset, int n);

  /** Adds a·b to c, where a is m × k and b is k × n; each has an offset and a row stride. */
  void multiplyAdd(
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
      int cStride);

  /** Two Walsh–Hadamard stages on a[from, to), pairing at distance half and then 2·half. */
  void twoButterflyStages(double[] a, int from, int to, int half);

  /** One Walsh–Hadamard stage on a[from, to), which is a single block: halves are paired. */
  void lastButterflyStage(double[] a, int from, int to);

  /** One {@link Pass} over some rows of the leading m × m block. Bounds below m are even. */
  void hermitianPass(Pass pass, int m, int from, int to);

  /** On the leading m × m block, subtracts vwᵀ + wvᵀ from A and then sets y = Au. */
  void symmetricPass(double[][] rows, int m, double[] v, double[] w, double[] u, double[] y);

  /**
   * Applies logged sweeps of plane rotations, last first, to the first width columns of a real
   * strip. Sweep s is sweeps[3s…] = (first row, last row, offset of its cosine–sine pairs).
   */
  void rotate(double[] strip, int width, int[] sweeps, int count, double[] rotations);

  /**
   * Applies I − τₘvₘvₘ† for m = 1 … n − 1 to the first width columns of a complex strip. vₘ starts
   * at m(m + 1) and has m (re, im) pairs and a zero pair; vₙ and τₙ exist and are zero.
   */
  void reflectComplex(double[] strip, int width, int n, double[] reflectors, double[] tau);

  /** As {@link #reflectComplex} on a real strip; vₘ starts at m(m + 1)/2. */
  void reflectReal(double[] strip, int width, int n, double[] reflectors, double[] tau);

  /**
   * The operands of one Householder step on P = Re A + Im A. The pass subtracts vw† + wv† from A,
   * then forms Pa, Pb, Pᵀa and Pᵀb for the next step, so the matrix is read once a step. The
   * vectors a and b must be zero from m on; entries of the results from m on mean nothing.
   */
  final class Pass {
    final double[][] rows;
    final double[] vRe;
    final double[] vIm;
    final double[] wRe;
    final double[] wIm;
    final double[] a;
    final double[] b;
    final double[] timesA;
    final double[] timesB;
    final double[] transposeTimesA;
    final double[] transposeTimesB;
    final double[] parts;

    Pass(int n) {
      int length = padded(n);
      rows = new double[n + 1][length];
      vRe = new double[length];
      vIm = new double[length];
      wRe = new double[length];
      wIm = new double[length];
      a = new double[length];
      b = new double[length];
      timesA = new double[length];
      timesB = new double[length];
      transposeTimesA = new double[length];
      transposeTimesB = new double[length];
      parts = new double[length * STRIP];
    }

    /** A pass over other rows of the same matrix, with its own share of Pᵀa and Pᵀb. */
    Pass(Pass other) {
      rows = other.rows;
      vRe = other.vRe;
      vIm = other.vIm;
      wRe = other.wRe;
      wIm = other.wIm;
      a = other.a;
      b = other.b;
      timesA = other.timesA;
      timesB = other.timesB;
      parts = other.parts;
      transposeTimesA = new double[a.length];
      transposeTimesB = new double[a.length];
    }
  }
}
