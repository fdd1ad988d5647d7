package org.chifit.experiment;

import org.chifit.Internal;

/** What is known of Σ χₘₙ Eₙ†Eₘ, which for a state is its trace. */
public enum TraceCondition {
  /** It is I: the gate loses nothing, the state has trace 1. */
  FIXED,
  /** It is at most I, as for a lossy or post-selected gate. */
  AT_MOST,
  /** Nothing is known. */
  FREE,
  /** It is an unknown multiple of I, as for a lossless gate seen at an unknown flux. */
  PROPORTIONAL;

  /**
   * Whether this condition fixes the Pauli coordinate of this index: the first to 1, others to 0.
   */
  @Internal
  public boolean fixes(int coordinate, int inputPaulis) {
    return coordinate < inputPaulis && (this == FIXED || (this == PROPORTIONAL && coordinate > 0));
  }
}
