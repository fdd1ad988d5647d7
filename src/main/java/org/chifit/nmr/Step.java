package org.chifit.nmr;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;

/** One event of a {@link PulseSequence}. */
@Internal
public sealed interface Step {
  /** An instant rotation exp(−iθ(Iˣ cos φ + Iʸ sin φ)) of each of some spins. */
  record Pulse(double angle, double phase, List<Integer> spins) implements Step {
    /** Checks the angles and copies the spins. */
    public Pulse {
      spins = checked(angle + phase, spins);
    }
  }

  /** A rotation exp(−iθIᶻ) of each of some spins, as made by shifting the later phases. */
  record FrameShift(double angle, List<Integer> spins) implements Step {
    /** Checks the angle and copies the spins. */
    public FrameShift {
      spins = checked(angle, spins);
    }
  }

  /** Free evolution under all offsets and couplings. */
  record Delay(double seconds) implements Step {
    /** Checks the time. */
    public Delay {
      if (!(seconds >= 0 && seconds <= 1e6)) {
        throw new BadInputException("a delay lasts from 0 to 1e6 seconds, not " + seconds);
      }
    }
  }

  /**
   * An instant z gradient. It removes each element whose coherence order is not zero for some kind
   * of nucleus, and no later gradient brings it back.
   */
  record Gradient() implements Step {}

  private static List<Integer> checked(double angle, List<Integer> spins) {
    if (!Double.isFinite(angle)) {
      throw new BadInputException("a pulse's angle and phase must be finite");
    }
    if (spins.isEmpty() || spins.stream().distinct().count() < spins.size()) {
      throw new BadInputException("a pulse needs at least one spin, and each only once");
    }
    return List.copyOf(spins);
  }
}
