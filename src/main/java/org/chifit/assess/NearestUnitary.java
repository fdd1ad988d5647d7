package org.chifit.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.HermitianEigen;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.operator.Unitary;

/** The gate of highest process fidelity to a map, and a gate as rotation angles. */
final class NearestUnitary {
  private static final int MOST_STEPS = 500;
  private static final double SETTLED = 1e-12;

  /** Adding this multiple of I to χ moves no optimum, and keeps a degenerate step regular. */
  private static final double SHIFT = 1e-3;

  private NearestUnitary() {}

  /**
   * Ascends ⟨W|J|W⟩ by W ← the unitary factor of J|W⟩, at O(d⁴) a step. It starts from the gate U
   * and from U·P for the likeliest Pauli error P; so it is never worse than U, and escapes where
   * the map is orthogonal to U. For a map far from every gate the maximum may be a local one.
   */
  static Unitary of(Channel map, Unitary gate) {
    OperatorBasis basis = OperatorBasis.pauliError(gate);
    ComplexMatrix chi = map.chi(basis).matrix();
    int likeliest = 0;
    for (int k = 1; k < chi.rows(); k++) {
      likeliest = chi.re(k, k) > chi.re(likeliest, likeliest) ? k : likeliest;
    }
    List<ComplexMatrix> starts = new ArrayList<>(List.of(gate.matrix()));
    if (likeliest > 0) {
      starts.add(basis.element(likeliest, gate.qubits()));
    }
    ComplexMatrix choi = map.choi().matrix().scale(1.0 / gate.matrix().rows());
    ComplexMatrix best = gate.matrix();
    for (ComplexMatrix start : starts) {
      ComplexMatrix found = ascend(choi, start);
      double gain = found.dot(image(choi, found)) - best.dot(image(choi, best));
      // Where every gate is as near as any other, rounding should not pick one far from the target.
      best = start.equals(gate.matrix()) || gain > SETTLED ? found : best;
    }
    return Unitary.of(best);
  }

  private static ComplexMatrix ascend(ComplexMatrix choi, ComplexMatrix start) {
    ComplexMatrix gate = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      ComplexMatrix slope = image(choi, gate).plus(gate.scale(SHIFT));
      ComplexMatrix next =
          slope.times(slope.adjoint().times(slope).mapEigenvalues(value -> 1 / Math.sqrt(value)));
      ComplexMatrix defect = next.adjoint().times(next).minus(ComplexMatrix.identity(next.rows()));
      if (!(defect.largestModulus() < 1e-6)) {
        return gate;
      }
      if (next.minus(gate).largestModulus() < SETTLED) {
        return next;
      }
      gate = next;
    }
    return gate;
  }

  /** J|W⟩ as a matrix, where |W⟩ has W_oi at row i·d + o. */
  private static ComplexMatrix image(ComplexMatrix choi, ComplexMatrix gate) {
    ComplexMatrix ket = reshaped(gate.transpose(), choi.rows(), 1);
    return reshaped(choi.times(ket), gate.rows(), gate.rows()).transpose();
  }

  private static ComplexMatrix reshaped(ComplexMatrix matrix, int rows, int cols) {
    return ComplexMatrix.of(rows, cols, matrix.realParts(), matrix.imaginaryParts());
  }

  /** The θ of least norm with V = exp(−i Σ θ_P P/2) up to a phase, by Pauli index; θ_I is 0. */
  static double[] angles(Unitary gate) {
    ComplexMatrix v = awayFromMinusOne(gate.matrix());
    // For V = exp(−iφ) the Cayley transform tan(φ/2) = sin φ/(1 + cos φ) is Hermitian and one to
    // one.
    HermitianEigen tangent =
        HermitianEigen.of(v.scale(0, 1).times(v.mapEigenvalues(cosine -> 1 / (1 + cosine))));
    double[] phases = Arrays.stream(tangent.values()).map(t -> 2 * Math.atan(t)).toArray();
    // The global phase decides where the circle is cut; try each gap between the phases.
    double[] best = phases.clone();
    for (int k = 0; k < phases.length - 1; k++) {
      phases[k] += 2 * Math.PI;
      best = scatter(phases) < scatter(best) - 1e-9 ? phases.clone() : best;
    }
    double[] angles = Paulis.expectations(tangent.with(best).scale(2.0 / v.rows()));
    angles[0] = 0;
    return angles;
  }

  /** The multiple of V by a phase whose eigenvalues keep furthest from −1, out of 2d tried. */
  private static ComplexMatrix awayFromMinusOne(ComplexMatrix v) {
    ComplexMatrix best = v;
    double furthest = -1;
    for (int k = 0; k < 2 * v.rows(); k++) {
      double phase = Math.PI * k / v.rows();
      ComplexMatrix turned = v.scale(Math.cos(phase), Math.sin(phase));
      double leastCosine = turned.eigenvalues()[0];
      if (leastCosine > furthest) {
        furthest = leastCosine;
        best = turned;
      }
    }
    return best;
  }

  private static double scatter(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
  }
}
