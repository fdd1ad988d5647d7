package org.chifit.analysis;

import org.chifit.batch.Listener;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.batch.Runner;
import org.chifit.io.OutputFiles;
import org.chifit.io.ReadOptions;
import org.chifit.io.SolverConfigs;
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
  /** Nothing is set. */
  public static final Options DEFAULT = new Options(Map.of(), null, null, null);

  /** The level of a fidelity interval for which none is given. */
  @Internal public static final double DEFAULT_CONFIDENCE = 0.95;

  private final Map<Flag<?>, Object> values;
  private final @Nullable Target target;
  private final @Nullable Solver solver;
  private final Analysis.@Nullable Listener listener;

  private Options(
      Map<Flag<?>, Object> values,
      @Nullable Target target,
      @Nullable Solver solver,
      Analysis.@Nullable Listener listener) {
    this.values = values;
    this.target = target;
    this.solver = solver;
    this.listener = listener;
  }

  /** Sets a flag, in place of any earlier value. */
  public <T> Options with(Flag<T> flag, T value) {
    Map<Flag<?>, Object> next = new HashMap<>(values);
    next.put(flag, flag.type().cast(Objects.requireNonNull(value)));
    return new Options(
        next,
        flag.equals(Flag.TARGET) ? null : target,
        flag.equals(Flag.SOLVER) ? null : solver,
        listener);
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
    Map<Flag<?>, Object> named = with(Flag.TARGET, name).values;
    return new Options(named, Objects.requireNonNull(intended), solver, listener);
  }

  /** Sets the back end. Flags such as {@link Flag#TOLERANCE} override its own settings. */
  public Options withSolver(Solver backEnd) {
    return new Options(values, target, Objects.requireNonNull(backEnd), listener);
  }

  /** Sets who follows the analysis, and may stop it. */
  public Options withListener(Analysis.Listener follower) {
    return new Options(values, target, solver, Objects.requireNonNull(follower));
  }

  /** The flag's value, or null if it is unset. */
  @Internal
  public <T> @Nullable T get(Flag<T> flag) {
    return flag.type().cast(values.get(flag));
  }

  <T> T get(Flag<T> flag, T fallback) {
    T value = get(flag);
    return value == null ? fallback : value;
  }

  boolean has(Flag<Boolean> flag) {
    return get(flag, false);
  }

  @Nullable Target targetInMemory() {
    return target;
  }

  Analysis.@Nullable Listener listener() {
    return listener;
  }

  /** What the flags say of other tools' data files. */
  @Internal
  public ReadOptions reading() {
    ReadOptions reading = ReadOptions.DEFAULT.withPygstiGate(get(Flag.PYGSTI_GATE, ""));
    Integer inputs = get(Flag.QISKIT_INPUTS);
    return inputs == null ? reading : reading.withQiskitInputs(inputs);
  }

  /** The back end, under the limits that the flags set. */
  @Internal
  public Solver solver() {
    Solver plain =
        solver != null ? solver : SolverConfigs.read(get(Flag.SOLVER, Solvers.names().get(0)));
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
        OutputFiles.namedBy(target == null ? get(Flag.TARGET) : null, get(Flag.DEVICE));
    Path calibration = get(Flag.CALIBRATION);
    if (calibration != null) {
      files.add(calibration);
    }
    files.addAll(OutputFiles.namedBy(solver == null ? get(Flag.SOLVER) : null));
    return files;
  }
}
