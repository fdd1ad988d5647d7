package org.chifit.estimate;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.estimate.iterative.GradientMethod;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.State;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * A method with its settings. Immutable: each setting returns a new estimator, and one estimator
 * may fit on several threads at once.
 *
 * <pre>{@code
 * Fit<Channel> fit =
 *     Estimator.compressedSensing(OperatorBasis.pauliError(Gates.CNOT)).noise(0.02).fitProcess(data);
 * }</pre>
 */
public final class Estimator implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Set only between copying and publishing; the final field then makes them safe to share. A
   * setting that changes the estimate also belongs in {@link Estimator#toString}.
   */
  private static final class Options implements Serializable {
    private static final long serialVersionUID = 1L;

    OperatorBasis basis = OperatorBasis.pauli();
    double sigma = Double.NaN;
    double epsilon = Double.NaN;
    int maxRank;
    double sparseWeight = Double.NaN;
    @Nullable EpsilonSource epsilonRule;
    @Nullable TraceCondition trace;
    @Nullable Solver solver;
    transient @Nullable ProgressListener listener;
    @Nullable Solution start;

    Options copy() {
      Options copy = new Options();
      copy.basis = basis;
      copy.sigma = sigma;
      copy.epsilon = epsilon;
      copy.maxRank = maxRank;
      copy.sparseWeight = sparseWeight;
      copy.epsilonRule = epsilonRule;
      copy.trace = trace;
      copy.solver = solver;
      copy.listener = listener;
      copy.start = start;
      return copy;
    }
  }

  private final Method method;
  private final Options options;

  private Estimator(Method method, Options options) {
    this.method = method;
    this.options = options;
  }

  /** This method in the Pauli basis, with its default trace condition, on the default back end. */
  public static Estimator of(Method method) {
    return new Estimator(Objects.requireNonNull(method), new Options());
  }

  /** Minimises ‖b − Φχ‖₂ over physical χ. */
  public static Estimator leastSquares() {
    return of(Method.LEAST_SQUARES);
  }

  /**
   * Minimises Σ|χₘₙ| in this basis over the physical χ with ‖b − Φχ‖₂ ≤ ε. Unless ε is set, it
   * comes from the noise, or by cross-validation where no noise is known.
   */
  public static Estimator compressedSensing(OperatorBasis basis) {
    return of(Method.COMPRESSED_SENSING).basis(basis);
  }

  /** Minimises −Σ count·ln p over physical χ, for counts and projector counts. */
  public static Estimator maximumLikelihood() {
    return of(Method.MAXIMUM_LIKELIHOOD);
  }

  /** Least squares with each frequency divided by its shot noise, which a first fit estimates. */
  public static Estimator weightedLeastSquares() {
    return of(Method.WEIGHTED_LEAST_SQUARES);
  }

  /**
   * Minimises Tr X over the X ⪰ 0 with ‖b − ΦX‖₂ ≤ ε, and scales X to trace 1. ε is chosen as for
   * {@link #compressedSensing}.
   */
  public static Estimator traceMinimisation() {
    return of(Method.TRACE_MINIMISATION);
  }

  /** Minimises ‖b − Φχ‖₂ without asking that χ be positive. */
  public static Estimator linear() {
    return of(Method.LINEAR);
  }

  /** Linear inversion, made physical in closed form: quick, and meant for complete data. */
  public static Estimator projected() {
    return of(Method.PROJECTED);
  }

  /** The operator basis of χ. A state is always fitted as ρ in the computational basis. */
  public Estimator basis(OperatorBasis basis) {
    Options next = options.copy();
    next.basis = Objects.requireNonNull(basis);
    next.start = null;
    return new Estimator(method, next);
  }

  /**
   * The standard deviation of each real equation, for data that carry none. It sets ε where that is
   * left out, and lets any method warn of a misfit.
   */
  public Estimator noise(double sigma) {
    Options next = options.copy();
    next.sigma = notNegative("the noise σ", sigma);
    return new Estimator(method, next);
  }

  /** The largest residual allowed; in units of sigma if the data have that column. */
  public Estimator epsilon(double epsilon) {
    Options next = options.copy();
    next.epsilon = notNegative("ε", epsilon);
    next.epsilonRule = EpsilonSource.GIVEN;
    return new Estimator(method, next);
  }

  /** Takes ε 0.1% above the least residual of any physical estimate. */
  public Estimator leastEpsilon() {
    Options next = options.copy();
    next.epsilonRule = EpsilonSource.LEAST;
    return new Estimator(method, next);
  }

  /** What is known of the trace. A free or proportional one is scaled to Tr χ = 1 afterwards. */
  public Estimator trace(TraceCondition trace) {
    Options next = options.copy();
    next.trace = Objects.requireNonNull(trace);
    return new Estimator(method, next);
  }

  /** The number of rows of Q in {@link Method#GRAD}, which limits the rank. Full by default. */
  public Estimator maxRank(int rank) {
    if (rank < 1) {
      throw new BadInputException("the rank must be at least 1, not " + rank);
    }
    Options next = options.copy();
    next.maxRank = rank;
    return new Estimator(method, next);
  }

  /** λ of {@link Method#FP_ADMM}. From the default of 1 upwards, the sparse term stays empty. */
  public Estimator sparseWeight(double weight) {
    if (!(weight > 0 && Double.isFinite(weight))) {
      throw new BadInputException("the sparse weight λ must be positive and finite, not " + weight);
    }
    Options next = options.copy();
    next.sparseWeight = weight;
    return new Estimator(method, next);
  }

  /** The back end. Its time limit covers a whole fit; its iteration limit, each solve in it. */
  public Estimator solver(Solver solver) {
    Options next = options.copy();
    next.solver = Objects.requireNonNull(solver);
    return new Estimator(method, next);
  }

  /** Who follows the solves, and may stop them. */
  public Estimator listener(ProgressListener listener) {
    Options next = options.copy();
    next.listener = Objects.requireNonNull(listener);
    return new Estimator(method, next);
  }

  /**
   * Starts from an earlier fit of like data by this method in this basis. That changes the time
   * taken, and the estimate only where the optimum is not unique.
   */
  @Internal
  public Estimator startingFrom(Fit<?> earlier) {
    Options next = options.copy();
    boolean alike = earlier.method() == method && earlier.basis().equals(options.basis);
    next.start = alike ? earlier.solution() : null;
    return new Estimator(method, next);
  }

  private static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new BadInputException(
          name + " must be a finite number that is not negative, not " + value);
    }
    return value;
  }

  /**
   * Fits a process.
   *
   * @throws BadInputException if the data have no inputs, or the back end cannot take the problem
   */
  public Fit<Channel> fitProcess(Dataset data) {
    if (data.inputQubits() == 0) {
      throw new BadInputException(
          "the data have no input states, so they describe a state; use fitState");
    }
    return fit(data);
  }

  /**
   * Fits a state.
   *
   * @throws BadInputException if the data have inputs, or the back end cannot take the problem
   */
  public Fit<State> fitState(Dataset data) {
    if (data.inputQubits() != 0) {
      throw new BadInputException(
          "the data have input states, so they describe a process; use fitProcess");
    }
    Fit<Channel> fit = fit(data);
    return fit.withEstimate(fit.channel().state());
  }

  /** Fits a process, or a state as a channel with no input qubits. */
  public Fit<Channel> fit(Dataset data) {
    long started = System.nanoTime();
    MemoryNeed.require(data, method);
    return Fit.of(new FitRun(this, data, CoefficientMatrix.of(data), started));
  }

  /**
   * Fits with a Φ that was made for the same configurations in the same order, so that many fits
   * share one factorisation.
   */
  @Internal
  public Fit<Channel> fit(Dataset data, CoefficientMatrix phi) {
    return Fit.of(new FitRun(this, data, phi, System.nanoTime()));
  }

  /**
   * The conic problem that a fit of these data solves; empty for a method that is not one. Unless ε
   * is given, this runs the fit that chooses it.
   */
  @Internal
  public Optional<Problem> problem(Dataset data) {
    boolean toChoose = method.takesEpsilon() && epsilonRule() != EpsilonSource.GIVEN;
    double epsilon = toChoose ? fit(data).epsilon().orElseThrow() : givenEpsilon();
    FitRun job = new FitRun(this, data, CoefficientMatrix.of(data), System.nanoTime());
    return method.procedure().posed(job, epsilon);
  }

  /** The method. */
  public Method method() {
    return method;
  }

  /** The operator basis. */
  public OperatorBasis basis() {
    return options.basis;
  }

  /** The back end. */
  public Solver solver() {
    return options.solver != null ? options.solver : Solvers.named(Solvers.names().get(0));
  }

  /** Whether ε would come from cross-validation, since nothing tells the noise of these data. */
  @Internal
  public boolean needsNoise(Dataset data) {
    return method.takesEpsilon()
        && epsilonRule() == null
        && !NoiseLaw.preferring(data, sigma()).isKnown();
  }

  /** Every setting that an estimate depends on. A journal compares sweeps by this text. */
  @Override
  public String toString() {
    Settings limits = solver().settings();
    EpsilonSource rule = epsilonRule();
    boolean byData = options.trace == null && method.procedure() instanceof GradientMethod;
    return method.label()
        + (" basis=" + basis() + " trace=" + (byData ? "by-data" : trace().label()))
        + (maxRank() == 0 ? "" : " rank=" + maxRank())
        + (Double.isNaN(sparseWeight()) ? "" : " lambda=" + sparseWeight())
        + (Double.isNaN(sigma()) ? "" : " noise=" + sigma())
        + (rule == null ? "" : " epsilon=" + (rule == EpsilonSource.GIVEN ? givenEpsilon() : "min"))
        + (" solver=" + solver().name() + " tolerance=" + limits.tolerance())
        + (" iterations=" + limits.maxIterations() + " seconds=" + limits.maxSeconds());
  }

  /** The noise that the caller gave, or NaN. */
  @Internal
  public double sigma() {
    return options.sigma;
  }

  /** {@code GIVEN}, {@code LEAST}, or null if ε is left to the data. */
  @Internal
  public @Nullable EpsilonSource epsilonRule() {
    return options.epsilonRule;
  }

  @Internal
  public double givenEpsilon() {
    return options.epsilon;
  }

  @Internal
  public TraceCondition trace() {
    return options.trace != null ? options.trace : method.procedure().defaultTrace();
  }

  /** This estimator with the trace condition that it takes on these data. */
  Estimator suitedTo(Dataset data) {
    return options.trace != null
        ? this
        : trace(
            data.setup().leaks() && method != Method.TRACE_MINIMISATION
                ? TraceCondition.AT_MOST
                : method.procedure().defaultTrace(data));
  }

  /** The rank that the caller gave, or 0. */
  @Internal
  public int maxRank() {
    return options.maxRank;
  }

  /** The λ that the caller gave, or NaN. */
  @Internal
  public double sparseWeight() {
    return options.sparseWeight;
  }

  /** Who follows the solves. */
  @Internal
  public ProgressListener listener() {
    return options.listener != null ? options.listener : ProgressListener.NONE;
  }

  @Internal
  public @Nullable Solution start() {
    return options.start;
  }
}
