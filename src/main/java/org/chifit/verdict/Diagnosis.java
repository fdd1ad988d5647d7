package org.chifit.verdict;

import java.util.Locale;

/**
 * A common mistake that explains the data much better than the reading as given. It is never
 * applied unless its remedy is asked for.
 *
 * @param text what the data look like, in whole sentences
 * @param remedy the flags or the column that mend it
 */
public record Diagnosis(Kind kind, String text, String remedy) {
  /** The mistakes. */
  public enum Kind {
    /** The values were not normalised, or are in per cent. */
    SCALE,
    /** The count column holds probabilities. */
    PROBABILITIES,
    /** Only one outcome of each setting was listed. */
    MISSING_OUTCOMES,
    /** Outcomes alone have qubit 1 on the right. */
    BIT_ORDER,
    /** All labels have qubit 1 on the right. */
    QUBIT_ORDER,
    /** 1 stands for the eigenvalue +1. */
    FLIPPED_OUTCOMES,
    /** Y has the other sign. */
    CONJUGATE,
    /** The gate is the target, followed by Z rotations. */
    Z_PHASES,
    /** An ignored column tells different experiments apart. */
    POOLED;

    /** The name in results, such as {@code bit-order}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Whether it means that the data were misread. Z phases are a true error of the gate. */
  boolean undermines() {
    return kind != Kind.Z_PHASES;
  }
}
