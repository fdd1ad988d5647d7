package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Halves;
import org.chifit.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Anderson's acceleration (type II) of the iteration s ← s + g(s): it mixes the last few steps so
 * that the same mix of their g is least (Walker and Ni, SIAM J. Numer. Anal. 49, 1715, 2011). A mix
 * after which g has grown is taken back.
 */
@Internal
public final class AndersonAcceleration {
  /** How much g may grow after a mix. */
  private static final double GROWTH = 2;

  /** Keeps the normal equations solvable, and the mix bounded where g hardly changes. */
  private static final double RIDGE = 1e-8;

  /** The vectors are worked through in pieces that stay in cache. */
  private static final int PIECE = 2048;

  /** Longer vectors are worth a second core. */
  private static final int SHARED = 1 << 15;

  private final int memory;
  private final int n;
  private final double[][] stepChanges;
  private final double[][] imageChanges;
  private final double[] gram;
  private final double[] products;
  private final DMatrixRMaj factor;
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private final double[] mix;
  private final double[][] sums;
  private final double[] lastStep;
  private final double[] lastImage;
  private double lastNorm;
  private boolean started;
  private boolean mixed;
  private int stored;
  private int next;

  /** For states of length n, and mixes of up to this many steps. */
  public AndersonAcceleration(int n, int memory) {
    this.n = n;
    this.memory = memory;
    stepChanges = new double[memory][0];
    imageChanges = new double[memory][0];
    gram = new double[memory * memory];
    products = new double[memory];
    factor = new DMatrixRMaj(memory, memory);
    mix = new double[memory];
    sums = new double[2][memory + 1];
    lastStep = new double[n];
    lastImage = new double[n];
  }

  /** Forgets the past, as is needed when the iteration itself changes. */
  public void reset() {
    started = false;
    mixed = false;
    stored = 0;
    next = 0;
  }

  /** Whether the point at which g has this norm is a mix that will be taken back. */
  public boolean rejects(double norm) {
    return mixed && !(norm <= GROWTH * lastNorm);
  }

  /** Replaces s by the next point, given g(s) and its norm. */
  public void advance(double[] s, double[] g, double norm) {
    if (rejects(norm)) {
      Vectors.copy(lastImage, s);
      mixed = false;
      stored = 0;
      next = 0;
      return;
    }
    if (started && stepChanges[next].length == 0) {
      stepChanges[next] = new double[n];
      imageChanges[next] = new double[n];
    }
    stored = started ? Math.max(stored, next + 1) : 0;
    Halves.run(n > SHARED, half -> remember(half, s, g));
    for (int k = 0; k < stored; k++) {
      double product = sums[0][k] + sums[1][k];
      gram[k * memory + next] = product;
      gram[next * memory + k] = product;
      products[k] += product;
    }
    if (started) {
      products[next] = sums[0][memory] + sums[1][memory];
      next = (next + 1) % memory;
    }
    lastNorm = norm;
    started = true;
    mixed = stored > 0 && solve();
    if (mixed) {
      Halves.run(n > SHARED, half -> subtractMix(half, s));
    }
  }

  /** Takes the step in every other piece, and sums those pieces' share of the new products. */
  private void remember(int half, double[] s, double[] g) {
    double[] sum = sums[half];
    Arrays.fill(sum, 0);
    for (int from = half * PIECE; from < n; from += 2 * PIECE) {
      int length = Math.min(PIECE, n - from);
      Dense.axpy(1, g, from, s, from, length);
      if (started) {
        double[] stepChange = stepChanges[next];
        subtract(g, lastStep, stepChange, from, from + length);
        subtract(s, lastImage, imageChanges[next], from, from + length);
        for (int k = 0; k < stored; k++) {
          sum[k] += Dense.dot(stepChanges[k], from, stepChange, from, length);
        }
        sum[memory] += Dense.dot(stepChange, from, g, from, length);
      }
      System.arraycopy(g, from, lastStep, from, length);
      System.arraycopy(s, from, lastImage, from, length);
    }
  }

  private static void subtract(double[] a, double[] b, double[] difference, int from, int to) {
    for (int i = from; i < to; i++) {
      difference[i] = a[i] - b[i];
    }
  }

  private void subtractMix(int half, double[] s) {
    for (int from = half * PIECE; from < n; from += 2 * PIECE) {
      for (int k = 0; k < stored; k++) {
        Dense.axpy(-mix[k], imageChanges[k], from, s, from, Math.min(PIECE, n - from));
      }
    }
  }

  /** Solves the normal equations by Cholesky's method, with each diagonal entry raised a little. */
  private boolean solve() {
    factor.reshape(stored, stored);
    for (int i = 0; i < stored; i++) {
      System.arraycopy(gram, i * memory, factor.data, i * stored, stored);
      factor.add(i, i, RIDGE * (gram[i * memory + i] + lastNorm * lastNorm));
    }
    if (!cholesky.decompose(factor)) {
      return false;
    }
    Vectors.copy(products, mix);
    TriangularSolver_DDRM.solveL(factor.data, mix, stored);
    TriangularSolver_DDRM.solveTranL(factor.data, mix, stored);
    double size = 0;
    for (int i = 0; i < stored; i++) {
      size += Math.abs(mix[i]);
    }
    return size < 1e8;
  }
}
