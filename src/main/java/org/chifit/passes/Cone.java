package org.chifit.passes;

import java.util.List;
import java.util.stream.IntStream;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;

/**
 * A matrix that must stay positive: that of a gate, an input or an effect. Its Pauli coordinates
 * are (1, 0, 0, …) plus multiples of runs of the unknowns z, so it is positive definite at z = 0.
 */
final class Cone {
  /** The unknowns from this offset on, times a factor. */
  record Run(int offset, double factor) {}

  private final Frame frame;
  private final int fixed;
  private final int length;
  private final List<Run> runs;

  /** A matrix in this frame, whose first coordinates are fixed. */
  Cone(Frame frame, int fixed, List<Run> runs) {
    this.frame = frame;
    this.fixed = fixed;
    this.runs = List.copyOf(runs);
    length = frame.size() * frame.size() - fixed;
  }

  int side() {
    return frame.size();
  }

  /** The unknowns that it depends on. */
  IntStream unknowns() {
    return runs.stream().flatMapToInt(run -> IntStream.range(run.offset, run.offset + length));
  }

  ComplexMatrix at(double[] z) {
    return matrix(z, 1);
  }

  /** What a step of the unknowns adds to the matrix. */
  ComplexMatrix change(double[] step) {
    return matrix(step, 0);
  }

  private ComplexMatrix matrix(double[] z, double constant) {
    double[] x = new double[fixed + length];
    x[0] = constant;
    for (Run run : runs) {
      Dense.axpy(run.factor, z, run.offset, x, fixed, length);
    }
    frame.toMatrix(x, x);
    return ComplexMatrix.ofPacked(side(), x);
  }

  /** Adds the gradient of Tr(Z·matrix) for this Hermitian Z. */
  void addGradient(ComplexMatrix multiplier, double[] gradient) {
    double[] x = multiplier.packed();
    frame.toPauli(x, x);
    for (Run run : runs) {
      Dense.axpy(run.factor / side(), x, fixed, gradient, run.offset, length);
    }
  }

  /** Adds to an n × n matrix the form Re Tr(change·A·change·B), for Hermitian A and B. */
  void addForm(ComplexMatrix a, ComplexMatrix b, double[] matrix, int n) {
    for (int k = 0; k < length; k++) {
      double[] x = Vectors.unit(fixed + length, fixed + k);
      frame.toMatrix(x, x);
      x = hermitian(a.times(ComplexMatrix.ofPacked(side(), x)).times(b)).packed();
      frame.toPauli(x, x);
      for (Run row : runs) {
        for (Run col : runs) {
          Dense.axpy(
              row.factor * col.factor / side(),
              x,
              fixed,
              matrix,
              (row.offset + k) * n + col.offset,
              length);
        }
      }
    }
  }

  static ComplexMatrix hermitian(ComplexMatrix a) {
    return a.plus(a.adjoint()).scale(0.5);
  }

  /** The largest t for which a positive definite matrix plus t·change stays positive. */
  static double room(ComplexMatrix matrix, ComplexMatrix change) {
    ComplexMatrix root = matrix.mapEigenvalues(value -> 1 / Math.sqrt(value));
    double least = hermitian(root.times(change).times(root)).eigenvalues()[0];
    return least >= 0 ? Double.POSITIVE_INFINITY : -1 / least;
  }
}
