package org.chifit.estimate.iterative;

import java.util.Arrays;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.experiment.phi.Multiplier;
import org.chifit.experiment.phi.RowScales;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;

/**
 * AᵀA for equations A of norm 1 that say the same as Φ's and the trace condition's. Where Φ is
 * factored they are orthonormal, so that AᵀA projects a matrix onto what the data see; elsewhere A
 * is Φ over its norm. A workspace for one thread.
 */
final class RowSpaceProjector {
  private final Problem problem;
  private final Frame frame;
  private final GramFactors factors;
  private final GramFactors.Transform transform;
  private final Multiplier multiplier;
  private final double largest;
  private final double[] x;
  private final double[] rows;
  private final double[] first;

  RowSpaceProjector(Problem problem) {
    this.problem = problem;
    frame = problem.frame();
    // Weights do not change what the data see, and uneven ones would hide the blunt rows.
    RowScales scales = problem.phi().scales();
    CoefficientMatrix phi =
        scales.even() || scales.dropsRows() ? problem.phi() : problem.phi().unweighted();
    factors = phi.factors(problem.trace());
    transform = factors.transform();
    multiplier = phi.multiplier();
    largest = Arrays.stream(factors.squares()).max().orElse(1);
    x = new double[problem.phi().coordinates()];
    rows = new double[factors.exact() ? factors.squares().length : problem.phi().equations()];
    first = new double[1 << (2 * frame.inputQubits())];
  }

  /** Replaces a packed matrix M by AᵀA(M). */
  void keep(double[] packed) {
    frame.toPauli(packed, x);
    for (int i = 0; i < first.length; i++) {
      first[i] = x[i];
      x[i] = problem.trace().fixes(i, first.length) ? 0 : x[i];
    }
    if (factors.exact()) {
      double[] squares = factors.squares();
      transform.analyse(x, rows);
      for (int k = 0; k < rows.length; k++) {
        rows[k] = squares[k] > 0 ? rows[k] : 0;
      }
      Arrays.fill(x, 0);
      transform.addSynthesis(rows, x);
    } else {
      multiplier.apply(x, rows);
      multiplier.adjoint(rows, x);
      Vectors.scale(1 / largest, x);
    }
    for (int i = 0; i < first.length; i++) {
      x[i] = problem.trace().fixes(i, first.length) ? first[i] : x[i];
    }
    frame.toMatrix(x, packed);
  }
}
