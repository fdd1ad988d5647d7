package org.chifit.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.HermitianEigen;

/** The operators K of Λ(ρ) = Σ KρK†, each d_out × d_in. Trace preservation gives Σ K†K = I. */
public final class Kraus {
  /** An eigenvalue of χ above minus this share of the largest is a rounded zero. */
  private static final double NEGATIVE_TOLERANCE = 1e-9;

  /** An eigenvalue of χ below this share of the largest gives no operator. */
  private static final double NEGLIGIBLE = 1e-14;

  private final List<ComplexMatrix> operators;

  private Kraus(List<ComplexMatrix> operators) {
    this.operators = List.copyOf(operators);
  }

  /** The map with these operators, which have one shape but need not preserve the trace. */
  public static Kraus of(List<ComplexMatrix> operators) {
    if (operators.isEmpty()) {
      throw new BadInputException("a map needs at least one Kraus operator");
    }
    ComplexMatrix first = operators.get(0);
    for (int k = 0; k < operators.size(); k++) {
      ComplexMatrix operator = operators.get(k);
      if (operator.rows() != first.rows() || operator.cols() != first.cols()) {
        throw new BadInputException(
            "Kraus operator "
                + (k + 1)
                + " is "
                + operator.shape()
                + ", but the first is "
                + first.shape());
      }
      Checks.finite(operator, "Kraus operator " + (k + 1));
    }
    int in = Checks.qubits(first.cols(), "a Kraus operator");
    int out = Checks.qubits(first.rows(), "a Kraus operator");
    Checks.widths(in, out);
    return new Kraus(operators);
  }

  /** The operators from the eigenvectors of the Choi matrix, which are orthogonal even if tied. */
  static Kraus decompose(Channel channel) {
    int size = channel.size();
    int inputs = 1 << channel.inputQubits();
    int outputs = size / inputs;
    HermitianEigen eigen = HermitianEigen.ofPacked(size, channel.normalisedChoi().packed());
    double[] values = eigen.values();
    if (values[0] < -NEGATIVE_TOLERANCE * values[size - 1]) {
      throw new BadInputException(
          "the map is not completely positive, so it has no Kraus operators: the least eigenvalue of χ is "
              + Checks.number(values[0]));
    }
    List<ComplexMatrix> operators = new ArrayList<>();
    for (int k = size - 1; k >= 0 && values[k] > NEGLIGIBLE * values[size - 1]; k--) {
      double[] re = Arrays.copyOfRange(eigen.vectorsRe(), k * size, (k + 1) * size);
      double[] im = Arrays.copyOfRange(eigen.vectorsIm(), k * size, (k + 1) * size);
      ComplexMatrix direction =
          withPlainPhase(ComplexMatrix.of(inputs, outputs, re, im).transpose());
      operators.add(direction.scale(Math.sqrt(inputs * values[k])));
    }
    return of(operators.isEmpty() ? List.of(ComplexMatrix.zero(outputs, inputs)) : operators);
  }

  /** Fixes the free phase: the first of the largest entries becomes real and positive. */
  private static ComplexMatrix withPlainPhase(ComplexMatrix operator) {
    double[] re = operator.realParts();
    double[] im = operator.imaginaryParts();
    double nearlyLargest = (1 - 1e-9) * operator.largestModulus();
    int k = 0;
    while (Math.hypot(re[k], im[k]) < nearlyLargest) {
      k++;
    }
    double modulus = Math.hypot(re[k], im[k]);
    return operator.scale(re[k] / modulus, -im[k] / modulus);
  }

  /** The operators. */
  public List<ComplexMatrix> operators() {
    return operators;
  }

  /** The map that the operators describe. O(D²) for each, with D = d_in·d_out. */
  public Channel channel() {
    int in = Integer.numberOfTrailingZeros(operators.get(0).cols());
    int out = Integer.numberOfTrailingZeros(operators.get(0).rows());
    int size = 1 << (in + out);
    double weight = 1.0 / (1 << in);
    double[] packed = new double[size * size];
    for (ComplexMatrix operator : operators) {
      ComplexMatrix inputFirst = operator.transpose();
      double[] re = inputFirst.realParts();
      double[] im = inputFirst.imaginaryParts();
      for (int i = 0; i < size; i++) {
        Dense.axpy(weight * (re[i] + im[i]), re, 0, packed, i * size, size);
        Dense.axpy(weight * (im[i] - re[i]), im, 0, packed, i * size, size);
      }
    }
    return Channel.ofPacked(Frame.choi(in, out), packed);
  }
}
