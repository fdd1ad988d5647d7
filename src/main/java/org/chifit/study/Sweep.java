package org.chifit.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.batch.Runner;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Asks how few data would do: for each size, random subsets are fitted by every method on every
 * solver. A subset depends only on the seed, its size and its trial. Immutable.
 *
 * <pre>{@code
 * SweepResult result =
 *     Sweep.of(data, Gates.CNOT, 1).methods("cs-peb", "ls-pb").sizes(20, 44).run(Runner.threads());
 * double overlap = result.point("cs-peb", 44).overlap().mean();
 * }</pre>
 */
public final class Sweep {
  /** Set only between copying and publishing. An empty collection stands for the default. */
  static final class Options {
    Map<String, Estimator> methods = new LinkedHashMap<>();
    Map<String, Solver> solvers = new LinkedHashMap<>();
    List<Integer> sizes = List.of();
    int trials = 50;
    SweepUnit unit = SweepUnit.ROWS;
    double noise = Double.NaN;
    @Nullable Target truth;
    @Nullable NoiseLevel estimated;
  }

  private final Dataset data;
  private final Target target;
  private final long seed;
  private final Options options;

  private Sweep(Dataset data, Target target, long seed, Options options) {
    this.data = data;
    this.target = target;
    this.seed = seed;
    this.options = options;
  }

  /** Fifty trials of the {@link #defaultMethods}, by rows, at up to twelve sizes. */
  public static Sweep of(Dataset data, Target target, long seed) {
    requireWidths("target", target, data);
    return new Sweep(data, target, seed, new Options());
  }

  private Sweep with(Consumer<Options> change) {
    Options next = new Options();
    next.methods.putAll(options.methods);
    next.solvers.putAll(options.solvers);
    next.sizes = options.sizes;
    next.trials = options.trials;
    next.unit = options.unit;
    next.noise = options.noise;
    next.truth = options.truth;
    next.estimated = options.estimated;
    change.accept(next);
    return new Sweep(data, target, seed, next);
  }

  /** Adds methods by the names that {@link #estimator} takes. */
  public Sweep methods(String... names) {
    Sweep sweep = this;
    for (String name : names) {
      sweep = sweep.method(name, estimator(name));
    }
    return sweep;
  }

  /** Adds a method with its own settings, under a name of the caller's choice. */
  public Sweep method(String name, Estimator estimator) {
    requireNew("method", name, options.methods);
    return with(next -> next.methods.put(name, estimator));
  }

  /** Adds a solver on which every method runs. With none, each method keeps its own. */
  public Sweep solver(String name, Solver solver) {
    requireNew("solver", name, options.solvers);
    return with(next -> next.solvers.put(name, solver));
  }

  /** The numbers of units in a subset. */
  public Sweep sizes(int... sizes) {
    return with(next -> next.sizes = Arrays.stream(sizes).boxed().toList());
  }

  /** The number of subsets of each size. */
  public Sweep trials(int trials) {
    return with(next -> next.trials = trials);
  }

  /** What is drawn. */
  public Sweep by(SweepUnit unit) {
    return with(next -> next.unit = unit);
  }

  /**
   * The standard deviation of each real equation, from which each subset's ε follows. Where neither
   * this, a method's own settings nor the data give it, it is estimated once from all the data.
   */
  public Sweep noise(double sigma) {
    if (!(sigma >= 0 && Double.isFinite(sigma))) {
      throw new BadInputException("the noise σ must be finite and not negative, not " + sigma);
    }
    return with(next -> next.noise = sigma);
  }

  /** The process or state behind simulated data, so that true errors are reported. */
  public Sweep truth(Target truth) {
    requireWidths("truth", truth, data);
    return with(next -> next.truth = truth);
  }

  /** Keeps the σ that an earlier run estimated, since another release might round it otherwise. */
  @Internal
  public Sweep resuming(SweepPlan earlier) {
    NoiseLevel level = new NoiseLevel(earlier.noise(), earlier.noiseSource());
    return with(next -> next.estimated = level.isEstimated() ? level : null);
  }

