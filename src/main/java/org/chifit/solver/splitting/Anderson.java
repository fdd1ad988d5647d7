package org.chifit.solver.splitting;

import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * Anderson's acceleration (type II) of the iteration s ← s + g(s): it mixes the last few steps so
 * that the same mix of their g is least. A mix after which g has grown is taken back.
 */
final class Anderson {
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
  private final double[] factor;
  private final double[] mix;
  private final double[] lastStep;
  private final double[] lastImage;
  private double lastNorm;
  private boolean started;
  private boolean mixed;
  private int stored;
  private int next;

  Anderson(int n, int memory) {
    this.n = n;
    this.memory = memory;
    stepChanges = new double[memory][0];
    imageChanges = new double[memory][0];
    gram = new double[memory * memory];
    products = new double[memory];
    factor = new double[memory * memory];
    mix = new double[memory];
    lastStep = new double[n];
    lastImage = new double[n];
  }

  /** Forgets the past, as is needed when the iteration itself changes. */
  void reset() {
    started = false;
    mixed = false;
    stored = 0;
    next = 0;
  }

  /** Whether the point at which g has this norm is a mix that will be taken back. */
  boolean rejects(double norm) {
    return mixed && !(norm <= GROWTH * lastNorm);
  }

  /** Replaces s by the next point. */
  void advance(double[] s, double[] g, double norm) {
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
    for (int i = 0; i < stored; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = gram[i * memory + j] - Dense.dot(factor, i * memory, factor, j * memory, j);
        if (j < i) {
          factor[i * memory + j] = rest / factor[j * memory + j];
        } else {
          factor[i * memory + i] =
              Math.sqrt(rest + RIDGE * (gram[i * memory + i] + lastNorm * lastNorm));
        }
      }
      mix[i] = (products[i] - Dense.dot(factor, i * memory, mix, 0, i)) / factor[i * memory + i];
    }
    double size = 0;
    for (int i = stored - 1; i >= 0; i--) {
      for (int j = i + 1; j < stored; j++) {
        mix[i] -= factor[j * memory + i] * mix[j];
      }
      mix[i] /= factor[i * memory + i];
      size += Math.abs(mix[i]);
    }
    return size < 1e8;
  }
}
