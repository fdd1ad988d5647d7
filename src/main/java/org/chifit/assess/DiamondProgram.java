package org.chifit.assess;

import java.util.Arrays;
import java.util.List;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.HermitianEigen;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The diamond norm of a map with a Hermitian Choi matrix J, by a barrier method:
 *
 * <pre>
 * max ⟨J, W₊ − W₋⟩ with W₊ + W₋ = ρ ⊗ I, W± ⪰ 0, Tr ρ = 1  =  min λmax(Tr_out Z) with Z ⪰ ±J.
 * </pre>
 *
 * <p>Let ρ = A², and let M = (A ⊗ I)J(A ⊗ I) have eigenvalues m, with r = √(m² + μ²). Under the
 * barrier μ(ln det W₊ + ln det W₋) the best W± have a closed form, which leaves the concave
 * function Σ(r − μ ln(r + μ)) + 2μ ln det(ρ ⊗ I). So Newton's method has d² unknowns, not d⁴. Any ρ
 * gives the lower bound Σ|m|, and an upper one from the Z that is r + μ in the place of M.
 */
final class DiamondProgram {
  private static final double RELATIVE_GAP = 1e-7;
  private static final double SHRINK = 0.05;
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 30;

  /** Squared Newton decrements: near enough to the path to go on, and to trust a full step. */
  private static final double CENTRED = 0.5;

  private static final double QUADRATIC = 0.05;

  /** The upper bound is only as good as the centring, so the last point is polished to this. */
  private static final double POLISHED = 1e-5;

  /** A state, its root A, and the decomposition of its M. */
  private record Point(ComplexMatrix rho, ComplexMatrix root, HermitianEigen eigen) {}

  private record Step(ComplexMatrix direction, double squaredDecrement) {}

  private final ComplexMatrix choi;
  private final double scale;
  private final int inputs;
  private final int outputs;
  private final int size;
  private Point point;
  private double lower;
  private double upper = Double.POSITIVE_INFINITY;

  /** Starts with the bounds of ρ = I/d. J is not zero. */
  DiamondProgram(ComplexMatrix choi, int inputs) {
    this.scale = choi.largestModulus();
    this.choi = choi.scale(1 / scale);
    this.inputs = inputs;
    this.size = choi.rows();
    this.outputs = size / inputs;
    point = at(ComplexMatrix.identity(inputs));
    certify(0);
  }

  double lower() {
    return scale * Math.min(lower, upper);
  }

  double upper() {
    return scale * upper;
  }

  /** Follows the central path, on which the bounds are at most 2μ·size apart. */
  void solve() {
    double last = RELATIVE_GAP * lower / (2 * size);
    double mu = lower / size;
    while (upper - lower > RELATIVE_GAP * lower && mu > last) {
      mu = Math.max(SHRINK * mu, last);
      centre(mu, mu == last ? POLISHED : CENTRED);
      certify(mu);
    }
  }

  private void centre(double mu, double enough) {
    for (int count = 0; count < MOST_STEPS; count++) {
      Step step = newton(mu);
      if (step == null || !advance(step, mu) || step.squaredDecrement <= enough) {
        return;
      }
    }
  }

  /** Moves to A(I + tX)A for a t that gains enough; false if rounding hides every gain. */
  private boolean advance(Step step, double mu) {
    double before = barrier(point, mu);
    // An eigenvalue of ρ that tends to 0 follows μ, and should not overtake it.
    double length = Math.min(1, (1 - SHRINK) / Math.max(0, -step.direction.eigenvalues()[0]));
    ComplexMatrix change = point.root.times(step.direction).times(point.root);
    for (int count = 0; count < MOST_HALVINGS; count++, length /= 2) {
      Point next = at(point.rho.plus(change.scale(length)));
      double gain = barrier(next, mu) - before;
      if (step.squaredDecrement < QUADRATIC
          ? Double.isFinite(gain)
          : gain >= 0.01 * length * mu * step.squaredDecrement) {
        point = next;
        return true;
      }
    }
    return false;
  }

  private Point at(ComplexMatrix unnormalised) {
    ComplexMatrix rho = unnormalised.scale(1 / unnormalised.trace());
    ComplexMatrix root = rho.sqrt();
    return new Point(rho, root, HermitianEigen.of(sandwich(root, choi)));
  }

  private ComplexMatrix sandwich(ComplexMatrix onInput, ComplexMatrix matrix) {
    ComplexMatrix wide = onInput.kron(ComplexMatrix.identity(outputs));
    return wide.times(matrix).times(wide);
  }

