package org.chifit.simulate;

import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/**
 * Simulated data with the process or state behind them. Immutable.
 *
 * <pre>{@code
 * Design design = Design.of(2, ReadoutSet.all(DataKind.COUNTS, 2)).sampleSettings(40, seed);
 * NoiseModel noise = NoiseModel.NONE.with(Effect.DAMPING, 0.02).withShots(500);
 * Dataset data = Simulation.run(Gates.CNOT, design, noise, seed).data();
 * }</pre>
 */
public final class Simulation {
  /** Φ is built for this many rows at a time: one row of ten qubits can take 12 kB of it. */
  private static final int BATCH = 2048;

  private static final List<String> NOTES = List.of("The data are simulated.");

  /** Up to here a calibration prepares every computational state. */
  private static final int WHOLE_CALIBRATION_QUBITS = 6;

  private final Dataset data;
  private final Channel truth;
  private final NoiseModel noise;
  private final List<String> warnings;

  private Simulation(Dataset data, Channel truth, NoiseModel noise, List<String> warnings) {
    this.data = data;
    this.truth = truth;
    this.noise = noise;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Measures the ideal gate, channel or state under a noise model. The same arguments give the same
   * numbers, and the truth does not depend on the design. The cost is that of {@link
   * NoiseModel#truth} and one product with Φ.
   */
  public static Simulation run(Target ideal, Design design, NoiseModel noise, long seed) {
    design.requireWidths(ideal);
    Dataset configurations = design.configurations();
    return observe(noise.truth(ideal, seed), configurations, noise, seed);
  }

  /**
   * Measures a truth as it is: only the model's preparation, read-out and scatter apply. With
   * another seed, this repeats an experiment on the same process.
   */
  public static Simulation measure(Target truth, Design design, NoiseModel noise, long seed) {
    design.requireWidths(truth);
    return observe(truth.channel(), design.configurations(), noise, seed);
  }

  /**
   * The counts of a calibration on the model's device: each computational state, read in Z with no
   * gate between, for the model's shots. Above six qubits only all 0 and all 1 are prepared. Its
   * noise is independent of all else that this seed decides.
   */
  public static Dataset calibration(int qubits, NoiseModel noise, long seed) {
    Device device = noise.device(qubits, qubits);
    NoiseModel counted = noise.withShots(noise.shots().orElse(NoiseModel.DEFAULT_SHOTS));
    String basis = "Z".repeat(qubits);
    int outcomes = 1 << qubits;
    int step = qubits <= WHOLE_CALIBRATION_QUBITS ? 1 : outcomes - 1;
    List<Measurement> settings = new ArrayList<>();
    for (int bits = 0; bits < outcomes; bits += step) {
      ProductState input = ProductState.parse(Integer.toBinaryString(outcomes | bits).substring(1));
      settings.add(new Counts(input, basis, new double[outcomes], 1));
    }
    Scatter scatter =
        new Scatter(
            NoiseLaw.of(Dataset.of(settings)),
            counted,
            Channel.identity(1),
            device,
            Streams.CALIBRATION.of(seed));
    settings.replaceAll(
        setting -> scatter.draw(setting, device.readings(setting.input(), basis), 0));
    return Dataset.of(settings).withNotes(NOTES);
  }

  /** A gate from the Haar measure, independent of all else that this seed decides. */
  public static Unitary randomGate(int qubits, long seed) {
    if (qubits > Dataset.MAX_QUBITS / 2) {
      throw new BadInputException("a gate may have at most " + Dataset.MAX_QUBITS / 2 + " qubits");
    }
    return RandomOperators.unitary(qubits, Streams.TARGET.of(seed));
  }

  /** A pure state from the Haar measure, independent of all else that this seed decides. */
  public static State randomState(int qubits, long seed) {
    return RandomOperators.state(qubits, 1, Streams.TARGET.of(seed));
  }

  private static Simulation observe(
      Channel truth, Dataset configurations, NoiseModel given, long seed) {
    List<String> warnings = new ArrayList<>();
    NoiseModel noise = applicable(given, configurations, warnings);
    Device device = noise.device(truth.inputQubits(), truth.outputQubits());
    double[] coordinates = truth.coordinates();
    Scatter scatter =
        new Scatter(NoiseLaw.of(configurations), noise, truth, device, Streams.VALUES.of(seed));
    List<Measurement> all = configurations.measurements();
    List<Measurement> drawn = new ArrayList<>(all.size());
    for (int start = 0; start < all.size(); start += BATCH) {
      List<Measurement> batch = all.subList(start, Math.min(all.size(), start + BATCH));
      double[] means = CoefficientMatrix.of(batch, device).apply(coordinates);
      for (int k = 0; k < batch.size(); k++) {
        drawn.add(scatter.draw(batch.get(k), means, k * (means.length / batch.size())));
      }
    }
    return new Simulation(Dataset.of(drawn).withNotes(NOTES), truth, noise, warnings);
  }

  /** The model without what these data cannot have, and with the shots that they need. */
  private static NoiseModel applicable(NoiseModel given, Dataset design, List<String> warnings) {
    DataKind kind = design.kind();
    boolean counted = kind.isCounted();
    NoiseModel noise = given;
    for (Effect effect : Effect.values()) {
      boolean applies =
          switch (effect) {
            case PREPARATION -> design.inputQubits() > 0;
            case MISREAD_0, MISREAD_1 -> !kind.isEnsemble();
            case GAUSSIAN -> !counted;
            default -> true;
          };
      if (given.has(effect) && !applies) {
        noise = noise.with(effect, 0);
        warnings.add(leftOut(effect.key(), effect == Effect.PREPARATION ? "states" : kind.label()));
      }
    }
    if (kind.isEnsemble() && noise.shots().isPresent()) {
      noise = noise.withoutShots();
      warnings.add(leftOut("shots", kind.label()));
    }
    return counted ? noise.withShots(noise.shots().orElse(NoiseModel.DEFAULT_SHOTS)) : noise;
  }

  private static String leftOut(String key, String what) {
    return "The noise model's " + key + " does not apply to " + what + " and was left out.";
  }

  /** The data, with a note that they are simulated and with no sigma. */
  public Dataset data() {
    return data;
  }

  /** The process or state that was measured, without errors of preparation and read-out. */
  public Channel truth() {
    return truth;
  }

  /** The model as far as it applies to this kind of data. */
  public NoiseModel noise() {
    return noise;
  }

  /** The parts of the model that were left out, in plain words. */
  public List<String> warnings() {
    return warnings;
  }
}
