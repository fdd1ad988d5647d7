package org.chifit.io;

import java.util.List;
import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Choi;
import org.chifit.operator.Kraus;

/** A channel from the user's Kraus operators or Choi matrix, with rounding errors corrected. */
final class NoisyTarget {
  private static final double TOLERANCE = 1e-3;

  private NoisyTarget() {}

  /** The channel of these operators, which may lose trace but not gain it. */
  static Channel ofKraus(List<ComplexMatrix> operators) {
    int d = operators.get(0).cols();
    ComplexMatrix sum = ComplexMatrix.zero(d, d);
    for (ComplexMatrix operator : operators) {
      sum = sum.plus(operator.adjoint().times(operator));
    }
    double largest = sum.largestModulus() > 2 ? sum.largestModulus() : sum.eigenvalues()[d - 1];
    if (!(largest > 0 && largest <= 1 + TOLERANCE)) {
      throw refusal(
          "these are not Kraus operators: the largest eigenvalue of Σ K†K is %.4g, not 1 or a"
              + " little less; include each operator's weight √p",
          largest);
    }
    ComplexMatrix mend = sum.mapEigenvalues(e -> e < 1 - TOLERANCE ? 1 : 1 / Math.sqrt(e));
    return Kraus.of(operators.stream().map(k -> k.times(mend)).toList()).channel();
  }

  /** The trace must be preserved, since that is what tells other tools' conventions from ours. */
  static Channel ofChoi(ComplexMatrix matrix, int in, int out) {
    try {
      Choi choi = Choi.of(in, out, matrix);
      double defect = choi.channel().traceDefect();
      if (!(defect <= TOLERANCE)) {
        throw refusal(
            "its map changes the trace by %.3g; give it as input ⊗ output with trace "
                + (1 << in)
                + ", or give Kraus operators",
            defect);
      }
      double least = choi.matrix().eigenvalues()[0];
      if (least < -TOLERANCE) {
        throw refusal("it has the negative eigenvalue %.3g", least);
      }
      ComplexMatrix positive = choi.matrix().mapEigenvalues(e -> Math.max(e, 0));
      return ofKraus(Choi.of(in, out, positive).channel().kraus().operators());
    } catch (BadInputException e) {
      throw e.at("a " + matrix.shape() + " array is read here as a Choi matrix");
    }
  }

  private static BadInputException refusal(String format, double value) {
    return new BadInputException(String.format(Locale.ROOT, format, value));
  }
}
