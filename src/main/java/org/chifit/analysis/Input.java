package org.chifit.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.design.Subsystem;
import org.chifit.estimate.Calibration;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.MeasuredReadout;
import org.chifit.experiment.Relabelling;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.io.Designs;
import org.chifit.io.Devices;
import org.chifit.io.ResultFile;
import org.chifit.io.Targets;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.verdict.Evidence;
import org.chifit.verdict.ZPhases;
import org.jspecify.annotations.Nullable;

/** The data and the target as the options prepare them, and the estimators that fit them. */
@Internal
public final class Input {
  private final Options options;
  private final Dataset data;
  private final @Nullable Target target;

  /** The rotations of {@code --up-to z-phases}, which the target includes. */
  final @Nullable ZPhases phases;

  final Evidence.Reading reading;

  private final List<String> ambiguities = new ArrayList<>();
  private final List<Integer> kept = new ArrayList<>();

  /** The noise of a prepared value over that of a value as it was given. */
  private double noiseGain = 1;

  Input(Dataset given, Options options) {
    this.options = options;
    // The device comes first, since it describes all the qubits that were measured.
    Dataset prepared = setUp(reduced(withDevice(relabelled(given))));
    Target named = target(options, prepared);
    phases = phases(named, prepared);
    this.target = phases == null ? named : phases.target();
    this.data =
        phases == null
            ? prepared
            : prepared.withNotes(
                List.of(
                    "The target is followed by rotations about Z of "
                        + phases.words()
                        + ", which were fitted. The interval takes them as given."));
    reading =
        new Evidence.Reading(options.relabelling(), given.parts(), kept.isEmpty(), phases != null);
  }

  /** Reads and merges the files, and prepares their data. */
  public static Input read(List<Path> files, Options options) {
    return new Input(Datasets.read(files, options.reading()), options);
  }

  private @Nullable ZPhases phases(@Nullable Target named, Dataset prepared) {
    String freedom = options.get(Flag.UP_TO);
    if (freedom == null) {
      return null;
    }
    if (!freedom.equalsIgnoreCase("z-phases") || named == null) {
      throw new BadInputException(
          named == null
              ? "--up-to needs a --target"
              : "--up-to takes z-phases, not \"" + freedom + "\"");
    }
    Estimator plain = Estimator.of(Method.defaultFor(prepared)).solver(options.solver());
    String trace = options.get(Flag.TRACE);
    plain = trace == null ? plain : plain.trace(TraceCondition.parse(trace));
    Estimator followed = new Watch(options).follow(plain, "");
    Fit<Channel> fit =
        prepared.hasPasses()
            ? new PassPlan(prepared, options).fit(followed, named).fit()
            : followed.fit(prepared);
    return ZPhases.nearest(named, fit.channel());
  }

  /** A device that came with the data, as a mitigated experiment's does, follows the qubits. */
  private Dataset relabelled(Dataset given) {
    Relabelling change = options.relabelling();
    Dataset changed = change.apply(given);
    Device own = given.device().orElse(null);
    if (own == null || options.get(Flag.CALIBRATION) != null || options.get(Flag.DEVICE) != null) {
      return changed;
    }
    if (change.flipped() || change.bitsReversed() != change.labelsReversed()) {
      throw new BadInputException(
          "the data bring their own calibration, which --bit-order and --flip-outcomes do not"
              + " reach; give its file as --calibration too");
    }
    return change.labelsReversed()
        ? changed.withDevice(own.keep(reversed(own.inputQubits()), reversed(own.outputQubits())))
        : changed;
  }

  private static int[] reversed(int qubits) {
    return IntStream.range(0, qubits).map(qubit -> qubits - 1 - qubit).toArray();
  }

  private Dataset setUp(Dataset plain) {
    String qubits = options.get(Flag.GATE_ON);
    String herald = options.get(Flag.HERALD);
    Dataset placed =
        qubits == null
            ? plain
            : BadInputException.within(
                "--gate-on " + qubits, () -> plain.withGateOn(Designs.qubits(qubits)));
    if (plain.isDetector() && options.get(Flag.TARGET) != null) {
      throw new BadInputException("a detector has effects and no fidelity; leave --target out");
    }
    return herald == null
        ? placed
        : BadInputException.within("--herald", () -> placed.withHerald(herald.strip()));
  }

  private Dataset withDevice(Dataset given) {
    String name = options.get(Flag.DEVICE);
    Path file = options.get(Flag.CALIBRATION);
    Path matrix = options.get(Flag.ASSIGNMENT);
    String trueOutcomes = options.get(Flag.TRUE_OUTCOMES, "");
    if (matrix != null) {
      if (file != null) {
        throw new BadInputException("--assignment gives what --calibration estimates; drop one");
      }
      int in = given.inputQubits();
      int out = given.outputQubits();
      Device known = name == null ? Device.ideal(in, out) : Devices.read(name, in, out);
      Device device = Devices.withAssignment(known, matrix, trueOutcomes, options.relabelling());
      return BadInputException.within("--assignment " + matrix, () -> given.withDevice(device));
    }
    if (!trueOutcomes.isEmpty()) {
      throw new BadInputException(
          "--true-outcomes describes the matrix of --assignment; give that too");
    }
    if (file != null) {
      return calibrated(given, file, name);
    }
    if (name == null) {
      return given;
    }
    for (Path stored : OutputFiles.namedBy(name)) {
      if (ResultFile.isStored(stored)) {
        return BadInputException.within("--device", () -> detected(given, stored));
      }
    }
    Device device = Devices.read(name, given.inputQubits(), given.outputQubits());
    return BadInputException.within("--device " + name, () -> given.withDevice(device));
  }

