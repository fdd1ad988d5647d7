package org.chifit.study;

import java.io.Serializable;
import org.chifit.Internal;
import org.chifit.solver.Status;

/**
 * What a sweep keeps of one fit. A figure that is not known is NaN.
 *
 * @param status a {@link Status#label()}, or why there is no estimate
 * @param widened whether ε had to be wider than the noise explains
 * @param trueError ‖χ − χ_true‖ in the Frobenius norm
 */
@Internal
public record SweepFit(
    String status,
    double overlap,
    double fidelity,
    double trueError,
    double fidelityToTruth,
    boolean flat,
    boolean widened,
    int iterations,
    double seconds)
    implements Serializable {

  /** Whether the fit counts as solved. */
  public boolean solved() {
    return status.equals(Status.OPTIMAL.label());
  }
}
