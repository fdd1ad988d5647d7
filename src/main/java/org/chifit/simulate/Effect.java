package org.chifit.simulate;

import org.chifit.BadInputException;
import org.chifit.Internal;

/** The parts of a {@link NoiseModel} that a number describes. */
public enum Effect {
  /** exp(−iθH/2) for a random traceless H with Tr H² = d, which costs θ²/4 of process fidelity. */
  RANDOM_COHERENT("randomCoherent", false, Effect.LARGEST_ANGLE),
  /** With probability p the whole register becomes I/d. */
  DEPOLARISING("depolarising", false, 1),
  /** With probability p a qubit becomes I/2. */
  LOCAL_DEPOLARISING("localDepolarising", true, 1),
  /** With probability p a qubit suffers Z, so its coherences shrink by 1 − 2p. */
  DEPHASING("dephasing", true, 1),
  /** With probability γ a qubit's |1⟩ decays to |0⟩. */
  DAMPING("damping", true, 1),
  /** With probability p an input qubit is prepared in the orthogonal state. */
  PREPARATION("preparation", true, 1),
  /**
   * The probability that a qubit's outcome 0 is read as 1, or that a projector blocks its state.
   */
  MISREAD_0("misread0", true, 1),
  /**
   * The probability that outcome 1 is read as 0, or that a projector passes the orthogonal state.
   */
  MISREAD_1("misread1", true, 1),
  /** The standard deviation added to an expectation, and to either part of a peak. */
  GAUSSIAN("gaussian", false, 1000),

  /** Each input state of a qubit is turned by this angle, about a random axis of its own. */
  PREPARATION_TILT("preparationTilt", true, Effect.LARGEST_ANGLE),

  /** Before each of its read-outs a qubit is turned by this angle, about a random axis for each. */
  READOUT_TILT("readoutTilt", true, Effect.LARGEST_ANGLE);

  static final double LARGEST_ANGLE = 2 * Math.PI;

  private final String key;

  private final boolean perQubit;

  private final double most;

  Effect(String key, boolean perQubit, double most) {
    this.key = key;
    this.perQubit = perQubit;
    this.most = most;
  }

  /** Its key in a model file, such as {@code localDepolarising}. */
  @Internal
  public String key() {
    return key;
  }

  /** Whether its strength is in radians. */
  @Internal
  public boolean isAngle() {
    return most == LARGEST_ANGLE;
  }

  /** Whether it acts on each qubit alone, and so may have a strength for each. */
  @Internal
  public boolean isPerQubit() {
    return perQubit;
  }

  void check(double[] strength) {
    if (strength.length == 0 || (strength.length > 1 && !perQubit)) {
      throw new BadInputException(
          key() + " takes one number" + (perQubit ? ", or one for each qubit" : ""));
    }
    for (double value : strength) {
      if (!(value >= 0 && value <= most)) {
        String limit = isAngle() ? "2pi" : Long.toString((long) most);
        throw new BadInputException(key() + " is " + value + ", but must be from 0 to " + limit);
      }
    }
  }
}
