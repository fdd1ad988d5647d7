package org.chifit.assess;

import java.util.Optional;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.assess.LinearEstimate.Figure;

/**
 * Estimates of figures cᵀx, where x are a process's Pauli coordinates, that positivity does not
 * bias.
 */
@Internal
public interface Figures {
  /** The figure for these c, or nothing unless the data determine it. */
  Optional<Figure> of(double[] c);

  /** How many of its standard deviations a figure's error exceeds with this chance. */
  double deviations(double chance);

  /** Whether the figure changes with the frame, which only a fit of the apparatus leaves open. */
  default boolean restsOnFrame(double[] c) {
    return false;
  }

  /** The least error that counts as one, since exact data have no noise but still have rounding. */
  default double resolution() {
    return Text.SMALLEST;
  }
}
