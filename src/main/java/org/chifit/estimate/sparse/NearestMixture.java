package org.chifit.estimate.sparse;

import java.util.Arrays;
import org.chifit.linalg.ActiveSet;
import org.chifit.linalg.Dense;
import org.chifit.linalg.SymmetricEigen;

/**
 * Minimises ‖Σ pₘvₘ‖₂ over probability vectors p, given the Gram matrix K of the vₘ.
 *
 * <p>The problem is homogeneous, so p is the minimiser of xᵀKx + (Σx − 1)² over x ≥ 0, rescaled.
 */
final class NearestMixture {
  private static final double SLOPE = 1e-14;
  private static final double LEVEL = 1e-11;
  private static final double NULL_EIGENVALUE = 1e-12;

  private final int n;
  private final double scale;
  private final double[] h;
  private final ActiveSet search;
  private final double sum;

  /** Finds one minimiser. Takes over the n × n array of K; entries of size unit count as large. */
  NearestMixture(int n, double[] gram, double unit) {
    this.n = n;
    double largest = unit;
    for (int m = 0; m < n; m++) {
      largest = Math.max(largest, gram[m * n + m]);
    }
    scale = largest > 0 ? largest : 1;
    h = gram;
    for (int i = 0; i < h.length; i++) {
      h[i] = h[i] / scale + 1;
    }
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    search = new ActiveSet(h, ones, SLOPE);
    sum = Dense.dot(ones, 0, search.minimiser(), 0, n);
  }

  /** A lower bound on the least squared norm, which is below it only by a margin for rounding. */
  double squaredNormAtLeast() {
    // At the minimum xᵀHx = Σx, and xᵀHx = (Σx)²(pᵀKp / scale + 1).
    return scale * (1 / sum - 1 - 1e-10);
  }

  /** The minimiser of least ‖p‖₂, which is unique. O(n³) if there are other minimisers. */
  double[] weights() {
    double[] p = search.minimiser().clone();
    int[] face = search.face(LEVEL);
    if (!search.isDefiniteOn(face)) {
      shorten(p, face);
    }
    double total = 0;
    for (double weight : p) {
      total += weight;
    }
    for (int m = 0; m < n; m++) {
      p[m] /= total;
    }
    return p;
  }

  /**
   * The minimisers are the p + Pz ≥ 0, where P projects on the null space of H on the face. With q
   * = p − Pp, the shortest is q + Pμ for the μ ≥ 0 that minimises ½μᵀPμ + qᵀμ.
   */
  private void shorten(double[] p, int[] face) {
    int k = face.length;
    double[] projector = nullProjector(face);
    double[] onFace = new double[k];
    for (int i = 0; i < k; i++) {
      onFace[i] = p[face[i]];
    }
    double[] minusQ = new double[k];
    Dense.times(k, k, projector, onFace, minusQ);
    Dense.axpy(-1, onFace, 0, minusQ, 0, k);
    double[] multipliers = new ActiveSet(projector, minusQ, 1e-12).minimiser();
    Dense.times(k, k, projector, multipliers, onFace);
    for (int i = 0; i < k; i++) {
      p[face[i]] = Math.max(0, onFace[i] - minusQ[i]);
    }
  }

  private double[] nullProjector(int[] face) {
    int k = face.length;
    double[] block = new double[k * k];
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        block[i * k + j] = h[face[i] * n + face[j]];
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(k, block);
    double[] values = eigen.values();
    double[] vectors = eigen.vectors();
    double[] projector = new double[k * k];
    for (int e = 0; e < k; e++) {
      if (values[e] <= NULL_EIGENVALUE * k) {
        for (int i = 0; i < k; i++) {
          Dense.axpy(vectors[e * k + i], vectors, e * k, projector, i * k, k);
        }
      }
    }
    return projector;
  }
}