  private Dataset detected(Dataset given, Path stored) {
    Dataset read = MeasuredReadout.of(given, ResultFile.readEffects(stored));
    if (options.get(Flag.KEEP) != null) {
      throw new BadInputException("a measured detector does not go with --keep; drop one");
    }
    List<String> flags = options.relabelling().flags();
    return flags.isEmpty()
        ? read
        : read.withWarnings(
            List.of(
                "The detector is taken as it was stored, without "
                    + String.join(" ", flags)
                    + ". Its own table must be in chifit's conventions."));
  }

  private Dataset calibrated(Dataset given, Path file, @Nullable String name) {
    // A calibration has the laboratory's conventions too, but counts of its own size.
    Dataset counts =
        options.relabelling().unscaled().apply(Datasets.readCalibration(file, options.reading()));
    int width = counts.outputQubits();
    Device known = name == null ? Device.ideal(width, width) : Devices.read(name, width, width);
    try {
      if (!counts.isCounted() && counts.kind().isCounted()) {
        throw new BadInputException("a calibration needs counts, or probabilities with shots");
      }
      if (counts.hasInvertedOutcomes()) {
        throw new BadInputException(
            "a calibration cannot have a pulse such as Y90 or X180 in measure, which exchanges 0 and 1; leave those rows out");
      }
      Calibration calibration = Calibration.of(counts, known);
      ambiguities.addAll(calibration.ambiguities());
      return given
          .withDevice(calibration.device())
          .withWarnings(calibration.warnings())
          .withNotes(counts.notes());
    } catch (BadInputException e) {
      throw e.at("--calibration " + file + (name == null ? "" : " --device " + name));
    }
  }

  private Dataset reduced(Dataset whole) {
    String keep = options.get(Flag.KEEP);
    String others = options.get(Flag.OTHERS);
    if (keep == null) {
      if (others != null) {
        throw new BadInputException("--others needs --keep, which says who the others are");
      }
      return whole;
    }
    try {
      for (String word : keep.split(",", -1)) {
        kept.add(Integer.valueOf(word.strip()));
      }
      Subsystem part = Subsystem.of(kept.stream().mapToInt(Integer::intValue).toArray());
      noiseGain = part.noiseGain(whole);
      return whole.eachPass(
          (others == null ? part : part.given(ProductState.parse(others)))::reduce);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--keep takes qubit numbers such as 1,2, not \"" + keep + "\"", e);
    } catch (BadInputException e) {
      throw e.at("--keep " + keep + (others == null ? "" : " --others " + others));
    }
  }

  private static @Nullable Target target(Options options, Dataset data) {
    String name = options.get(Flag.TARGET);
    Target given = options.targetInMemory();
    if (name == null) {
      return null;
    }
    return given == null
        ? Targets.read(name, data.inputQubits(), data.outputQubits())
        : Targets.sized(given, name, data.inputQubits(), data.outputQubits());
  }

  /** The data to fit. */
  public Dataset data() {
    return data;
  }

  /** The target, of the data's widths, or null if none is set. */
  public @Nullable Target target() {
    return target;
  }

  /** The noise of a prepared value, or null; {@code --noise} gives that of one in the files. */
  public @Nullable Double noise() {
    Double given = options.get(Flag.NOISE);
    return given == null ? null : given * noiseGain;
  }

  /** What a calibration could not tell apart. */
  List<String> ambiguities() {
    return ambiguities;
  }

  /** The qubits of {@code --keep}, or none. */
  List<Integer> kept() {
    return kept;
  }

  /** The method and basis that the options name or the data suggest, with their settings. */
  Estimator estimator() {
    String name = options.get(Flag.METHOD);
    Method method = name == null ? Method.defaultFor(data) : Method.parse(name);
    return configured(Estimator.of(method).basis(basis(method)));
  }

  private OperatorBasis basis(Method method) {
    boolean sparse =
        method == Method.COMPRESSED_SENSING && target instanceof Unitary && data.register() == null;
    if (!Options.isErrorBasis(options.get(Flag.BASIS, sparse ? "pauli-error" : "pauli"))) {
      return OperatorBasis.pauli();
    }
    if (target instanceof Unitary gate) {
      return OperatorBasis.pauliError(gate);
    }
    throw new BadInputException(
        "--basis pauli-error needs a unitary gate as --target; name one, or leave --basis out");
  }

  /** This estimator with the settings that hold for any method. */
  public Estimator configured(Estimator plain) {
    Double sigma = noise();
    String trace = options.get(Flag.TRACE);
    String epsilon = options.get(Flag.EPSILON);
    Integer rank = options.get(Flag.RANK);
    Double weight = options.get(Flag.SPARSE_WEIGHT);
    Estimator estimator = sigma == null ? plain : plain.noise(sigma);
    estimator = trace == null ? estimator : estimator.trace(TraceCondition.parse(trace));
    estimator = epsilon == null ? estimator : bounded(estimator, epsilon);
    estimator = rank == null ? estimator : estimator.maxRank(rank);
    return weight == null ? estimator : estimator.sparseWeight(weight);
  }

  private static Estimator bounded(Estimator estimator, String epsilon) {
    try {
      return epsilon.equalsIgnoreCase("min")
          ? estimator.leastEpsilon()
          : estimator.epsilon(Flag.decimal(epsilon));
    } catch (NumberFormatException e) {
      throw new BadInputException("--epsilon takes a number or min, not \"" + epsilon + "\"", e);
    }
  }
}
