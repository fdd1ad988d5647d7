package org.chifit.nmr;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/**
 * Ideal pulses, delays and gradients on a molecule. Each kind of nucleus has its rotating frame, at
 * the mean of its spins' shifts. Immutable: each method that adds steps returns a longer sequence.
 *
 * <pre>{@code
 * Target gate = PulseSequence.on(molecule).pulse(PI / 2, PI / 2, 2).couple(PI / 2, 1, 2).process();
 * }</pre>
 */
public final class PulseSequence {
  private static final int MOST_STEPS = 10_000;
  private static final int MOST_SPINS_OF_A_GATE = 6;
  private static final int MOST_SPINS_OF_A_CHANNEL = 5;

  private final Molecule molecule;
  private final List<Step> steps;
  private final double[] offsets;
  private final boolean relaxing;

  private PulseSequence(Molecule molecule, List<Step> steps, double[] offsets, boolean relaxing) {
    this.molecule = molecule;
    this.steps = List.copyOf(steps);
    this.offsets = offsets;
    this.relaxing = relaxing;
  }

  /** The empty sequence, without relaxation. */
  public static PulseSequence on(Molecule molecule) {
    double[] offsets =
        molecule.spins().stream()
            .mapToDouble(spin -> spin.shift() - molecule.carrier(spin.nucleus()))
            .toArray();
    return new PulseSequence(molecule, List.of(), offsets, false);
  }

  /** This sequence with each spin this far above its frame. */
  public PulseSequence withOffsets(double... hz) {
    if (hz.length != molecule.size()
        || !DoubleStream.of(hz).allMatch(each -> Math.abs(each) <= Molecule.LARGEST_HZ)) {
      throw new BadInputException("give " + molecule.size() + " offsets, each at most 1 MHz");
    }
    return new PulseSequence(molecule, steps, hz.clone(), relaxing);
  }

  /** This sequence with the molecule's T₁ and T₂ acting in every delay. */
  public PulseSequence relaxing() {
    if (molecule.spins().stream().allMatch(spin -> Double.isInfinite(spin.t2()))) {
      throw new BadInputException(
          "the molecule lists no relaxation times; give a molecule file with t2 for its spins");
    }
    return new PulseSequence(molecule, steps, offsets, true);
  }

  /** Adds a rotation about the axis at {@code phase} from x towards y. */
  public PulseSequence pulse(double angle, double phase, int... spins) {
    return then(new Step.Pulse(angle, phase, known(spins)));
  }

  /** Adds a rotation about z. */
  public PulseSequence frameShift(double angle, int... spins) {
    return then(new Step.FrameShift(angle, known(spins)));
  }

  /** Adds free evolution. */
  public PulseSequence delay(double seconds) {
    return then(new Step.Delay(seconds));
  }

  /** Adds free evolution for fraction/|Jₐᵦ|. */
  public PulseSequence delay(double fraction, int a, int b) {
    return delay(fraction / Math.abs(coupling(a, b)));
  }

  /** Adds a gradient. */
  public PulseSequence gradient() {
    return then(new Step.Gradient());
  }

  /**
   * Adds exp(−iθ ZₐZᵦ/2), in the time |θ/πJ|, with every offset and every other coupling refocused.
   * π pulses make each spin's sign follow a Walsh function: the pair shares one, up to the sign
   * that θ/J needs, and no two others are alike.
   */
  public PulseSequence couple(double angle, int a, int b) {
    double signedTime = angle / (Math.PI * coupling(a, b));
    int n = molecule.size();
    int slices = Integer.highestOneBit(n - 1) * 2;
    int[] walsh = new int[n + 1];
    for (int spin = 1, next = 2; spin <= n; spin++) {
      walsh[spin] = spin == a || spin == b ? 1 : next++;
    }
    PulseSequence longer = this;
    boolean[] inverted = new boolean[n + 1];
    for (int slice = 0; slice <= slices; slice++) {
      List<Integer> flipped = new ArrayList<>();
      for (int spin = 1; spin <= n; spin++) {
        boolean odd = Integer.bitCount(walsh[spin] & slice) % 2 == 1;
        boolean wanted = slice < slices && odd != (spin == b && signedTime < 0);
        if (wanted != inverted[spin]) {
          flipped.add(spin);
          inverted[spin] = wanted;
        }
      }
      longer = flipped.isEmpty() ? longer : longer.then(new Step.Pulse(Math.PI, 0, flipped));
      longer = slice == slices ? longer : longer.delay(Math.abs(signedTime) / slices);
    }
    return longer;
  }

