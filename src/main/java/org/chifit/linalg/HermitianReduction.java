package org.chifit.linalg;

import static org.chifit.linalg.Kernels.LANES;
import static org.chifit.linalg.Kernels.STRIP;

import java.util.Arrays;

/**
 * Householder reduction A = QTQ† of a Hermitian matrix to a real tridiagonal one, last row first.
 *
 * <p>It works on the packed form P = Re A + Im A itself: that takes the 8n³/3 multiply-adds and the
 * n² numbers of a complex triangle, but its loops are rectangular.
 */
final class HermitianReduction {
  /** T, divided by the scale that {@link #decompose} returned. */
  final Tridiagonal tridiagonal;

  private final int n;
  private final Kernels.Pass pass;
  private final Kernels.Pass lowerPass;
  private final double[] reflectors;
  private final double[] tau;

  /** The diagonal unitary factor of Q that makes T real. */
  private final double[] phaseRe;

  private final double[] phaseIm;

  HermitianReduction(int n) {
    this.n = n;
    tridiagonal = new Tridiagonal(n);
    pass = new Kernels.Pass(n);
    lowerPass = new Kernels.Pass(pass);
    reflectors = new double[(n + 1) * (n + 2)];
    tau = new double[n + 1];
    phaseRe = new double[n];
    phaseIm = new double[n];
  }

  /**
   * Reduces the matrix and finds its eigenvalues. Returns the scale by which they are to be
   * multiplied, or NaN, having done nothing, if an entry is not finite.
   */
  double decompose(Kernels kernels, double[] packed) {
    double scale = Scale.of(kernels, packed, n * n);
    if (Double.isNaN(scale) || n == 0) {
      return scale;
    }
    for (int i = 0; i < n; i++) {
      Arrays.fill(pass.rows[i], 0);
      kernels.axpy(1 / scale, packed, i * n, pass.rows[i], 0, n);
    }
    Arrays.fill(pass.rows[n], 0);
    Arrays.fill(pass.vRe, 0);
    Arrays.fill(pass.vIm, 0);
    Arrays.fill(pass.wRe, 0);
    Arrays.fill(pass.wIm, 0);
    phaseRe[n - 1] = 1;
    phaseIm[n - 1] = 0;
    for (int m = n - 1; m > 0; m--) {
      reflector(m, takeColumn(m));
      pass(kernels, m);
      prepareUpdate(m);
    }
    takeColumn(0);
    tridiagonal.diagonalise();
    return scale;
  }

  private void pass(Kernels kernels, int m) {
    if (n < Halves.WORTHWHILE || m < Halves.WORTHWHILE / 3) {
      kernels.hermitianPass(pass, m, 0, m);
      return;
    }
    int middle = (m / 2) & -Kernels.LANES;
    Halves.run(
        half ->
            kernels.hermitianPass(
                half == 0 ? pass : lowerPass, m, half * middle, half == 0 ? middle : m));
    kernels.axpy(1, lowerPass.transposeTimesA, 0, pass.transposeTimesA, 0, m);
    kernels.axpy(1, lowerPass.transposeTimesB, 0, pass.transposeTimesB, 0, m);
  }

