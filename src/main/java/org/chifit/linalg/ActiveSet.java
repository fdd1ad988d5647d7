package org.chifit.linalg;

import java.util.Arrays;
import org.chifit.Internal;

/**
 * Minimises ½xᵀHx − cᵀx over x ≥ 0, for a positive semidefinite H with entries of order 1, by
 * Lawson and Hanson's method (Solving Least Squares Problems, 1974, chapter 23). The Cholesky
 * factor of H on the positive variables is updated as they come and go, so a step costs O(nk) for k
 * of them.
 *
 * <p>EJML cannot update a factor, and {@code FactorisationBenchmark} finds factoring anew with it
 * as fast at n = 16, but 4 times slower at 64 and about 20 times at 256.
 */
@Internal
public final class ActiveSet {
  /** A pivot this small, relative to the diagonal, marks a column that depends on the others. */
  private static final double DEPENDENT = 1e-12;

  private final int n;
  private final double[] h;
  private final double[] c;
  private final double[] x;
  private final double[] descent;
  private final double[] step;
  private final int[] members;
  private final boolean[] isMember;

  /** Lower triangular, with rows n apart. */
  private final double[] factor;

  private int size;

  /** Solves the problem until no variable's slope is below −tolerance; H is n × n, row-major. */
  public ActiveSet(double[] h, double[] c, double tolerance) {
    this.n = c.length;
    this.h = h;
    this.c = c;
    x = new double[n];
    descent = c.clone();
    step = new double[n];
    members = new int[n];
    isMember = new boolean[n];
    factor = new double[n * n];
    // The objective falls at every step, so the bound only guards against a cycle from rounding.
    for (int steps = 0; steps < 20 * n; steps++) {
      int entering = steepest(tolerance);
      if (entering < 0) {
        break;
      }
      if (admit(entering)) {
        settle();
      }
      if (isMember[entering]) {
        updateDescent();
      } else {
        descent[entering] = 0;
      }
    }
  }

  /** The minimiser; shared. */
  public double[] minimiser() {
    return x;
  }

  /** The variables that are positive or cost at most this slope to raise. */
  public int[] face(double slope) {
    int[] face = new int[n];
    int count = 0;
    for (int j = 0; j < n; j++) {
      if (isMember[j] || descent[j] >= -slope) {
        face[count++] = j;
      }
    }
    return Arrays.copyOf(face, count);
  }

  /** Whether H is positive definite on these variables, which include all positive ones. */
  public boolean isDefiniteOn(int[] face) {
    int before = size;
    boolean definite = true;
    for (int i = 0; definite && i < face.length; i++) {
      definite = isMember[face[i]] || append(face[i]);
    }
    while (size > before) {
      isMember[members[--size]] = false;
    }
    return definite;
  }

  private int steepest(double tolerance) {
    int best = -1;
    double most = tolerance;
    for (int j = 0; j < n; j++) {
      if (descent[j] > most && !isMember[j]) {
        most = descent[j];
        best = j;
      }
    }
    return best;
  }

  private void updateDescent() {
    System.arraycopy(c, 0, descent, 0, n);
    for (int i = 0; i < size; i++) {
      Dense.axpy(-x[members[i]], h, members[i] * n, descent, 0, n);
    }
  }

  /** Makes j a member. If its column depends on the members', it takes the place of one. */
  private boolean admit(int j) {
    while (!append(j)) {
      // Raising x[j] by 1 and lowering the members by H⁻¹h leaves Hx as it is.
      System.arraycopy(factor, size * n, step, 0, size);
      solveTransposed();
      int blocking = -1;
      double length = Double.POSITIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        if (step[i] > 1e-7 && x[members[i]] / step[i] < length) {
          length = x[members[i]] / step[i];
          blocking = i;
        }
      }
      if (blocking < 0) {
        return false;
      }
      x[j] += length;
      move(length, blocking);
    }
    return true;
  }

  /** Moves to the minimum over the members, dropping those that reach 0 on the way. */
  private void settle() {
    while (true) {
      for (int i = 0; i < size; i++) {
        step[i] = (c[members[i]] - Dense.dot(factor, i * n, step, 0, i)) / factor[i * n + i];
      }
      solveTransposed();
      int blocking = -1;
      double length = 1;
      for (int i = 0; i < size; i++) {
        double now = x[members[i]];
        step[i] = now - step[i];
        if (length * step[i] > now) {
          length = now / step[i];
          blocking = i;
        }
      }
      move(length, blocking);
      if (blocking < 0) {
        return;
      }
    }
  }

  /** Lowers the members by length·step, and drops the one at this place, if it is not −1. */
  private void move(double length, int blocking) {
    for (int i = 0; i < size; i++) {
      x[members[i]] = Math.max(0, x[members[i]] - length * step[i]);
    }
    if (blocking >= 0) {
      x[members[blocking]] = 0;
      remove(blocking);
    }
  }

  private void solveTransposed() {
    for (int i = size - 1; i >= 0; i--) {
      step[i] /= factor[i * n + i];
      for (int k = 0; k < i; k++) {
        step[k] -= step[i] * factor[i * n + k];
      }
    }
  }

  /** Writes the factor's next row for j, and keeps it unless its pivot vanishes. */
  private boolean append(int j) {
    int row = size * n;
    for (int i = 0; i < size; i++) {
      factor[row + i] =
          (h[j * n + members[i]] - Dense.dot(factor, i * n, factor, row, i)) / factor[i * n + i];
    }
    double pivot = h[j * n + j] - Dense.dot(factor, row, factor, row, size);
    if (!(pivot > DEPENDENT * Math.max(h[j * n + j], 1e-3))) {
      return false;
    }
    factor[row + size] = Math.sqrt(pivot);
    members[size++] = j;
    isMember[j] = true;
    return true;
  }

  /** Deletes a row of the factor, and rotates the columns after it back into a triangle. */
  private void remove(int place) {
    isMember[members[place]] = false;
    size--;
    for (int i = place; i < size; i++) {
      members[i] = members[i + 1];
      System.arraycopy(factor, (i + 1) * n, factor, i * n, i + 2);
    }
    for (int i = place; i < size; i++) {
      double a = factor[i * n + i];
      double b = factor[i * n + i + 1];
      double radius = Math.sqrt(a * a + b * b);
      double cos = a / radius;
      double sin = b / radius;
      for (int at = i * n + i; at < size * n; at += n) {
        double left = factor[at];
        factor[at] = cos * left + sin * factor[at + 1];
        factor[at + 1] = cos * factor[at + 1] - sin * left;
      }
    }
  }
}
