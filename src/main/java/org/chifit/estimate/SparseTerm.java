package org.chifit.estimate;

import org.chifit.linalg.ComplexMatrix;

/**
 * The part S of the data that {@code fp-admm} set aside as interference.
 *
 * @param weight λ in ‖ρ‖* + λΣ|Sᵢⱼ|
 * @param matrix S, in the basis and on the scale of {@link Fit#matrix()}
 * @param share ‖S‖/(‖S‖ + ‖ρ‖) in the Frobenius norm
 */
public record SparseTerm(double weight, ComplexMatrix matrix, double share) {
  /** How many entries of S are not zero. */
  public int entries() {
    int count = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.cols(); j++) {
        count += matrix.re(i, j) != 0 || matrix.im(i, j) != 0 ? 1 : 0;
      }
    }
    return count;
  }

  SparseTerm times(double factor) {
    return new SparseTerm(weight, matrix.scale(factor), share);
  }
}