  /**
   * Reads column m with the pending update applied: its diagonal entry into T, and the part above
   * into reflector m. Returns the squared length of that part.
   */
  private double takeColumn(int m) {
    double[][] rows = pass.rows;
    double[] row = rows[m];
    double[] vRe = pass.vRe;
    double[] vIm = pass.vIm;
    double[] wRe = pass.wRe;
    double[] wIm = pass.wIm;
    double vr = vRe[m];
    double vi = vIm[m];
    double wr = wRe[m];
    double wi = wIm[m];
    tridiagonal.diagonal[m] = row[m] - 2 * (vr * wr + vi * wi);
    int at = m * (m + 1);
    double square = 0;
    for (int j = 0; j < m; j++) {
      double above = rows[j][m];
      double re =
          0.5 * (above + row[j]) - ((vRe[j] * wr + vIm[j] * wi) + (wRe[j] * vr + wIm[j] * vi));
      double im =
          0.5 * (above - row[j]) - ((vIm[j] * wr - vRe[j] * wi) + (wIm[j] * vr - wRe[j] * vi));
      reflectors[at + 2 * j] = re;
      reflectors[at + 2 * j + 1] = im;
      pass.a[j] = re + im;
      pass.b[j] = im - re;
      square += re * re + im * im;
    }
    pass.a[m] = 0;
    pass.b[m] = 0;
    vRe[m] = 0;
    vIm[m] = 0;
    wRe[m] = 0;
    wIm[m] = 0;
    return square;
  }

  /** Turns the column x into the v for which (I − τvv†)x is zero above its last entry. */
  private void reflector(int m, double square) {
    int last = m * (m + 1) + 2 * (m - 1);
    double length = 0;
    double unitRe = 1;
    double unitIm = 0;
    tau[m] = 0;
    if (square > Scale.NEGLIGIBLE_SQUARE) {
      double re = reflectors[last];
      double im = reflectors[last + 1];
      length = Math.sqrt(square);
      double modulus = Math.sqrt(re * re + im * im);
      if (modulus > 1e-100) {
        unitRe = re / modulus;
        unitIm = im / modulus;
      }
      re += length * unitRe;
      im += length * unitIm;
      reflectors[last] = re;
      reflectors[last + 1] = im;
      pass.a[m - 1] = re + im;
      pass.b[m - 1] = im - re;
      tau[m] = 1 / (square + length * modulus);
    }
    tridiagonal.offDiagonal[m - 1] = -length;
    double re = phaseRe[m] * unitRe - phaseIm[m] * unitIm;
    double im = phaseRe[m] * unitIm + phaseIm[m] * unitRe;
    // One Newton step keeps a long product of phases on the unit circle.
    double correction = 1.5 - 0.5 * (re * re + im * im);
    phaseRe[m - 1] = re * correction;
    phaseIm[m - 1] = im * correction;
  }

  /** Sets w = p − (τ/2)(v†p)v with p = τAv, so that the reflected matrix is A − vw† − wv†. */
  private void prepareUpdate(int m) {
    double[] vRe = pass.vRe;
    double[] vIm = pass.vIm;
    double[] wRe = pass.wRe;
    double[] wIm = pass.wIm;
    double halfTau = 0.5 * tau[m];
    int at = m * (m + 1);
    double product = 0;
    for (int j = 0; j < m; j++) {
      double vr = reflectors[at + 2 * j];
      double vi = reflectors[at + 2 * j + 1];
      double re = halfTau * (pass.transposeTimesA[j] - pass.timesB[j]);
      double im = halfTau * (pass.transposeTimesB[j] + pass.timesA[j]);
      vRe[j] = vr;
      vIm[j] = vi;
      wRe[j] = re;
      wIm[j] = im;
      product += vr * re + vi * im;
    }
    product *= halfTau;
    for (int j = 0; j < m; j++) {
      wRe[j] -= product * vRe[j];
      wIm[j] -= product * vIm[j];
    }
  }

  /**
   * Multiplies by Q: turns width ≤ 8 eigenvectors of T, from a column of a real strip on, into a
   * complex strip of eigenvectors of A.
   */
  void backTransform(Kernels kernels, double[] real, int column, int width, double[] complex) {
    for (int i = 0; i < n; i++) {
      double re = phaseRe[i];
      double im = phaseIm[i];
      for (int lane = 0; lane < LANES; lane++) {
        double x = real[i * STRIP + column + lane];
        complex[i * STRIP + lane] = x * re;
        complex[i * STRIP + LANES + lane] = x * im;
      }
    }
    kernels.reflectComplex(complex, width, n, reflectors, tau);
  }
}
