package org.chifit.linalg;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * An immutable dense complex matrix, with rows and columns counted from 0. The methods that speak
 * of a Hermitian matrix use the Hermitian part (A + A†)/2 and cost O(n³).
 */
public final class ComplexMatrix implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final int cols;
  private final double[] re;
  private final double[] im;

  private ComplexMatrix(int rows, int cols, double[] re, double[] im) {
    this.rows = rows;
    this.cols = cols;
    this.re = re;
    this.im = im;
  }

  /** The matrix with these real and imaginary parts, which are row-major and are copied. */
  public static ComplexMatrix of(int rows, int cols, double[] re, double[] im) {
    if (rows < 1 || cols < 1 || re.length != (long) rows * cols || im.length != re.length) {
      throw new BadInputException(
          re.length
              + " real and "
              + im.length
              + " imaginary parts do not fill a "
              + rows
              + " × "
              + cols
              + " matrix");
    }
    return new ComplexMatrix(rows, cols, re.clone(), im.clone());
  }

  /** The real matrix with these entries, row by row. */
  public static ComplexMatrix ofReal(int rows, int cols, double... entries) {
    return of(rows, cols, entries, new double[entries.length]);
  }

  /** A copy of an EJML matrix. */
  public static ComplexMatrix fromEjml(ZMatrixRMaj matrix) {
    ComplexMatrix result = zero(matrix.numRows, matrix.numCols);
    for (int k = 0; k < result.re.length; k++) {
      result.re[k] = matrix.data[2 * k];
      result.im[k] = matrix.data[2 * k + 1];
    }
    return result;
  }

  /** The Hermitian n × n matrix A with packed[i·n + j] = Re Aᵢⱼ + Im Aᵢⱼ. */
  @Internal
  public static ComplexMatrix ofPacked(int n, double[] packed) {
    if (packed.length != (long) n * n) {
      throw new BadInputException(
          packed.length + " numbers do not fill a " + n + " × " + n + " matrix");
    }
    ComplexMatrix result = zero(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result.re[i * n + j] = (packed[i * n + j] + packed[j * n + i]) / 2;
        result.im[i * n + j] = (packed[i * n + j] - packed[j * n + i]) / 2;
      }
    }
    return result;
  }

  /** The matrix of zeros. */
  public static ComplexMatrix zero(int rows, int cols) {
    if (rows < 1 || cols < 1 || (long) rows * cols > Integer.MAX_VALUE - 8) {
      throw new BadInputException("a " + rows + " × " + cols + " matrix cannot be stored");
    }
    return new ComplexMatrix(rows, cols, new double[rows * cols], new double[rows * cols]);
  }

  /** The n × n identity. */
  public static ComplexMatrix identity(int n) {
    ComplexMatrix result = zero(n, n);
    for (int i = 0; i < n; i++) {
      result.re[i * n + i] = 1;
    }
    return result;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int cols() {
    return cols;
  }

  /** Re Aᵢⱼ. */
  public double re(int i, int j) {
    return re[Objects.checkIndex(i, rows) * cols + Objects.checkIndex(j, cols)];
  }

  /** Im Aᵢⱼ. */
  public double im(int i, int j) {
    return im[Objects.checkIndex(i, rows) * cols + Objects.checkIndex(j, cols)];
  }

  /** A row-major copy of the real parts. */
  public double[] realParts() {
    return re.clone();
  }

  /** A row-major copy of the imaginary parts. */
  public double[] imaginaryParts() {
    return im.clone();
  }

  /** Re Hᵢⱼ + Im Hᵢⱼ of the Hermitian part H, row-major. Packing keeps inner products. */
  @Internal
  public double[] packed() {
    requireSquare();
    double[] packed = new double[re.length];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        int here = i * rows + j;
        int mirror = j * rows + i;
        packed[here] = ((re[here] + re[mirror]) + (im[here] - im[mirror])) / 2;
      }
    }
    return packed;
  }

  /** A copy as an EJML matrix. */
  public ZMatrixRMaj toEjml() {
    ZMatrixRMaj result = new ZMatrixRMaj(rows, cols);
    for (int k = 0; k < re.length; k++) {
      result.data[2 * k] = re[k];
      result.data[2 * k + 1] = im[k];
    }
    return result;
  }

  /** A + B. */
  public ComplexMatrix plus(ComplexMatrix other) {
    return plusMultiple(1, other);
  }

  /** A − B. */
  public ComplexMatrix minus(ComplexMatrix other) {
    return plusMultiple(-1, other);
  }

  private ComplexMatrix plusMultiple(double factor, ComplexMatrix other) {
    requireSameShape(other);
    ComplexMatrix result = of(rows, cols, re, im);
    Dense.axpy(factor, other.re, 0, result.re, 0, re.length);
    Dense.axpy(factor, other.im, 0, result.im, 0, im.length);
    return result;
  }

  /** The matrix times a real number. */
  public ComplexMatrix scale(double factor) {
    return scale(factor, 0);
  }

  /** The matrix times a complex number. */
  public ComplexMatrix scale(double factorRe, double factorIm) {
    ComplexMatrix result = zero(rows, cols);
    for (int k = 0; k < re.length; k++) {
      result.re[k] = factorRe * re[k] - factorIm * im[k];
      result.im[k] = factorRe * im[k] + factorIm * re[k];
    }
    return result;
  }

  /** The product AB, by four real products. */
  public ComplexMatrix times(ComplexMatrix other) {
    if (cols != other.rows) {
      throw new BadInputException(
          "cannot multiply a " + shape() + " by a " + other.shape() + " matrix");
    }
    ComplexMatrix result = zero(rows, other.cols);
    double[] term = new double[result.re.length];
    Dense.multiply(rows, cols, other.cols, re, other.re, result.re);
    Dense.multiply(rows, cols, other.cols, im, other.im, term);
    Dense.axpy(-1, term, 0, result.re, 0, term.length);
    Dense.multiply(rows, cols, other.cols, re, other.im, result.im);
    Dense.multiply(rows, cols, other.cols, im, other.re, term);
    Dense.axpy(1, term, 0, result.im, 0, term.length);
    return result;
  }

  /** The conjugate transpose A†. */
  public ComplexMatrix adjoint() {
    return transposed(-1);
  }

  /** Aᵀ. */
  public ComplexMatrix transpose() {
    return transposed(1);
  }

  private ComplexMatrix transposed(double imaginarySign) {
    ComplexMatrix result = zero(/* rows= */ cols, /* cols= */ rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        result.re[j * rows + i] = re[i * cols + j];
        result.im[j * rows + i] = imaginarySign * im[i * cols + j];
      }
    }
    return result;
  }

  /** The complex conjugate of every entry. */
  public ComplexMatrix conjugate() {
    double[] negated = new double[im.length];
    Dense.axpy(-1, im, 0, negated, 0, im.length);
    return new ComplexMatrix(rows, cols, re, negated);
  }

  /** The Kronecker product A ⊗ B. */
  public ComplexMatrix kron(ComplexMatrix other) {
    ComplexMatrix result =
        zero(Math.multiplyExact(rows, other.rows), Math.multiplyExact(cols, other.cols));
    int at = 0;
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < other.rows; k++) {
        for (int a = i * cols; a < (i + 1) * cols; a++) {
          for (int b = k * other.cols; b < (k + 1) * other.cols; b++) {
            result.re[at] = re[a] * other.re[b] - im[a] * other.im[b];
            result.im[at++] = re[a] * other.im[b] + im[a] * other.re[b];
          }
        }
      }
    }
    return result;
  }

  /** The real part of Tr A, which is all of it for a Hermitian matrix. */
  public double trace() {
    requireSquare();
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += re[i * cols + i];
    }
    return sum;
  }

  /** Re Tr(A†B), at the cost of one pass. */
  public double dot(ComplexMatrix other) {
    requireSameShape(other);
    return Dense.dot(re, 0, other.re, 0, re.length) + Dense.dot(im, 0, other.im, 0, im.length);
  }

  /** √Σ|Aᵢⱼ|². */
  public double frobeniusNorm() {
    return Math.sqrt(dot(this));
  }

  /** The largest |Aᵢⱼ|; not finite if an entry is not. */
  @Internal
  public double largestModulus() {
    double largest = 0;
    for (int k = 0; k < re.length; k++) {
      largest = Math.max(largest, re[k] * re[k] + im[k] * im[k]);
    }
    return Math.sqrt(largest);
  }

  /** The eigenvalues of a Hermitian matrix, ascending. */
  public double[] eigenvalues() {
    return HermitianEigen.of(this).values();
  }

  /** The square root of a Hermitian matrix, whose negative eigenvalues count as 0. */
  public ComplexMatrix sqrt() {
    return mapEigenvalues(value -> Math.sqrt(Math.max(value, 0)));
  }

  /** The evolution exp(−iHt) under this Hermitian matrix H. */
  public ComplexMatrix evolution(double time) {
    return spectralSum(value -> Math.cos(value * time), value -> -Math.sin(value * time));
  }

  /** Σ f(λ)|v⟩⟨v| over the eigenpairs of a Hermitian matrix. */
  public ComplexMatrix mapEigenvalues(DoubleUnaryOperator function) {
    return spectralSum(function, value -> 0);
  }

  private ComplexMatrix spectralSum(
      DoubleUnaryOperator realPart, DoubleUnaryOperator imaginaryPart) {
    HermitianEigen eigen = HermitianEigen.of(this);
    double[] a = new double[rows];
    double[] b = new double[rows];
    for (int k = 0; k < rows; k++) {
      a[k] = realPart.applyAsDouble(eigen.values()[k]);
      b[k] = imaginaryPart.applyAsDouble(eigen.values()[k]);
    }
    return eigen.with(a, b);
  }

  /** This matrix cut into so many equal blocks of rows. */
  @Internal
  public List<ComplexMatrix> rowBlocks(int count) {
    List<ComplexMatrix> blocks = new ArrayList<>();
    int length = re.length / count;
    for (int at = 0; at < re.length; at += length) {
      blocks.add(
          new ComplexMatrix(
              rows / count,
              cols,
              Arrays.copyOfRange(re, at, at + length),
              Arrays.copyOfRange(im, at, at + length)));
    }
    return blocks;
  }

  private void requireSquare() {
    if (rows != cols) {
      throw new BadInputException("a " + shape() + " matrix is not square");
    }
  }

  private void requireSameShape(ComplexMatrix other) {
    if (rows != other.rows || cols != other.cols) {
      throw new BadInputException(
          "a " + shape() + " and a " + other.shape() + " matrix differ in size");
    }
  }

  /** The size for a message, such as {@code 4 × 1}. */
  @Internal
  public String shape() {
    return rows + " × " + cols;
  }

  /** Exact equality of the shapes and entries, with 0 equal to −0. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix that
        && rows == that.rows
        && Arrays.equals(withoutNegativeZeros(re), withoutNegativeZeros(that.re))
        && Arrays.equals(withoutNegativeZeros(im), withoutNegativeZeros(that.im));
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(withoutNegativeZeros(re))
        + Arrays.hashCode(withoutNegativeZeros(im));
  }

  private static double[] withoutNegativeZeros(double[] values) {
    return Arrays.stream(values).map(value -> value + 0.0).toArray();
  }

  /** One line per row, with entries such as {@code 0.5-0.25i} between commas. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < re.length; k++) {
      text.append(k == 0 ? "" : k % cols == 0 ? "\n" : ", ");
      text.append(re[k] + 0.0).append(im[k] < 0 ? '-' : '+').append(Math.abs(im[k])).append('i');
    }
    return text.toString();
  }
}