  /** Adds a read-out such as {@code IX}: a π/2 pulse about x or y, or none, for each spin. */
  public PulseSequence readOut(String rotation) {
    if (!rotation.matches("[IXY]{" + molecule.size() + "}")) {
      throw new BadInputException(
          "a rotation has one of I, X and Y for each of the " + molecule.size() + " spins");
    }
    PulseSequence longer = this;
    for (int k = 0; k < rotation.length(); k++) {
      char axis = rotation.charAt(k);
      longer =
          axis == 'I' ? longer : longer.pulse(Math.PI / 2, axis == 'X' ? 0 : Math.PI / 2, k + 1);
    }
    return longer;
  }

  /** The molecule that it runs on. */
  public Molecule molecule() {
    return molecule;
  }

  /** The steps in the order of time. */
  @Internal
  public List<Step> steps() {
    return steps;
  }

  /** Whether the spins relax. */
  public boolean relaxes() {
    return relaxing;
  }

  /** The sum of the delays. */
  public double seconds() {
    return steps.stream().mapToDouble(s -> s instanceof Step.Delay d ? d.seconds() : 0).sum();
  }

  /**
   * The process: a {@link Unitary} if there is no gradient and no relaxation, at O(n·4ⁿ) a step;
   * otherwise a {@link Channel}, at O(n·16ⁿ). T₁ leads to I/d, as it does at high temperature.
   */
  public Target process() {
    int n = molecule.size();
    boolean unitary = !relaxing && !steps.contains(new Step.Gradient());
    int most = unitary ? MOST_SPINS_OF_A_GATE : MOST_SPINS_OF_A_CHANNEL;
    if (n > most) {
      throw new BadInputException("this process may have at most " + most + " spins; select fewer");
    }
    if (unitary) {
      Evolution product = new Evolution(molecule, offsets, ComplexMatrix.identity(1 << n));
      steps.forEach(product::multiply);
      return Unitary.of(product.matrix());
    }
    int paulis = 1 << (2 * n);
    double[] x = new double[paulis * paulis];
    for (int in = 0; in < paulis; in++) {
      double[] out = Paulis.expectations(apply(Paulis.matrix(Paulis.label(in, n))));
      for (int k = 0; k < paulis; k++) {
        x[k * paulis + in] = out[k] / (1 << n);
      }
    }
    return Channel.ofCoordinates(n, n, x);
  }

  /** Λ(ρ) for the {@link #process}. */
  public ComplexMatrix apply(ComplexMatrix rho) {
    return run(rho, false);
  }

  /**
   * What becomes of a deviation matrix in the units of {@link Molecule#thermal}. Unlike {@link
   * #apply}, T₁ leads back to that equilibrium.
   */
  public ComplexMatrix evolveDeviation(ComplexMatrix deviation) {
    return run(deviation, relaxing);
  }

  private ComplexMatrix run(ComplexMatrix start, boolean recovering) {
    int d = 1 << molecule.size();
    if (start.rows() != d || start.cols() != d) {
      throw new BadInputException(
          "the matrix is " + start.shape() + ", but the molecule has " + d + " states");
    }
    Evolution state = new Evolution(molecule, offsets, start);
    for (Step step : steps) {
      state.apply(step, relaxing);
      if (recovering && step instanceof Step.Delay delay) {
        state.recover(delay.seconds());
      }
    }
    return state.matrix();
  }

  private double coupling(int a, int b) {
    if (molecule.coupling(a, b) == 0) {
      throw new BadInputException(
          "spins " + a + " and " + b + " are not coupled; choose a pair that is");
    }
    return molecule.coupling(a, b);
  }

  private List<Integer> known(int[] spins) {
    IntStream.of(spins).forEach(molecule::bit);
    return IntStream.of(spins).boxed().toList();
  }

  private PulseSequence then(Step step) {
    if (steps.size() == MOST_STEPS) {
      throw new BadInputException("a sequence has at most " + MOST_STEPS + " steps");
    }
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new PulseSequence(molecule, longer, offsets, relaxing);
  }
}
