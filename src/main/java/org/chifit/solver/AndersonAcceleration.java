package org.chifit.solver;

import org.chifit.Internal;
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

  private final int memory;
  private final int n;
  private final double[][] stepChanges;
  private final double[][] imageChanges;
  private final double[] gram;
  private final double[] products;
  private final DMatrixRMaj factor;
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
  private final double[] mix;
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
    Vectors.add(1, g, s);
    if (started) {
      remember(s, g);
    }
    Vectors.copy(g, lastStep);
    Vectors.copy(s, lastImage);
    lastNorm = norm;
    started = true;
    mixed = stored > 0 && solve();
    for (int k = 0; mixed && k < stored; k++) {
      Vectors.add(-mix[k], imageChanges[k], s);
    }
  }

  private void remember(double[] image, double[] g) {
    if (stepChanges[next].length == 0) {
      stepChanges[next] = new double[n];
      imageChanges[next] = new double[n];
    }
    double[] stepChange = stepChanges[next];
    double[] imageChange = imageChanges[next];
    for (int i = 0; i < n; i++) {
      stepChange[i] = g[i] - lastStep[i];
    }
    for (int i = 0; i < n; i++) {
      imageChange[i] = image[i] - lastImage[i];
    }
    stored = Math.max(stored, next + 1);
    for (int k = 0; k < stored; k++) {
      double product = Vectors.dot(stepChanges[k], stepChange);
      gram[k * memory + next] = product;
      gram[next * memory + k] = product;
      products[k] += product;
    }
    products[next] = Vectors.dot(stepChange, g);
    next = (next + 1) % memory;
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
