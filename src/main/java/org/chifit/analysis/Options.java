package org.chifit.analysis;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.batch.Runner;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Relabelling;
import org.chifit.io.LabelFiles;
import org.chifit.io.ReadOptions;
import org.chifit.io.SolverConfigs;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Target;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an {@link Analysis} is told, apart from its data. Immutable: each setting returns
 * new options. What is left unset has the command line's default, and values that do not suit the
 * data or each other are refused by the analysis, before it fits.
 *
 * <pre>{@code
 * Options options = Options.DEFAULT.with(Flag.TARGET, "cnot").with(Flag.NOISE, 0.02);
 * }</pre>
 */
public final class Options {
  private static final Analysis.Listener NOBODY =
      new Analysis.Listener() {
        @Override
        public boolean due() {
          return false;
        }
      };

  /** Nothing is set. */
  public static final Options DEFAULT = new Options(Map.of());

  /** The level of a fidelity interval for which none is given. */
  @Internal public static final double DEFAULT_CONFIDENCE = 0.95;

  /** Each flag's value; and a target, solver or listener in memory, under its class. */
  private final Map<Object, Object> values;

  private Options(Map<Object, Object> values) {
    this.values = values;
  }

  private Options plus(Object key, Object value) {
    Map<Object, Object> next = new HashMap<>(values);
    next.remove(
        key.equals(Flag.TARGET) ? Target.class : key.equals(Flag.SOLVER) ? Solver.class : key);
    next.put(key, Objects.requireNonNull(value));
    return new Options(next);
  }

  /** Sets a flag, in place of any earlier value. */
  public <T> Options with(Flag<T> flag, T value) {
    return plus(flag, flag.usage().type().cast(value));
  }

  /**
   * Sets a flag as it is typed on the command line: {@code with("time-limit", "2.5")}. A flag that
   * has no value there takes {@code "true"} or {@code "false"}.
   *
   * @throws BadInputException if there is no such flag, or the text is not of its type
   */
  public Options with(String flag, String text) {
    return parsed(Flag.named(flag), text);
  }

  private <T> Options parsed(Flag<T> flag, String text) {
    return with(flag, flag.parse(text));
  }

  /** Sets the target to a gate, state or channel in memory, which results call by this name. */
  public Options withTarget(Target intended, String name) {
    return with(Flag.TARGET, name).plus(Target.class, intended);
  }

  /** Sets the back end. Flags such as {@link Flag#TOLERANCE} override its own settings. */
  public Options withSolver(Solver backEnd) {
    return plus(Solver.class, backEnd);
  }

  /** Sets who follows the analysis, and may stop it. */
  public Options withListener(Analysis.Listener follower) {
    return plus(Analysis.Listener.class, follower);
  }

  /** The flag's value, or null if it is unset. */
  @Internal
  public <T> @Nullable T get(Flag<T> flag) {
    return flag.usage().type().cast(values.get(flag));
  }

  <T> T get(Flag<T> flag, T fallback) {
    T value = get(flag);
    return value == null ? fallback : value;
  }

  boolean has(Flag<Boolean> flag) {
    return get(flag, false);
  }

  @Nullable Target targetInMemory() {
    return (Target) values.get(Target.class);
  }

  Analysis.Listener listener() {
    return (Analysis.Listener) values.getOrDefault(Analysis.Listener.class, NOBODY);
  }

  /** What the flags say of the data files. */
  @Internal
  public ReadOptions reading() {
    ReadOptions reading = ReadOptions.DEFAULT.withPygstiGate(get(Flag.PYGSTI_GATE, ""));
    reading = reading.withQiskitExperiment(get(Flag.QISKIT_EXPERIMENT, ""));
    Relabelling conventions = relabelling();
    reading =
        reading.withBitsAgainstLabels(conventions.bitsReversed() != conventions.labelsReversed());
    reading = reading.withLabels(labels()).withDetector(has(Flag.DETECTOR));
    String passes = get(Flag.PASSES);
    reading = passes == null ? reading : reading.withPasses(passes);
    String columns = get(Flag.COLUMNS);
    reading = columns == null ? reading : reading.withColumns(columns);
    String kind = get(Flag.VALUES);
    reading = kind == null ? reading : reading.withValues(kind);
    Integer base = get(Flag.OUTCOME_BASE);
    reading = base == null ? reading : reading.withOutcomeBase(base);
    Integer inputs = get(Flag.QISKIT_INPUTS);
    return inputs == null ? reading : reading.withQiskitInputs(inputs);
  }

  /** The names of {@link Flag#LABELS}, or the built-in ones alone. */
  @Internal
  public Labels labels() {
    Path file = get(Flag.LABELS);
    return file == null ? Labels.NONE : LabelFiles.read(file);
  }

  /** The back end, under the limits that the flags set. */
  @Internal
  public Solver solver() {
    Solver plain =
        values.get(Solver.class) instanceof Solver given
            ? given
            : SolverConfigs.read(get(Flag.SOLVER, Solvers.names().get(0)));
    Settings own = plain.settings();
    return plain.with(
        new Settings(
            get(Flag.TOLERANCE, own.tolerance()),
            get(Flag.MAX_ITERATIONS, own.maxIterations()),
            get(Flag.TIME_LIMIT, own.maxSeconds())));
  }

  /** Where many independent fits run. The caller closes it. */
  @Internal
  public Runner runner() {
    Integer threads = get(Flag.THREADS);
    if (!has(Flag.SPARK)) {
      return threads == null ? Runner.threads() : Runner.threads(threads);
    }
    if (threads != null) {
      throw new BadInputException(
          "--threads does not go with --spark; give the cores to spark-submit instead");
    }
    return Runner.spark();
  }

  /** The files that the flags name. */
  List<Path> files() {
    List<Path> files =
        OutputFiles.namedBy(targetInMemory() == null ? get(Flag.TARGET) : null, get(Flag.DEVICE));
    for (Flag<Path> flag : List.of(Flag.CALIBRATION, Flag.ASSIGNMENT, Flag.LABELS)) {
      Path file = get(flag);
      if (file != null) {
        files.add(file);
      }
    }
    files.addAll(OutputFiles.namedBy(values.containsKey(Solver.class) ? null : get(Flag.SOLVER)));
    return files;
  }

  /** Whether a value of {@code --basis} names the Pauli-error basis, and not the Pauli basis. */
  @Internal
  public static boolean isErrorBasis(String name) {
    boolean error = name.equalsIgnoreCase("pauli-error");
    if (!error && !name.equalsIgnoreCase("pauli")) {
      throw new BadInputException("unknown basis \"" + name + "\"; choose pauli or pauli-error");
    }
    return error;
  }

  /** The change from the conventions of the files to chifit's. */
  @Internal
  public Relabelling relabelling() {
    boolean labels = isRight(Flag.QUBIT_ORDER, false);
    return new Relabelling(
        labels,
        isRight(Flag.BIT_ORDER, labels),
        has(Flag.FLIP_OUTCOMES),
        has(Flag.CONJUGATE),
        get(Flag.SCALE, 1.0));
  }

  private boolean isRight(Flag<String> flag, boolean fallback) {
    String side = get(flag, fallback ? "right" : "left");
    if (!side.equalsIgnoreCase("left") && !side.equalsIgnoreCase("right")) {
      throw new BadInputException(flag + " takes left or right, not \"" + side + "\"");
    }
    return side.equalsIgnoreCase("right");
  }
}
