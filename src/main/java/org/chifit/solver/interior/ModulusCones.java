package org.chifit.solver.interior;

import java.util.stream.IntStream;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.DenseProblem;

/** The l1 norm off the diagonal: a cone for each pair of mirrored entries, of length 2|Mᵢⱼ|. */
final class ModulusCones extends NormCones {
  private final Frame frame;

  /** The places of the pairs in the packed matrix. */
  private final int[] entries;

  ModulusCones(Frame frame, double[] x, double mu) {
    this(frame, pairs(frame.size()), x, mu);
  }

  private ModulusCones(Frame frame, int[] entries, double[] x, double mu) {
    super(gather(frame, entries, x), 2, Double.POSITIVE_INFINITY, mu);
    this.frame = frame;
    this.entries = entries;
  }

  private static int[] pairs(int n) {
    return IntStream.range(0, n * n)
        .filter(k -> k / n > k % n)
        .flatMap(k -> IntStream.of(k, k % n * n + k / n))
        .toArray();
  }

  private static double[] gather(Frame frame, int[] entries, double[] x) {
    return Vectors.times(Math.sqrt(2), DenseProblem.gather(frame.matrixOf(x), entries));
  }

  /** The gradient of a linear function that is nowhere above the sum of these moduli. */
  double[] minorant() {
    double[] signs = multipliers().clone();
    for (int k = 0; k < signs.length; k += 2) {
      double factor = -1 / Math.max(1, Math.hypot(signs[k], signs[k + 1]));
      signs[k] *= factor;
      signs[k + 1] *= factor;
    }
    return transpose(signs);
  }

  @Override
  protected double[] map(double[] change) {
    return gather(frame, entries, change);
  }

  @Override
  protected double[] transpose(double[] values) {
    double[] packed = new double[frame.size() * frame.size()];
    for (int k = 0; k < entries.length; k++) {
      packed[entries[k]] = Math.sqrt(2) * values[k];
    }
    return frame.slopeOf(packed);
  }

  @Override
  void addTo(Curvature curvature) {
    for (int c = 0; c < degree(); c++) {
      double[] axis = axis(c);
      double across = 2 * weight(c) * weight(c);
      double along = across * axial(c) * axial(c);
      int a = entries[2 * c];
      int b = entries[2 * c + 1];
      curvature.addPacked(a, a, along * axis[0] * axis[0] + across * axis[1] * axis[1]);
      curvature.addPacked(b, b, along * axis[1] * axis[1] + across * axis[0] * axis[0]);
      curvature.addPacked(a, b, (along - across) * axis[0] * axis[1]);
      curvature.addPacked(b, a, (along - across) * axis[0] * axis[1]);
    }
  }
}