  private double barrier(Point at, double mu) {
    double sum = 0;
    for (double m : at.eigen.values()) {
      double r = Math.hypot(m, mu);
      sum += r - mu * Math.log(r + mu);
    }
    for (double weight : at.rho.eigenvalues()) {
      sum += 2 * mu * outputs * Math.log(weight);
    }
    return sum;
  }

  /**
   * With Y = X ⊗ I in M's eigenbasis and s = m/(r + μ), the function at A(I + X)A gains Σ(rᵢ +
   * μ)Yᵢᵢ − Σ μ|Yᵢⱼ|²/(1 + sᵢsⱼ), while Tr(ρX) = 0 keeps the trace. Null if rounding has made that
   * model singular.
   */
  private @Nullable Step newton(double mu) {
    int unknowns = inputs * inputs;
    int entries = size * size;
    double[] m = point.eigen.values();
    double[] z = lifted(mu);
    double[] weights = new double[entries];
    for (int k = 0; k < entries; k++) {
      double product = m[k / size] / z[k / size] * m[k % size] / z[k % size];
      weights[k] = Math.sqrt(2 * mu / (1 + product));
    }
    double[][] rows = unitImages();
    double[] rho = point.rho.packed();
    // Taking the expected multiplier off first keeps the solve from cancelling large terms.
    double multiplier = Arrays.stream(z).sum();
    DMatrixRMaj sides = new DMatrixRMaj(unknowns, 2);
    DMatrixRMaj hessian = new DMatrixRMaj(unknowns, unknowns);
    for (int a = 0; a < unknowns; a++) {
      double slope = -multiplier * rho[a];
      for (int i = 0; i < size; i++) {
        slope += z[i] * rows[a][i * size + i];
      }
      sides.set(a, 0, slope);
      sides.set(a, 1, rho[a]);
      for (int k = 0; k < entries; k++) {
        rows[a][k] *= weights[k];
      }
      for (int b = 0; b <= a; b++) {
        hessian.set(a, b, Dense.dot(rows[a], 0, rows[b], 0, entries));
        hessian.set(b, a, hessian.get(a, b));
      }
    }
    DMatrixRMaj solved = new DMatrixRMaj(unknowns, 2);
    if (!CommonOps_DDRM.solveSPD(hessian, sides, solved)) {
      return null;
    }
    DMatrixRMaj inner = CommonOps_DDRM.multTransA(sides, solved, null);
    double correction = inner.get(1, 0) / inner.get(1, 1);
    double[] x = new double[unknowns];
    Arrays.setAll(x, a -> solved.get(a, 0) - correction * solved.get(a, 1));
    double gain = inner.get(0, 0) - correction * inner.get(0, 1);
    return Double.isFinite(gain) ? new Step(ComplexMatrix.ofPacked(inputs, x), gain / mu) : null;
  }

  /** The packed Y of each packed unit matrix X, which is the Hermitian part of (1 + i)|a⟩⟨b|. */
  private double[][] unitImages() {
    List<ComplexMatrix> blocks = point.eigen.vectors().rowBlocks(inputs);
    double[][] rows = new double[inputs * inputs][];
    for (int a = 0; a < inputs; a++) {
      ComplexMatrix bras = blocks.get(a).adjoint().scale(1, 1);
      for (int b = 0; b < inputs; b++) {
        rows[a * inputs + b] = bras.times(blocks.get(b)).packed();
      }
    }
    return rows;
  }

  /** r + μ for each eigenvalue of M. */
  private double[] lifted(double mu) {
    return Arrays.stream(point.eigen.values()).map(m -> Math.hypot(m, mu) + mu).toArray();
  }

  /** Keeps the present point's bounds where they are better, with Z checked against J itself. */
  private void certify(double mu) {
    lower = Math.max(lower, Arrays.stream(point.eigen.values()).map(Math::abs).sum());
    ComplexMatrix inverse = point.rho.mapEigenvalues(weight -> 1 / Math.sqrt(weight));
    ComplexMatrix z = sandwich(inverse, point.eigen.with(lifted(mu)));
    double least = Math.min(z.minus(choi).eigenvalues()[0], z.plus(choi).eigenvalues()[0]);
    double[] packed = z.packed();
    double[] reduced = new double[inputs * inputs];
    for (int k = 0; k < reduced.length; k++) {
      for (int o = 0; o < outputs; o++) {
        reduced[k] += packed[(k / inputs * outputs + o) * size + k % inputs * outputs + o];
      }
    }
    double bound =
        HermitianEigen.ofPacked(inputs, reduced).values()[inputs - 1]
            + outputs * Math.max(0, -least);
    upper = bound < upper ? bound : upper;
  }
}
