package org.chifit.witness;

import org.chifit.Internal;

/** One end of an interval, as a lower bound on sign × fidelity. */
@Internal
public enum End {
  /** Tuned for a good gate, and within a few hundredths of the best tuning from 0.7 to 0.999. */
  LOWER(1, 0.95),
  /** Tuned for a poorer gate: near 1 the best upper bound is 1 itself, which ignores the data. */
  UPPER(-1, 0.8);

  final int sign;
  private final double reference;

  End(int sign, double reference) {
    this.sign = sign;
    this.reference = reference;
  }

  /** The fidelity of the depolarised target for which this end's weights are best. */
  public double reference() {
    return reference;
  }

  /** 0 or 1, for arrays with an entry per end. */
  int index() {
    return sign > 0 ? 0 : 1;
  }

  /** The bound on sign × fidelity that needs no data. */
  double trivial() {
    return Math.min(sign, 0);
  }
}
