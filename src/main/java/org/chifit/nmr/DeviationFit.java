package org.chifit.nmr;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Paulis;

/**
 * Tomography of a deviation matrix: least squares with trace 0 and no positivity. What the data do
 * not see is set to 0.
 *
 * @param residual ‖b − Φx‖₂, where a sigma divides its row
 * @param rank how many of the 4ⁿ − 1 parameters the data see
 * @param unseen the Pauli directions on which no peak depends
 */
public record DeviationFit(Deviation estimate, double residual, int rank, List<String> unseen) {
  /** Copies the list. */
  public DeviationFit {
    unseen = List.copyOf(unseen);
  }

  /** Fits the NMR peaks of one turn. The cost is one factorisation of Φ. */
  public static DeviationFit of(Dataset data) {
    requirePeaksOfAState(data);
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    double[] values = phi.weigh(data.values());
    // No peak depends on the trace, so its fixed value of 1 changes nothing else.
    double[] x = phi.leastSquares(values, TraceCondition.FIXED);
    x[0] = 0;
    double[] predicted = phi.apply(x);
    double residual = 0;
    for (int k = 0; k < values.length; k++) {
      residual = Math.hypot(residual, values[k] - predicted[k]);
    }
    return new DeviationFit(
        Deviation.of(Paulis.fromExpectations(x)),
        residual,
        phi.rank(TraceCondition.FIXED),
        phi.unseen(TraceCondition.FIXED));
  }

  /** 4ⁿ − 1. */
  public int parameters() {
    return (1 << (2 * estimate.spins())) - 1;
  }

  static void requirePeaksOfAState(Dataset data) {
    if (data.kind() != DataKind.PEAKS || data.inputQubits() != 0) {
      throw new BadInputException(
          "a deviation matrix needs NMR peaks with no input column; use fit for other data");
    }
  }
}
