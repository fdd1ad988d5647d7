package org.chifit.solver.splitting;

import java.util.Arrays;
import org.chifit.Heap;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Penalties that differ from entry to entry, for a large l1 problem. Its optimum has a few heavy
 * rows and columns, whose entries are orders of magnitude above the rest. A penalty that suits the
 * rest holds them back, so theirs is lowered. The cone's copy is DMD for a diagonal D, which is
 * positive where M is.
 *
 * <p>The data's step is exact only for equal penalties. One more term, which is zero, makes up the
 * difference, as in linearised ADMM (Chambolle and Pock, J. Math. Imaging Vis. 40, 120, 2011,
 * §4.3). Its state is the data's last pull on the matrix.
 */
final class Metric {
  /** A row is light until its diagonal entry is this many times the median. */
  private static final double LIGHT = 3;

  /**
   * Matrices of up to this side gain nothing, and a larger one lowers no row below this over its
   * side.
   */
  private static final double SMALL = 32;

  /** Some row must be lowered to less than this. */
  private static final double WORTHWHILE = 0.6;

  /** What a solve with the further term holds for each entry. A smaller heap does without. */
  private static final long BYTES = 1100;

  private static final int POWER_STEPS = 10;

  /** What the power method may still be short by. */
  private static final double MARGIN = 1.15;

  final ProximalTerm cone;
  final ProximalTerm sparse;
  final ProximalTerm pull;

  /** D². */
  final double[] rowWeights;

  private final Frame frame;
  private final double[] coneRoots;
  private final double[] sparseRoots;

  /** How much more readily each entry moves than a light one. */
  private final double[] ease;

  /** No combination of entries that the data see moves more readily than this. */
  private final double mostEase;

  /** What the pull is multiplied by in its term's state. */
  private final double pullRoot;

  Metric(double[] rowWeights, DataTerm data, Workspace workspace) {
    this.rowWeights = rowWeights;
    frame = workspace.frame;
    int n = frame.size();
    double least = Arrays.stream(rowWeights).min().orElseThrow();
    coneRoots = new double[n * n];
    sparseRoots = new double[n * n];
    ease = new double[n * n];
    for (int k = 0; k < n * n; k++) {
      // Where two heavy rows cross, the l1 norm's copy keeps the penalty from falling twice.
      double product = rowWeights[k / n] * rowWeights[k % n];
      double mean = Math.max(product, least);
      coneRoots[k] = Math.sqrt(product);
      sparseRoots[k] = Math.sqrt(2 * mean - product);
      ease[k] = 1 / mean;
    }
    mostEase = 1 + MARGIN * greatestExcess(data);
    pullRoot = Math.sqrt(2 * Math.max(mostEase - 1, 0.1));
    cone = ProximalTerm.scaled(coneRoots, new ProximalOperators.Positive(n, workspace.cone));
    sparse = ProximalTerm.scaled(sparseRoots, ProximalOperators.sparse(n, sparseRoots));
    pull = new ProximalTerm(new double[n * n], (s, penalty, z) -> {});
  }

  /** Whether a problem whose data have exact factors can have a metric. */
  static boolean suits(Problem problem) {
    CoefficientMatrix phi = problem.phi();
    return phi.coordinates() > SMALL * SMALL
        && problem.objective() instanceof Objective.L1
        && problem.trace() != TraceCondition.AT_MOST
        && !phi.scales().sharp()
        && Heap.size() >= BYTES * phi.coordinates();
  }

  /**
   * D² for an estimate like this one; null where equal penalties serve as well. Lowering a penalty
   * by more than the share of the coordinates that the data see would only slow the data's step.
   */
  static double @Nullable [] rowWeights(Problem problem, Frame frame, double[] estimate) {
    int n = frame.size();
    CoefficientMatrix phi = problem.phi();
    double seen = (double) phi.factors(problem.trace()).rank() / phi.coordinates();
    double least = Math.max(seen, SMALL / n);
    double[] matrix = frame.matrixOf(estimate);
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> Math.max(matrix[i * n + i], Double.MIN_NORMAL));
    double light = LIGHT * Arrays.stream(diagonal).sorted().toArray()[n / 2];
    double[] weights =
        Arrays.stream(diagonal).map(d -> Math.max(least, Math.min(1, light / d))).toArray();
    return Arrays.stream(weights).anyMatch(weight -> weight < WORTHWHILE) ? weights : null;
  }

  /**
   * The norm of ease − 1 on the directions that the data and the trace see, by the power method.
   */
  private double greatestExcess(DataTerm data) {
    double[] packed = new double[ease.length];
    Arrays.setAll(packed, k -> ease[k] == 1 ? 0 : 2 + Math.sin(k));
    double[] x = new double[ease.length];
    double length = 1;
    for (int step = 0; step < POWER_STEPS && length > 0; step++) {
      for (int k = 0; k < ease.length; k++) {
        packed[k] *= (ease[k] - 1) / length;
      }
      frame.toPauli(packed, x);
      Arrays.fill(packed, 0);
      data.addMinorant(data.multipliersFor(x), packed);
      System.arraycopy(x, 0, packed, 0, 1 << (2 * frame.inputQubits()));
      frame.toMatrix(packed, packed);
      length = Vectors.norm(packed);
    }
    return length;
  }

  /** What the stiffness of the data's step is divided by. */
  double mostEase() {
    return mostEase;
  }

  /** Writes the matrix from which the data's step starts. */
  void beforeStep(double[] from) {
    double[] mean = cone.image;
    for (int k = 0; k < ease.length; k++) {
      double sum =
          coneRoots[k] * (2 * cone.z[k] - cone.s[k])
              + sparseRoots[k] * (2 * sparse.z[k] - sparse.s[k]);
      mean[k] = 0.5 * ease[k] * sum;
    }
    // The cost is the trace.
    for (int k = 0; k < ease.length; k += frame.size() + 1) {
      mean[k] -= 0.5 * ease[k] / cone.penalty;
    }
    double factor = 1 / pullRoot;
    for (int k = 0; k < ease.length; k++) {
      from[k] = mean[k] + (mostEase - ease[k]) * factor * pull.s[k];
    }
  }

  /** Sets every term's image from the matrices before and after that step. */
  void afterStep(double[] from, double[] to) {
    double factor = 1 / mostEase;
    for (int k = 0; k < ease.length; k++) {
      double force = factor * (from[k] - to[k]);
      double entry = cone.image[k] - ease[k] * force;
      cone.image[k] = coneRoots[k] * entry;
      sparse.image[k] = sparseRoots[k] * entry;
      pull.image[k] = pullRoot * force - pull.s[k];
    }
  }
}
