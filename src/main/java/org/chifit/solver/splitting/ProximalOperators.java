package org.chifit.solver.splitting;

import java.util.Arrays;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.PositiveCone;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;
import org.chifit.solver.Objective;
import org.jspecify.annotations.Nullable;

/** The proximal steps of the terms, on packed matrices (Re + Im) or on predictions. */
final class ProximalOperators {
  private static final int STRIP = 16;

  private ProximalOperators() {}

  /** The projection onto the cone. */
  static final class Positive implements ProximalTerm.Prox {
    /** If positive, the next step first moves s along I until its projection has this trace. */
    double firstTrace;

    private final int n;
    private final PositiveCone cone;

    Positive(int n, PositiveCone cone) {
      this.n = n;
      this.cone = cone;
    }

    @Override
    public void apply(double[] s, double penalty, double[] z) {
      if (!(firstTrace > 0)) {
        cone.project(s, z);
        return;
      }
      double shift = cone.projectWithTrace(s, firstTrace, z);
      for (int i = 0; i < n; i++) {
        s[i * n + i] -= shift;
      }
      firstTrace = 0;
    }
  }

  /**
   * The l1 norm of a matrix whose copy has its entries multiplied by the roots, if there are any.
   */
  static ProximalTerm.Prox sparse(int n, double @Nullable [] roots) {
    return (s, penalty, z) -> softThreshold(n, roots, s, penalty, z);
  }

  static ProximalTerm.Prox capped(Frame frame) {
    return (s, penalty, z) -> capSurvival(frame, s, z);
  }

  /** Σ|Mₘₙ| off the diagonal: each modulus shrinks by 1/penalty. */
  private static void softThreshold(
      int n, double @Nullable [] roots, double[] s, double penalty, double[] z) {
    double threshold = Math.sqrt(2) / penalty;
    // Strips of columns keep the mirrored entries in cache.
    for (int left = 0; left < n; left += STRIP) {
      for (int i = left; i < n; i++) {
        shrinkRow(n, i, left, roots, threshold, s, z);
      }
    }
  }

  private static void shrinkRow(
      int n, int i, int left, double @Nullable [] roots, double threshold, double[] s, double[] z) {
    z[i * n + i] = s[i * n + i];
    int end = Math.min(i, left + STRIP);
    for (int j = left; j < end; j++) {
      double a = s[i * n + j];
      double b = s[j * n + i];
      double own = roots == null ? threshold : threshold / roots[i * n + j];
      double square = a * a + b * b;
      double keep = square > own * own ? 1 - own / Math.sqrt(square) : 0;
      z[i * n + j] = keep * a;
      z[j * n + i] = keep * b;
    }
  }

  /** Λ†(I) ⪯ I: cuts the eigenvalues of the first row's operator at 1. */
  private static void capSurvival(Frame frame, double[] s, double[] z) {
    int d = 1 << frame.inputQubits();
    frame.toPauli(s, z);
    ComplexMatrix capped =
        Paulis.fromExpectations(Arrays.copyOf(z, d * d)).mapEigenvalues(t -> Math.min(t, 1.0 / d));
    System.arraycopy(Paulis.expectations(capped), 0, z, 0, d * d);
    frame.toMatrix(z, z);
  }

  /** Each p is the positive root of penalty·(p − v) + exposure − count/p. */
  static void likelihood(Objective.Likelihood likelihood, double[] s, double penalty, double[] z) {
    double[] counts = likelihood.counts();
    double[] exposure = likelihood.exposure();
    double[] offset = likelihood.offset();
    double step = 1 / penalty;
    for (int k = 0; k < s.length; k++) {
      double v = s[k] + offset[k] - step * exposure[k];
      double c = step * counts[k];
      double root = Math.sqrt(v * v + 4 * c);
      double p = c == 0 ? v : v > 0 ? (v + root) / 2 : 2 * c / (root - v);
      z[k] = p - offset[k];
    }
  }
}
