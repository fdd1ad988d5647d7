package org.chifit.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.Vectors;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Kraus;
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
   * NoiseModel#truth} and one product with Φ. Where the design has passes, the truth is repeated,
   * while the errors of preparation and read-out act once.
   */
  public static Simulation run(Target ideal, Design design, NoiseModel noise, long seed) {
    design.requireWidths(ideal);
    Dataset configurations = plain(design);
    Channel truth = noise.truth(ideal, seed);
    return observe(truth, truth, configurations, noise, seed);
  }

  private static Dataset plain(Design design) {
    Dataset configurations = design.configurations();
    if (configurations.register() != null) {
      throw new BadInputException(
          "the design has heralds or no basis; say what makes them, with --instrument or --detector");
    }
    return configurations;
  }

  /**
   * As {@link #run}, with a mid-circuit measurement after the gate and its errors. The outcome of
   * effect E is recorded as the herald, and leaves √E·ρ·√E. The truth is the sum of the branches.
   */
  @Internal
  public static Simulation heralded(
      Target ideal, Povm instrument, Design design, NoiseModel noise, long seed) {
    design.requireWidths(ideal);
    int width = ideal.outputQubits();
    if (design.hasPasses()) {
      throw new BadInputException(
          "an instrument has one herald, so it cannot be repeated; leave out --instrument or the passes");
    }
    if (design.kind() != DataKind.COUNTS || instrument.qubits() != width) {
      throw new BadInputException(
          "an instrument needs counts, and a read-out of the target's "
              + Text.count(width, "qubit"));
    }
    List<String> values = outcomes(instrument);
    Dataset configurations =
        rebuilt(design.configurations(), row -> withHerald((Counts) row, values));
    Measurements.requireFittable(configurations.measurements().get(0));
    Channel gate = noise.truth(ideal, seed);
    int register = configurations.fittedQubits() - width;
    double[] sum = new double[gate.coordinates().length];
    double[] whole = new double[sum.length << (2 * register)];
    for (int value = 0; value < values.size(); value++) {
      Channel branch = gate.andThen(Kraus.of(List.of(instrument.effect(value).sqrt())).channel());
      State mark =
          State.of(
              ProductState.parse(Integer.toBinaryString((1 << register) | value).substring(1)));
      Vectors.add(1, branch.coordinates(), sum);
      Vectors.add(1, branch.tensor(mark).coordinates(), whole);
    }
    return observe(
        Channel.ofCoordinates(gate.inputQubits(), width, sum),
        Channel.ofCoordinates(gate.inputQubits(), width + register, whole),
        configurations,
        noise,
        seed);
  }

  private static List<String> outcomes(Povm readout) {
    return IntStream.range(0, readout.outcomes()).mapToObj(readout::digits).toList();
  }

  private static Povm readout(Counts setting) {
    Povm own = setting.povm();
    return own != null ? own : Povm.pauli(setting.basis());
  }

  private static Counts withHerald(Counts setting, List<String> values) {
    Povm own = readout(setting);
    if (!own.register().isEmpty() && !own.register().equals(values)) {
      throw new BadInputException(
          "the design's heralds are "
              + own.register()
              + ", but the instrument's are "
              + values
              + "; remove the design's herald column");
    }
    Povm all = own.register().isEmpty() ? own.withRegister(values) : own;
    return Counts.of(setting.input(), all, new double[all.slots()], 1);
  }

  /** The counts of a design with one read-out, as the tomography of that read-out. */
  @Internal
  public Dataset asDetector() {
    Povm register = Povm.NONE.withRegister(outcomes(readout((Counts) data.measurements().get(0))));
    return rebuilt(
            data, row -> Counts.of(row.input(), register, ((Counts) row).counts(), row.precision()))
        .withNotes(NOTES);
  }

  private static Dataset rebuilt(Dataset data, UnaryOperator<Measurement> change) {
    return placedAs(data, data.measurements().stream().map(change).toList());
  }

  /** These rows with the design's bystanders, and with none of its notes. */
  private static Dataset placedAs(Dataset design, List<Measurement> rows) {
    int[] gateOn = Design.gateOn(design);
    return gateOn.length == 0 ? Dataset.of(rows) : Dataset.of(rows).withGateOn(gateOn);
  }

  /**
   * Measures a truth as it is: only the model's preparation, read-out and scatter apply. With
   * another seed, this repeats an experiment on the same process.
   */
  public static Simulation measure(Target truth, Design design, NoiseModel noise, long seed) {
    design.requireWidths(truth);
    return observe(truth.channel(), truth.channel(), plain(design), noise, seed);
  }

  /**
   * The counts of a calibration on the model's device: each computational state, read in Z with no
   * gate between, for the model's shots. Above six qubits only all 0 and all 1 are prepared. Its
   * noise is independent of all else that this seed decides.
   */
  public static Dataset calibration(int qubits, NoiseModel noise, long seed) {

    NoiseModel counted = noise.withShots(noise.shots().orElse(NoiseModel.DEFAULT_SHOTS));
    String basis = "Z".repeat(qubits);
    int outcomes = 1 << qubits;
    int step = qubits <= WHOLE_CALIBRATION_QUBITS ? 1 : outcomes - 1;
    List<Measurement> settings = new ArrayList<>();
    for (int bits = 0; bits < outcomes; bits += step) {
      ProductState input = ProductState.parse(Integer.toBinaryString(outcomes | bits).substring(1));
      settings.add(new Counts(input, basis, new double[outcomes], 1));
    }
    Device device = new Tilts(noise, seed).readAtOnce(qubits, settings);
    Scatter scatter =
        new Scatter(
            NoiseLaw.of(Dataset.of(settings)),
            counted,
            Channel.identity(1),
            device,
            Streams.CALIBRATION.of(seed));
    settings.replaceAll(setting -> scatter.draw(setting, device.readings(setting.input(), basis)));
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

  /** The whole is the truth with the register of a herald, if there is one. */
  private static Simulation observe(
      Channel truth, Channel whole, Dataset configurations, NoiseModel given, long seed) {
    List<String> warnings = new ArrayList<>();
    NoiseModel noise = applicable(given, configurations, warnings);
    List<Measurement> all = configurations.measurements();
    int bystanders = all.get(0).input().qubits() - truth.inputQubits();
    if (noise.has(Effect.READOUT_TILT) && !configurations.setup().gateOn().isEmpty()) {
      throw new BadInputException(
          "the noise model's readoutTilt does not go with --gate-on; drop one");
    }
    Tilts tilts = new Tilts(noise, seed);
    Device device =
        tilts.device(truth.inputQubits() + bystanders, truth.outputQubits() + bystanders, all);
    UniformRandomProvider random = Streams.VALUES.of(seed);
    SortedMap<Integer, Dataset> runs = configurations.byPasses();
    runs.replaceAll(
        (passes, run) -> {
          Channel repeated = repeated(truth, passes);
          Scatter scatter = new Scatter(NoiseLaw.of(run), noise, repeated, device, random);
          List<Measurement> drawn = new ArrayList<>(run.size());
          for (int start = 0; start < run.size(); start += BATCH) {
            Dataset batch =
                run.subset(IntStream.range(start, Math.min(run.size(), start + BATCH)).toArray());
            double[][] means = means(batch, passes == 1 ? whole : repeated, device, tilts);
            for (int k = 0; k < batch.size(); k++) {
              drawn.add(scatter.draw(withBackground(batch.measurements().get(k), noise), means[k]));
            }
          }
          return placedAs(run, drawn);
        });
    Dataset data = Dataset.ofPasses(runs).withNotes(NOTES);
    return new Simulation(noise.leaks() ? data.withLeakage() : data, truth, noise, warnings);
  }

  /** The means of each row. Rows whose read-outs are tilted alike share one product with Φ. */
  private static double[][] means(Dataset batch, Channel channel, Device device, Tilts tilts) {
    double[][] means = new double[batch.size()][];
    IntStream.range(0, batch.size())
        .boxed()
        .collect(Collectors.groupingBy(k -> tilts.readOut(batch.measurements().get(k))))
        .forEach(
            (readOut, rows) -> {
              Dataset alike = batch.subset(rows.stream().mapToInt(Integer::intValue).toArray());
              double[] all =
                  CoefficientMatrix.on(alike, device)
                      .apply(tilts.before(readOut, channel).coordinates());
              int each = all.length / rows.size();
              for (int k = 0; k < rows.size(); k++) {
                means[rows.get(k)] = Arrays.copyOfRange(all, k * each, (k + 1) * each);
              }
            });
    return means;
  }

  /** The gate so many times in a row, by repeated squaring. */
  private static Channel repeated(Channel gate, int passes) {
    if (passes <= 1) {
      return passes == 1 ? gate : Channel.identity(gate.inputQubits());
    }
    Channel half = repeated(gate, passes / 2);
    return passes % 2 == 0 ? half.andThen(half) : half.andThen(half).andThen(gate);
  }

  /** The model's background replaces that of the design. */
  private static Measurement withBackground(Measurement row, NoiseModel noise) {
    return noise.background() > 0 && row instanceof ProjectorCount count
        ? new ProjectorCount(row.input(), count.projector(), 0, 1, noise.background())
        : row;
  }

  /** The model without what these data cannot have, and with the shots that they need. */
  private static NoiseModel applicable(NoiseModel given, Dataset design, List<String> warnings) {
    DataKind kind = design.kind();
    boolean counted = kind.isCounted();
    if (given.leaks() && kind != DataKind.COUNTS) {
      // It is part of the truth, so it cannot be left out for some designs only.
      throw new BadInputException(
          "the noise model's leakage needs counts, since "
              + kind.label()
              + " have no outcome for it");
    }
    NoiseModel noise = given;
    for (Effect effect : Effect.values()) {
      boolean applies =
          switch (effect) {
            case PREPARATION, PREPARATION_TILT -> design.inputQubits() > 0;
            case MISREAD_0, MISREAD_1 -> !kind.isEnsemble();
            case GAUSSIAN -> !counted;
            default -> true;
          };
      if (given.has(effect) && !applies) {
        noise = noise.with(effect, 0);
        warnings.add(
            leftOut(
                effect.key(),
                effect == Effect.PREPARATION || effect == Effect.PREPARATION_TILT
                    ? "states"
                    : kind.label()));
      }
    }
    if (noise.background() > 0 && !kind.hasUnknownFlux()) {
      noise = noise.withBackground(0);
      warnings.add(leftOut("background", kind.label()));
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
