package org.chifit.simulate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chifit.BadInputException;
import org.chifit.experiment.Device;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.Target;

/**
 * What separates an experiment from its ideal. Errors of the process act after the ideal gate or
 * state, in the order of {@link Effect}, and are part of the {@linkplain #truth truth}. Errors of
 * preparation and read-out, and the scatter of the values, are in the data only. Immutable.
 */
public final class NoiseModel {
  /** No errors, and no scatter but the {@link #DEFAULT_SHOTS} of counts and projectors. */
  public static final NoiseModel NONE =
      new NoiseModel(Map.of(), new EnumMap<>(Effect.class), 0, false, new double[1], 0);

  /** The shots of counts and projectors where a model gives none. */
  public static final int DEFAULT_SHOTS = 1000;

  private static final int MOST_SHOTS = 1_000_000_000;

  private final Map<String, Double> coherent;
  private final EnumMap<Effect, double[]> strengths;
  private final int shots;
  private final boolean exact;
  private final double[] leakage;
  private final double background;

  private NoiseModel(
      Map<String, Double> coherent,
      EnumMap<Effect, double[]> strengths,
      int shots,
      boolean exact,
      double[] leakage,
      double background) {
    this.leakage = leakage;
    this.background = background;
    this.coherent = coherent;
    this.strengths = strengths;
    this.shots = shots;
    this.exact = exact;
  }

  /**
   * This model with an effect at another strength: one number, or one for each qubit if the effect
   * acts on each qubit alone.
   */
  public NoiseModel with(Effect effect, double... strength) {
    effect.check(strength);
    EnumMap<Effect, double[]> changed = new EnumMap<>(strengths);
    changed.put(effect, strength.clone());
    if (Arrays.stream(strength).allMatch(value -> value == 0)) {
      changed.remove(effect);
    }
    return new NoiseModel(coherent, changed, shots, exact, leakage, background);
  }

  /**
   * This model with the term θP in its coherent error exp(−i Σ θP/2), which comes before every
   * other error. A label of one letter stands for that Pauli on each qubit.
   */
  public NoiseModel withCoherent(String pauli, double angle) {
    if (Paulis.index(pauli) == 0) {
      throw new BadInputException("\"" + pauli + "\" rotates nothing; give it an X, Y or Z");
    }
    if (!(Math.abs(angle) <= Effect.LARGEST_ANGLE)) {
      throw new BadInputException(
          "the angle of " + pauli + " is " + angle + ", but must be in radians from -2pi to 2pi");
    }
    Map<String, Double> terms = new TreeMap<>(coherent);
    terms.put(pauli, angle);
    return new NoiseModel(
        Collections.unmodifiableMap(terms), strengths, shots, exact, leakage, background);
  }

  /**
   * This model with this many trials for each setting of counts or expectations. For a projector it
   * is the mean count at probability 1.
   */
  public NoiseModel withShots(int trials) {
    if (trials < 1 || trials > MOST_SHOTS) {
      throw new BadInputException("shots must be from 1 to " + MOST_SHOTS + ", not " + trials);
    }
    return new NoiseModel(coherent, strengths, trials, exact, leakage, background);
  }

  /**
   * This model with the probability that a qubit's |1⟩ leaves the two levels, after all other
   * errors of the process: one number, or one for each qubit. The truth then loses trace.
   */
  public NoiseModel withLeakage(double... chances) {
    if (chances.length == 0 || !Arrays.stream(chances).allMatch(p -> p >= 0 && p <= 1)) {
      throw new BadInputException("leakage takes a number from 0 to 1, or one for each qubit");
    }
    return new NoiseModel(coherent, strengths, shots, exact, chances.clone(), background);
  }

  /** This model with this mean number of accidental counts behind each projector. */
  public NoiseModel withBackground(double counts) {
    if (!(counts >= 0 && counts <= MOST_SHOTS)) {
      throw new BadInputException("background must be from 0 to " + MOST_SHOTS + ", not " + counts);
    }
    return new NoiseModel(coherent, strengths, shots, exact, leakage, counts);
  }

  /** This model without scatter: every value is its mean, so counts need not be whole. */
  public NoiseModel exact() {
    return new NoiseModel(coherent, strengths, shots, true, leakage, background);
  }

  /** Whether every value is its mean. */
  public boolean isExact() {
    return exact;
  }

  /** The shots, if any were given. */
  public OptionalInt shots() {
    return shots == 0 ? OptionalInt.empty() : OptionalInt.of(shots);
  }

  /** The strength of an effect as it was given, or a single 0. */
  public double[] strength(Effect effect) {
    return strengths.getOrDefault(effect, new double[1]).clone();
  }

  /**
   * The ideal gate or state followed by the errors of the process. The seed matters to {@link
   * Effect#RANDOM_COHERENT} only. O(n·4^(in + out)), plus O(4^in·8^out) for a coherent error that
   * couples qubits.
   */
  public Channel truth(Target ideal, long seed) {
    return ErrorMaps.truth(this, ideal.channel(), seed);
  }

  /** The model's errors of preparation and read-out, on a register of these widths. */
  public Device device(int inputQubits, int outputQubits) {
    Device device = Device.ideal(inputQubits, outputQubits);
    double[] flips = inputQubits == 0 ? new double[0] : perQubit(Effect.PREPARATION, inputQubits);
    for (int qubit = 0; qubit < inputQubits; qubit++) {
      device = device.withPreparation(qubit, flips[qubit]);
    }
    double[] zero = perQubit(Effect.MISREAD_0, outputQubits);
    double[] one = perQubit(Effect.MISREAD_1, outputQubits);
    for (int qubit = 0; qubit < outputQubits; qubit++) {
      device = device.withMisread(qubit, zero[qubit], one[qubit]);
    }
    return device;
  }

  NoiseModel withoutShots() {
    return new NoiseModel(coherent, strengths, 0, exact, leakage, background);
  }

  Map<String, Double> coherent() {
    return coherent;
  }

  boolean has(Effect effect) {
    return strengths.containsKey(effect);
  }

  boolean leaks() {
    return Arrays.stream(leakage).anyMatch(chance -> chance > 0);
  }

  double[] leakage(int qubits) {
    return perQubit("leakage", leakage, qubits);
  }

  double background() {
    return background;
  }

  /** The strength of an effect on each of these qubits. */
  double[] perQubit(Effect effect, int qubits) {
    return perQubit(effect.key(), strength(effect), qubits);
  }

  private static double[] perQubit(String key, double[] given, int qubits) {
    if (given.length == 1) {
      double[] same = new double[qubits];
      Arrays.fill(same, given[0]);
      return same;
    }
    if (given.length != qubits) {
      throw new BadInputException(
          "the noise model's "
              + key
              + " has "
              + given.length
              + " values for a width of "
              + qubits
              + "; give one value, or one for each qubit");
    }
    return given;
  }

  /** The errors and the scatter in the keys of a model file; {@code none} if there are none. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    coherent.forEach((pauli, angle) -> parts.add("coherent " + pauli + " " + plain(angle)));
    strengths.forEach((effect, values) -> parts.add(effect.key() + listed(values)));
    if (leaks()) {
      parts.add("leakage" + listed(leakage));
    }
    if (background > 0) {
      parts.add("background " + plain(background));
    }
    if (shots > 0) {
      parts.add("shots " + shots);
    }
    if (exact) {
      parts.add("exact values");
    }
    return parts.isEmpty() ? "none" : String.join("; ", parts);
  }

  private static String listed(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> " " + plain(value))
        .collect(Collectors.joining());
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toString();
  }
}