  /** The number of units in the data, which is the largest size. */
  public int available() {
    return new Pool(SweepSetup.drawn(data, options.unit), options.unit).size();
  }

  /**
   * Runs every fit.
   *
   * @throws BadInputException if a size is out of range, or a method cannot take the data
   */
  public SweepResult run(Runner runner) {
    return run(runner, (done, all) -> {});
  }

  /** Follows a sweep on the thread that started it, and may stop it. */
  @FunctionalInterface
  public interface Progress {
    /** Called after each fit. */
    void update(int done, int all);

    /** Whether to stop now, with the fits so far. */
    default boolean stopRequested() {
      return false;
    }
  }

  /** Runs until every fit is done or a stop is requested. */
  public SweepResult run(Runner runner, Progress progress) {
    SweepTask task = task();
    int[] indices = task.plan().indices();
    Map<Integer, SweepFit> fits =
        runner.collect(
            task, indices, done -> progress.update(done, indices.length), progress::stopRequested);
    return SweepResult.of(task.plan(), fits);
  }

  /** The checked and numbered fits, for a caller that keeps a journal or runs a shard. */
  @Internal
  public SweepTask task() {
    Sweep full =
        options.methods.isEmpty() ? methods(defaultMethods().toArray(String[]::new)) : this;
    return SweepSetup.task(data, target, seed, full.options);
  }

  /**
   * For a gate {@code cs-peb}, {@code cs-pb}, {@code ls-peb} and {@code ls-pb}; otherwise the
   * data's default method, with {@code trace-min} for a state and {@code cs} for a map.
   */
  @Internal
  public List<String> defaultMethods() {
    if (target instanceof Unitary && data.register() == null) {
      return List.of("cs-peb", "cs-pb", "ls-peb", "ls-pb");
    }
    Method plain =
        options.unit == SweepUnit.PAULIS ? Method.LEAST_SQUARES : Method.defaultFor(data);
    return List.of(plain.label(), data.inputQubits() == 0 ? "trace-min" : "cs");
  }

  /**
   * A {@link Method}'s label, followed by {@code -peb} for the target's Pauli-error basis or {@code
   * -pb} for the Pauli basis. Plain {@code cs} takes the Pauli-error basis of a target gate.
   */
  @Internal
  public static Estimator estimator(String name, Target target) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    String label = lower.replaceFirst("-pe?b$", "");
    List<String> labels = Stream.of(Method.values()).map(Method::label).toList();
    if (!labels.contains(label)) {
      throw new BadInputException(
          "unknown method \""
              + name
              + "\"; choose cs-peb, cs-pb, ls-peb, ls-pb, "
              + String.join(", ", labels));
    }
    Estimator estimator = Estimator.of(Method.parse(label));
    if (target instanceof Unitary gate && (lower.endsWith("-peb") || lower.equals("cs"))) {
      return estimator.basis(OperatorBasis.pauliError(gate));
    }
    if (lower.endsWith("-peb")) {
      throw new BadInputException(
          name + " needs a gate as the target, for its Pauli-error basis; use " + label);
    }
    return estimator;
  }

  /** The same for these data. A herald's register has no Pauli-error basis. */
  @Internal
  public Estimator estimator(String name) {
    if (data.register() == null) {
      return estimator(name, target);
    }
    if (name.strip().toLowerCase(Locale.ROOT).endsWith("-peb")) {
      throw new BadInputException(
          name + ": heralded data have no Pauli-error basis; leave -peb out");
    }
    return estimator(name, target.channel());
  }

  private static void requireNew(String kind, String name, Map<String, ?> known) {
    if (known.containsKey(name)) {
      throw new BadInputException("the " + kind + " " + name + " is named twice; keep one");
    }
  }

  private static void requireWidths(String role, Target other, Dataset data) {
    if (other.inputQubits() != data.inputQubits() || other.outputQubits() != data.outputQubits()) {
      throw new BadInputException(
          "the " + role + " is " + other.channel() + ", but the data are " + data);
    }
  }
}
