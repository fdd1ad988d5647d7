package org.chifit.experiment;

import java.util.Locale;
import org.chifit.BadInputException;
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

  /** The name on the command line and in results, such as {@code at-most}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The condition with this label.
   *
   * @throws BadInputException if there is none
   */
  public static TraceCondition parse(String label) {
    for (TraceCondition condition : values()) {
      if (condition.label().equalsIgnoreCase(label)) {
        return condition;
      }
    }
    throw new BadInputException(
        "unknown trace condition \"" + label + "\"; choose fixed, at-most, free or proportional");
  }

  /** Projector counts carry an unknown flux, so for them a condition holds only up to a factor. */
  @Internal
  public TraceCondition seenThrough(Dataset data) {
    if (data.kind() != DataKind.PROJECTORS) {
      return this;
    }
    return (this == FIXED || this == PROPORTIONAL) && data.inputQubits() > 0 ? PROPORTIONAL : FREE;
  }

  /**
   * Whether this condition fixes the Pauli coordinate of this index: the first to 1, others to 0.
   */
  @Internal
  public boolean fixes(int coordinate, int inputPaulis) {
    return coordinate < inputPaulis && (this == FIXED || (this == PROPORTIONAL && coordinate > 0));
  }
}
