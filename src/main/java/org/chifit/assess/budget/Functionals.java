package org.chifit.assess.budget;

import java.util.Arrays;
import org.chifit.assess.GateBudget;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.HermitianEigen;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Paulis;
import org.chifit.operator.Unitary;

/**
 * The figures of a {@link GateBudget} as linear functions cᵀx of a process's Pauli coordinates,
 * near the budget's nearest unitary W. Each c costs O(d⁴ log d). Immutable.
 */
final class Functionals {
  /** The angle of a central difference. */
  private static final double STEP = 1e-4;

  /** Below this a Pauli error is as likely as none, and rotations about it have no effect. */
  private static final double LEAST_CONTRAST = 1e-6;

  private final Unitary nearest;
  private final int qubits;
  private final int paulis;

  /** χ₀₀ − χ_PP of the remainder: a further rotation δ about P costs this times δ²/4. */
  private final double[] contrasts;

  /** Of H = Σ θP/2. */
  private final HermitianEigen generator;

  Functionals(GateBudget budget) {
    nearest = budget.nearestUnitary();
    qubits = nearest.qubits();
    paulis = 1 << (2 * qubits);
    contrasts = new double[paulis];
    double[] angles = new double[paulis];
    budget.rotations().forEach((pauli, angle) -> angles[Paulis.index(pauli)] = angle);
    budget
        .pauliRates()
        .forEach((pauli, rate) -> contrasts[Paulis.index(pauli)] = budget.nearestFidelity() - rate);
    Arrays.setAll(contrasts, k -> Math.max(contrasts[k], LEAST_CONTRAST));
    generator = HermitianEigen.of(halfSum(angles));
  }

  private ComplexMatrix halfSum(double[] angles) {
    return Paulis.fromExpectations(angles).scale((1 << qubits) / 2.0);
  }

  /** Tr χ. */
  double[] trace() {
    return Vectors.unit(paulis * paulis, 0);
  }

  /** The process fidelity to this gate. */
  double[] fidelity(Unitary gate) {
    return Vectors.times(1.0 / paulis, gate.channel().coordinates());
  }

  /** The sum of all rates. */
  double[] stochastic() {
    return Vectors.plus(trace(), -1, fidelity(nearest));
  }

  /** A rate is the fidelity to W followed by that Pauli. */
  double[] rate(String pauli) {
    return after(Paulis.matrix(pauli));
  }

  /** An entry of the transfer matrix's first column. */
  double[] shift(String pauli) {
    return Vectors.unit(paulis * paulis, Paulis.index(pauli) * paulis);
  }

  double contrast(String pauli) {
    return contrasts[Paulis.index(pauli)];
  }

  /**
   * What one Newton step from W towards the process's own nearest unitary adds to an angle. The
   * step turns W by δ_Q = 2·slope_Q/contrast_Q about each Q, where slope_Q is that of the fidelity.
   */
  double[] angleCorrection(String pauli) {
    double[] direction = Paulis.expectations(movedBy(Paulis.matrix(pauli)));
    Arrays.setAll(direction, k -> k == 0 ? 0 : 2 * direction[k] / (1 << qubits) / contrasts[k]);
    double step = STEP / Vectors.norm(direction);
    ComplexMatrix turn = halfSum(direction).evolution(step);
    return Vectors.times(0.5 / step, Vectors.plus(after(turn), -1, after(turn.adjoint())));
  }

  /**
   * The A for which a small turn exp(−iD) after exp(−iH) adds Tr(AD) to Tr(PH). Between
   * eigenvectors of H whose eigenvalues differ by 2y, it is P·e^(−iy)·y/sin y; so it is P for small
   * angles.
   */
  private ComplexMatrix movedBy(ComplexMatrix pauli) {
    ComplexMatrix vectors = generator.vectors();
    double[] values = generator.values();
    int d = values.length;
    ComplexMatrix p = vectors.adjoint().times(pauli).times(vectors);
    double[] re = new double[d * d];
    double[] im = new double[d * d];
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < d; k++) {
        double y = (values[j] - values[k]) / 2;
        double real = y == 0 ? 1 : y / Math.tan(y);
        re[j * d + k] = real * p.re(j, k) + y * p.im(j, k);
        im[j * d + k] = real * p.im(j, k) - y * p.re(j, k);
      }
    }
    return vectors.times(ComplexMatrix.of(d, d, re, im)).times(vectors.adjoint());
  }

  private double[] after(ComplexMatrix error) {
    return fidelity(nearest.andThen(Unitary.of(error)));
  }
}
