package org.chifit.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * An estimate, with how it was found and how far it can be trusted. Immutable. Check {@link
 * #status()} before using the estimate: a fit that stopped at a limit returns its best so far.
 *
 * @param <T> {@link Channel} or {@link org.chifit.operator.State}
 */
public final class Fit<T> {
  private record Facts(
      Dataset data,
      @Nullable CoefficientMatrix phi,
      double sigma,
      Channel channel,
      Channel whole,
      Map<String, Channel> branches,
      double scale,
      Method method,
      OperatorBasis basis,
      TraceCondition trace,
      String solver,
      Status status,
      Solution solution,
      double gapScale,
      double tolerance,
      double epsilon,
      @Nullable EpsilonSource epsilonSource,
      int iterations,
      double seconds,
      int rank,
      boolean rankIsExact,
      int parameters,
      boolean flat,
      @Nullable SparseTerm sparseTerm,
      List<String> warnings) {}

  private final T estimate;
  private final Facts facts;

  private Fit(T estimate, Facts facts) {
    this.estimate = estimate;
    this.facts = facts;
  }

  /** Runs the job's method. */
  static Fit<Channel> of(FitRun job) {
    Estimator estimator = job.estimator();
    Procedure procedure = estimator.method().procedure();
    Solution solution = procedure.run(job);
    Normalisation scaling = Normalisation.of(job, solution);
    double seconds = job.seconds();
    Status limit = job.limit();
    Status status =
        solution.status() == Status.OPTIMAL && limit != null ? limit : solution.status();
    Problem problem = job.leastSquares();
    if (!problem.resolves(solution.residual())) {
      status = status == Status.OPTIMAL ? Status.STALLED : status;
      job.warn(
          "Some rows have so small a sigma that their rounding hides the other rows. Keep every"
              + " sigma within a factor of 1e8 of the others.");
    }
    SparseTerm sparse = job.sparseTerm();
    Map<String, Channel> branches = Branches.of(scaling.channel(), job.data());
    Channel channel = Branches.estimate(scaling.channel(), branches, job.data());
    return new Fit<>(
        channel,
        new Facts(
            job.data(),
            problem.phi(),
            estimator.sigma(),
            channel,
            scaling.channel(),
            branches,
            scaling.divisor(),
            estimator.method(),
            estimator.basis(),
            estimator.trace(),
            procedure.solverName(job),
            status,
            solution,
            job.gapScale(solution),
            estimator.solver().settings().tolerance(),
            job.epsilon(),
            job.epsilonSource(),
            job.iterations(),
            seconds,
            job.rank(),
            problem.phi().rankIsExact(problem.trace()),
            problem.phi().parameters(problem.trace()),
            job.flat(),
            sparse == null ? null : sparse.times(1 / scaling.divisor()),
            Warnings.of(job, solution, scaling.divisor())));
  }

  /** The outcome of a joint fit with passes, whose optimum is local and so has no gap. */
  @Internal
  public static Fit<Channel> ofPasses(
      Dataset data, Estimator estimator, Solution solution, int rank, double seconds) {
    int qubits = data.inputQubits();
    Channel gate = Channel.ofCoordinates(qubits, qubits, solution.coordinates());
    List<String> warnings = new ArrayList<>(data.warnings());
    if (solution.status() != Status.OPTIMAL) {
      warnings.add(
          0,
          "The joint fit did not converge ("
              + solution.status().label()
              + "), so do not rely on its estimate.");
    }
    return new Fit<>(
        gate,
        new Facts(
            data,
            null,
            estimator.sigma(),
            gate,
            gate,
            Map.of(),
            1,
            estimator.method(),
            estimator.basis(),
            TraceCondition.FIXED,
            "gauss-newton",
            solution.status(),
            solution,
            1,
            Double.NaN,
            Double.NaN,
            null,
            solution.iterations(),
            seconds,
            rank,
            false,
            (1 << (4 * qubits)) - (1 << (2 * qubits)),
            false,
            null,
            List.copyOf(warnings)));
  }

  <U> Fit<U> withEstimate(U other) {
    return new Fit<>(other, facts);
  }

  /** The estimated process or state. */
  public T estimate() {
    return estimate;
  }

  /** The estimate as a channel; a state is one with no input qubits. */
  public Channel channel() {
    return facts.channel();
  }

  /**
   * For heralded data, the map of each value of the herald, whose trace is its mean probability.
   * For a detector, each outcome's map onto no qubits, whose {@link Channel#survival()} is its
   * effect.
   */
  public Map<String, Channel> branches() {
    return facts.branches();
  }

  /** The estimate as Φ takes it: with the register of a herald, if there is one. */
  @Internal
  public Channel whole() {
    return facts.whole();
  }

  /** χ in {@link #basis()}; for a state ρ; for a map between unequal widths its Choi matrix. */
  public ComplexMatrix matrix() {
    Channel channel = channel();
    boolean square = channel.inputQubits() == channel.outputQubits();
    return square ? channel.chi(basis()).matrix() : channel.choi().matrix();
  }

  /** The method. */
  public Method method() {
    return facts.method();
  }

  /** The operator basis. */
  public OperatorBasis basis() {
    return facts.basis();
  }

  /** The trace condition; for projector counts it held up to the unknown flux. */
  public TraceCondition trace() {
    return facts.trace();
  }

  /** What the optimum was divided by to give the estimate: 1, a free trace, or the flux. */
  public double scale() {
    return facts.scale();
  }

  /** The back end's name, or {@code direct} for a method that needs none. */
  public String solver() {
    return facts.solver();
  }

  /** How the fit ended. It is not optimal if any solve that chose ε reached a limit. */
  public Status status() {
    return facts.status();
  }

  /** The method's objective, before any scaling. */
  public double objective() {
    return facts.solution().objective();
  }

  /** A certified bound on the objective's distance from the optimum; infinite if there is none. */
  public double gap() {
    return facts.solution().gap();
  }

  /**
   * The gap as a share of the objective, or of the floor that stands in for an objective near 0;
   * infinite if there is no gap. This is the figure that a solve holds to its {@link #tolerance()}.
   */
  @Internal
  public double relativeGap() {
    return Double.isFinite(gap()) ? gap() / facts.gapScale() : Double.POSITIVE_INFINITY;
  }

  /** The relative gap that the solve was asked to reach. */
  @Internal
  public double tolerance() {
    return facts.tolerance();
  }

  /** ‖b − Φχ‖₂ before any scaling. If the status is infeasible, the least ε that would do. */
  public double residual() {
    return facts.solution().residual();
  }

  /** The bound on the residual, for a method that has one. */
  public OptionalDouble epsilon() {
    return facts.epsilonSource() == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(facts.epsilon());
  }

  /** How {@link #epsilon()} was chosen. */
  public Optional<EpsilonSource> epsilonSource() {
    return Optional.ofNullable(facts.epsilonSource());
  }

  /** The back end's iterations over all solves, those that chose ε included. */
  public int iterations() {
    return facts.iterations();
  }

  /** The time from the data set in memory to the estimate, Φ and its factorisation included. */
  public double seconds() {
    return facts.seconds();
  }

  /** How many of the {@link #parameters()} the data see. */
  public int rank() {
    return facts.rank();
  }

  /** Whether {@link #rank()} is exact; for the largest designs it is an upper bound. */
  public boolean rankIsExact() {
    return facts.rankIsExact();
  }

  /** The number of real parameters that the trace condition leaves free. */
  public int parameters() {
    return facts.parameters();
  }

  /** Whether {@code cs} found a diagonal matrix within ε, so that many estimates are optimal. */
  public boolean flat() {
    return facts.flat();
  }

  /** What {@code fp-admm} set aside as interference; empty for other methods. */
  public Optional<SparseTerm> sparseTerm() {
    return Optional.ofNullable(facts.sparseTerm());
  }

  /** What the user should know before trusting the estimate, in plain words. */
  public List<String> warnings() {
    return facts.warnings();
  }

  /** Whether a warning says that the residual is above what the noise explains. */
  @Internal
  public boolean warnsOfMisfit() {
    return warnings().stream().anyMatch(warning -> warning.startsWith(Warnings.MISFIT));
  }

  /** The warnings without that one; where it tells of a wider ε, that part stays. */
  @Internal
  public List<String> warningsBesidesMisfit() {
    List<String> kept = new ArrayList<>();
    for (String warning : warnings()) {
      int widened = warning.indexOf("ε was widened");
      if (!warning.startsWith(Warnings.MISFIT)) {
        kept.add(warning);
      } else if (widened >= 0) {
        kept.add("Nothing fits within the ε of the noise, so " + warning.substring(widened));
      }
    }
    return kept;
  }

  /** The data that were fitted. */
  @Internal
  public Dataset data() {
    return facts.data();
  }

  /** The Φ that they were fitted with, its row weights included. */
  @Internal
  public CoefficientMatrix phi() {
    data().requireOnePass();
    return Objects.requireNonNull(facts.phi());
  }

  /** The noise that the estimator was given, or NaN. */
  @Internal
  public double sigma() {
    return facts.sigma();
  }

  /** The last solve's answer, before scaling. */
  @Internal
  public Solution solution() {
    return facts.solution();
  }

  @Override
  public String toString() {
    return method().label()
        + " fit of "
        + channel()
        + ": "
        + status().label()
        + ", objective "
        + objective();
  }
}
