package org.chifit.analysis;

import static org.chifit.BadInputException.within;

import java.nio.file.Path;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.Correlator;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.report.page.Origin;
import org.chifit.solver.Solver;
import org.chifit.witness.IntervalRule;
import org.jspecify.annotations.Nullable;

/** An analysis before its fit: everything is read, and every option has been checked. */
@Internal
public final class Plan {
  private static final int SUPPORT_RESAMPLES = 100;

  final Options options;
  final Input input;

  /** How many resamples to fit; 0 for no bootstrap. */
  final int resamples;

  final Bootstrap.Kind resampling;
  final @Nullable Stabilisers stabilisers;
  final List<Correlator> correlators;
  private final Estimator estimator;

  /** Null unless the data have passes. */
  private final @Nullable PassPlan passes;

  Plan(Input input, Solver solver, Options options) {
    this.options = options;
    this.input = input;
    passes = input.data().hasPasses() ? new PassPlan(input.data(), options) : null;
    if (passes == null && options.get(Flag.APPARATUS) != null) {
      throw new BadInputException("--apparatus is for data with passes other than 1; leave it out");
    }
    estimator = input.estimator().solver(solver);
    resamples = resamples(options, input.data());
    resampling = Bootstrap.Kind.parse(options.get(Flag.RESAMPLE, "parametric"));
    String generators = options.get(Flag.STABILISERS);
    String paulis = options.get(Flag.CORRELATORS);
    stabilisers =
        generators == null ? null : within("--stabilisers", () -> stabilisers(generators, input));
    correlators =
        paulis == null
            ? List.of()
            : within("--correlators", () -> correlators(paulis, input.data()));
    Double confidence = options.get(Flag.CONFIDENCE);
    if (confidence != null) {
      IntervalRule.requireConfidence(confidence);
      if (options.has(Flag.NO_INTERVAL)) {
        throw new BadInputException("--confidence sets what --no-interval leaves out; drop one");
      }
    }
  }

  /** Reads the files, unless the solver or the method is unknown. */
  public static Plan read(List<Path> files, Options options) {
    Solver solver = options.solver();
    String method = options.get(Flag.METHOD);
    if (method != null) {
      Method.parse(method);
    }
    return new Plan(Input.read(files, options), solver, options);
  }

  private static int resamples(Options options, Dataset data) {
    boolean support = options.has(Flag.SUPPORT);
    int count = options.get(Flag.BOOTSTRAP, support ? SUPPORT_RESAMPLES : 0);
    if (count == 0) {
      if (options.get(Flag.RESAMPLE) != null || support || options.has(Flag.SPARK)) {
        throw new BadInputException(
            "--resample, --support and --spark need resamples; give --bootstrap 100, say");
      }
      return 0;
    }
    Bootstrap.requireResamples(count);
    if (support && data.inputQubits() > 0) {
      throw new BadInputException("--support is for states, but these data have inputs; drop it");
    }
    if (options.get(Flag.THREADS) != null) {
      // Threads cost nothing to open, and a faulty number is then refused before the fit.
      options.runner().close();
    }
    return count;
  }

  private static Stabilisers stabilisers(String text, Input input) {
    Dataset data = input.data();
    if (data.inputQubits() > 0) {
      throw new BadInputException(
          "these data are of a process, not a state; use --basis pauli-error for its errors");
    }
    State target = input.target() == null ? null : input.target().channel().state();
    if (text.equalsIgnoreCase("target")) {
      Stabilisers own = target == null ? null : Stabilisers.of(target).orElse(null);
      if (own == null) {
        throw new BadInputException("--target is not a stabiliser state; list the generators");
      }
      return own;
    }
    List<String> labels = List.of(text.split(",", -1));
    Stabilisers given = target == null ? Stabilisers.of(labels) : Stabilisers.of(labels, target);
    if (given.qubits() != data.outputQubits()) {
      throw new BadInputException(
          "a generator needs one letter for each qubit: " + data.outputQubits());
    }
    return given;
  }

  private static List<Correlator> correlators(String text, Dataset data) {
    return text.equalsIgnoreCase("settings")
        ? Correlator.ofSettings(data)
        : List.of(text.split(",", -1)).stream().map(pauli -> Correlator.of(data, pauli)).toList();
  }

  /** The data to fit. */
  public Dataset data() {
    return input.data();
  }

  /** The target, or null if none is set. */
  public @Nullable Target target() {
    return input.target();
  }

  /** The target as the user wrote it; empty if there is none. */
  String targetName() {
    return options.get(Flag.TARGET, "");
  }

  /** The estimator. It has no listener, so that further fits may use it on any thread. */
  public Estimator estimator() {
    return estimator;
  }

  /** Fits and assesses. The page will tell of this origin. */
  public Analysis run(Origin origin) {
    Watch watch = new Watch(options);
    watch.begin("fit");
    if (passes != null) {
      return new Analysis(
          new Assessments(this, passes.run(watch.follow(estimator, ""), input), watch), origin);
    }
    Fit<Channel> fit = watch.follow(estimator, "").fit(data());
    return new Analysis(new Assessments(this, estimator, fit, watch, null), origin);
  }
}
