package org.chifit.nmr;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.operator.ProductState;

/**
 * The pseudo-pure state |0…0⟩ in one turn, by pulses and gradients.
 *
 * <p>Two π/4 pulses around a coupling, and a gradient, turn Zᵢ into Zᵢ(1 + Zⱼ)/2. Starting from the
 * weights 2ⁿ⁻¹, …, 2, 1, that step for every pair gives Π(1 + Zᵢ) − 1. Only one spin of a term is
 * ever transverse, so no zero-quantum coherence arises and like spins need nothing more.
 */
public final class SpatialAveraging {
  private SpatialAveraging() {}

  /** The sequence for a molecule in which every pair is coupled. It starts from equilibrium. */
  public static PulseSequence sequence(Molecule molecule) {
    int n = molecule.size();
    int[] order = weakestFirst(molecule);
    double[] gammas = molecule.polarisations();
    double unit = signal(molecule) / (1 << (n - 1));
    PulseSequence sequence = PulseSequence.on(molecule);
    for (int k = 0; k < n; k++) {
      double kept = Math.max(-1, unit * (1 << k) / gammas[order[k] - 1]);
      sequence = kept > 1 - 1e-14 ? sequence : sequence.pulse(Math.acos(kept), 0, order[k]);
    }
    sequence = sequence.gradient();
    try {
      for (int k = 1; k < n; k++) {
        for (int j = 0; j < k; j++) {
          sequence =
              sequence
                  .pulse(Math.PI / 4, 0, order[k])
                  .couple(Math.PI / 2, order[k], order[j])
                  .pulse(Math.PI / 4, -Math.PI / 2, order[k])
                  .gradient();
        }
      }
    } catch (BadInputException e) {
      throw new BadInputException(
          "spatial averaging needs every pair of spins coupled; select such spins, or use tt1", e);
    }
    return sequence;
  }

  /** |0…0⟩⟨0…0| − I/d. */
  public static Deviation target(int spins) {
    return Deviation.of(ProductState.parse("0".repeat(spins)).density());
  }

  /** The factor of the {@link #target} without relaxation, in units of {@link Molecule#thermal}. */
  public static double signal(Molecule molecule) {
    int[] order = weakestFirst(molecule);
    double[] gammas = molecule.polarisations();
    double signal = Double.POSITIVE_INFINITY;
    for (int k = 0; k < order.length; k++) {
      signal = Math.min(signal, Math.abs(gammas[order[k] - 1]) * (1 << (order.length - 1 - k)));
    }
    return signal;
  }

  private static int[] weakestFirst(Molecule molecule) {
    return IntStream.rangeClosed(1, molecule.size())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> Math.abs(molecule.spin(k).nucleus().gamma())))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
