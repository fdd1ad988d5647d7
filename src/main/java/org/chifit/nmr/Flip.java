package org.chifit.nmr;

import java.util.List;
import org.chifit.Internal;

/** An X, CNOT or Toffoli gate: it flips the target spin if every control is 1. */
@Internal
public record Flip(List<Integer> controls, int target) {
  /** Copies the controls. */
  public Flip {
    controls = List.copyOf(controls);
  }

  /** The index of the basis state that this one becomes. */
  public int apply(int state, int spins) {
    for (int control : controls) {
      if (((state >> (spins - control)) & 1) == 0) {
        return state;
      }
    }
    return state ^ (1 << (spins - target));
  }

  /** {@code x}, {@code cnot} or {@code toffoli}. */
  public String name() {
    return controls.isEmpty() ? "x" : controls.size() == 1 ? "cnot" : "toffoli";
  }
}
