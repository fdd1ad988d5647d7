package org.chifit.assess.budget;

import java.util.Optional;
import org.chifit.Internal;
import org.chifit.assess.LinearEstimate;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.linalg.Vectors;

/**
 * What noise does to a state's budget.
 *
 * @param purity Σ(⟨P⟩² − sd²)/d over the linear estimate, which is unbiased. Its sd is that of the
 *     first order, and up to √2 too large for a state near the fully mixed one.
 * @param distance √(Σsd²/d): the root mean square Frobenius distance of the linear estimate from
 *     the truth
 */
@Internal
public record StateNoise(Figure purity, double distance) {
  /** Each of the 4ⁿ expectations costs some products with Φ. */
  public static final int MOST_QUBITS = 5;

  /** Nothing if the data are incomplete, the noise is unknown or the state is too wide. */
  public static Optional<StateNoise> of(LinearEstimate linear, int qubits) {
    if (qubits > MOST_QUBITS) {
      return Optional.empty();
    }
    int d = 1 << qubits;
    double[] x = Vectors.unit(d * d, 0);
    double variance = 0;
    for (int k = 1; k < x.length; k++) {
      Figure expectation = linear.of(Vectors.unit(x.length, k)).orElse(null);
      if (expectation == null || Double.isNaN(expectation.sd())) {
        return Optional.empty();
      }
      x[k] = expectation.value();
      variance += expectation.sd() * expectation.sd();
    }
    double purity = (Vectors.squaredNorm(x) - variance) / d;
    double distance = Math.sqrt(variance / d);
    return linear
        .of(Vectors.times(2.0 / d, x))
        .map(slope -> new StateNoise(new Figure(purity, slope.sd()), distance));
  }
}
