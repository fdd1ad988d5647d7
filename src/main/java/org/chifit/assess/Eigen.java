package org.chifit.assess;

import java.util.Arrays;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.HermitianEigen;

/** A Hermitian matrix as V·diag(values)·V†, with the values ascending. */
final class Eigen {
  private final double[] values;
  private final ComplexMatrix vectors;

  private Eigen(double[] values, ComplexMatrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  static Eigen of(ComplexMatrix hermitian) {
    int n = hermitian.rows();
    HermitianEigen eigen = HermitianEigen.ofPacked(n, hermitian.packed());
    return new Eigen(
        eigen.values(), ComplexMatrix.of(n, n, eigen.vectorsRe(), eigen.vectorsIm()).transpose());
  }

  /** The values themselves, to be read only. */
  double[] values() {
    return values;
  }

  /** The matrix with the same eigenvectors and these eigenvalues. */
  ComplexMatrix with(double[] others) {
    int n = values.length;
    double[] re = vectors.realParts();
    double[] im = vectors.imaginaryParts();
    for (int k = 0; k < re.length; k++) {
      re[k] *= others[k % n];
      im[k] *= others[k % n];
    }
    return ComplexMatrix.of(n, n, re, im).times(vectors.adjoint());
  }

  /** V cut into this many blocks of rows. */
  ComplexMatrix[] blocks(int count) {
    int n = values.length;
    int length = n * n / count;
    double[] re = vectors.realParts();
    double[] im = vectors.imaginaryParts();
    ComplexMatrix[] blocks = new ComplexMatrix[count];
    for (int k = 0; k < count; k++) {
      blocks[k] =
          ComplexMatrix.of(
              n / count,
              n,
              Arrays.copyOfRange(re, k * length, (k + 1) * length),
              Arrays.copyOfRange(im, k * length, (k + 1) * length));
    }
    return blocks;
  }
}
