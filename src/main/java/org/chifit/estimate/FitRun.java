package org.chifit.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.OperatorBasis;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/** One fit under way: its data and settings, and what its solves have spent and found so far. */
@Internal
public final class FitRun {
  /** A rehearsal only has to predict held-out data, for which this relative gap is plenty. */
  private static final double REHEARSAL_TOLERANCE = 1e-3;

  private final Estimator estimator;
  private final Dataset data;
  private final Problem leastSquares;
  private final @Nullable Flux flux;
  private final long started;
  private final List<String> warnings = new ArrayList<>();

  /** The job that pays for this one's solves: itself, unless this is a rehearsal. */
  private FitRun owner = this;

  /** What the gap of the back end's last answer is relative to; NaN before its first. */
  private double gapScale = Double.NaN;

  private int iterations;
  private @Nullable Status limit;
  private double leastResidual = Double.NaN;
  private double epsilon = Double.NaN;
  private @Nullable EpsilonSource epsilonSource;
  private double @Nullable [] projected;
  private boolean flat;
  private @Nullable SparseTerm sparseTerm;

  FitRun(Estimator estimator, Dataset data, CoefficientMatrix phi, long started) {
    if (phi.equations() != data.equations()) {
      throw new IllegalArgumentException("Φ was not made for these data");
    }
    if (data.register() != null && estimator.basis().gate().isPresent()) {
      throw new BadInputException(
          "the branches of a herald or a detector have no Pauli-error basis; use the basis pauli");
    }
    this.estimator = estimator.suitedTo(data);
    this.data = data;
    this.started = started;
    leastSquares =
        Problem.leastSquares(
            phi,
            phi.weigh(data.values()),
            estimator.basis().frame(data.inputQubits(), data.fittedQubits()),
            this.estimator.trace().seenThrough(data));
    boolean rates = NoiseLaw.of(data).hasUnknownFlux();
    flux = rates ? new Flux(leastSquares.values(), data.fittedQubits()) : null;
  }

  /** A rougher job on part of the data, whose iterations and time count towards this one. */
  public FitRun rehearsal(Dataset part) {
    Solver solver = estimator.solver();
    Settings settings = solver.settings();
    Solver rough =
        solver.with(settings.withTolerance(Math.max(settings.tolerance(), REHEARSAL_TOLERANCE)));
    FitRun job = new FitRun(estimator.solver(rough), part, CoefficientMatrix.of(part), started);
    job.owner = this;
    return job;
  }

  public Estimator estimator() {
    return estimator;
  }

  public Dataset data() {
    return data;
  }

  public OperatorBasis basis() {
    return estimator.basis();
  }

  /** The least-squares problem, from which every other is derived. */
  public Problem leastSquares() {
    return leastSquares;
  }

  /** The noise that ε and the warning of a misfit go by. */
  public NoiseLaw noise() {
    return NoiseLaw.preferring(data, estimator.sigma());
  }

  public int rank() {
    return leastSquares.phi().rank(leastSquares.trace());
  }

  /** The least residual of any physical estimate; solved for once. */
  public double leastResidual() {
    if (Double.isNaN(leastResidual)) {
      leastResidual = solve(leastSquares, null).residual();
    }
    return leastResidual;
  }

  /** Throws the back end's refusal of this problem, if it has one. */
  public void requireAccepted(Problem problem) {
    Optional<String> refusal = estimator.solver().refusal(problem);
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
  }

  /** For a method that can impose only equalities on the trace. */
  public void refuseTraceInequality() {
    if (leastSquares.trace() == TraceCondition.AT_MOST) {
      throw new BadInputException(
          "the method "
              + estimator.method().label()
              + " cannot impose the inequality of the trace condition at-most; use the method ls, or"
              + " a fixed or free trace");
    }
  }

  /** The limits of a method's own iteration, with the time that is left. */
  public StoppingRule stoppingRule() {
    return new StoppingRule(settingsLeft(), estimator.listener());
  }

  private Settings settingsLeft() {
    Settings settings = estimator.solver().settings();
    return settings.withMaxSeconds(Math.max(settings.maxSeconds() - seconds(), 1e-9));
  }

  /**
   * Runs the back end for the time that is left. At a limit the answer is no worse than {@code
   * projected}'s.
   */
  public Solution solve(Problem problem, @Nullable Solution start) {
    Solver solver = estimator.solver();
    if (Double.isFinite(solver.settings().maxSeconds())) {
      solver = solver.with(settingsLeft());
    }
    Problem posed = flux == null ? problem : flux.divide(problem);
    if (start != null && start.coordinates().length == problem.phi().coordinates()) {
      posed = posed.startingFrom(flux == null ? start : flux.divide(start));
    }
    Solution solution = StoppingRule.solveWithOvertime(solver, posed, estimator.listener());
    boolean shifts = problem.objective() instanceof Objective.Likelihood;
    gapScale = posed.gapScale(solution.objective()) * (flux == null || shifts ? 1 : flux.guess());
    Solution answer = spent(flux == null ? solution : flux.multiply(solution, problem));
    if (owner != this || !isLimit(answer.status())) {
      return answer;
    }
    if (projected == null) {
      projected = ProjectedLeastSquares.solve(leastSquares).coordinates();
    }
    return answer.orBetter(Solution.at(problem, projected, answer.status(), 0, 0), problem);
  }

  /** What the gap of the method's answer is relative to. */
  double gapScale(Solution answer) {
    return Double.isNaN(gapScale) ? leastSquares.gapScale(answer.objective()) : gapScale;
  }

  /** Counts a finished solve's iterations and any limit that it reached, and returns it. */
  public Solution spent(Solution solution) {
    owner.iterations += solution.iterations();
    if (isLimit(solution.status())) {
      owner.limit = solution.status();
    }
    return solution;
  }

  private static boolean isLimit(Status status) {
    return status == Status.ITERATION_LIMIT
        || status == Status.TIME_LIMIT
        || status == Status.INTERRUPTED;
  }

  /** The solution of a problem with other rows: with the data's residual, its objective shifted. */
  Solution restated(Solution solution, double shift) {
    return new Solution(
        solution.coordinates(),
        solution.status(),
        solution.objective() + shift,
        solution.lowerBound() + shift,
        leastSquares.residualAt(solution.coordinates()),
        solution.iterations(),
        solution.iterate());
  }

  /** The limit that a solve has reached, if any has. */
  @Nullable Status limit() {
    return limit;
  }

  /** Whether a search should make do with what it has. */
  public boolean mustStop() {
    return limit != null;
  }

  int iterations() {
    return iterations;
  }

  double seconds() {
    return (System.nanoTime() - started) * 1e-9;
  }

  public void chose(double value, EpsilonSource source) {
    epsilon = value;
    epsilonSource = source;
  }

  /** The ε last chosen, or NaN. */
  public double epsilon() {
    return epsilon;
  }

  @Nullable EpsilonSource epsilonSource() {
    return epsilonSource;
  }

  public void foundFlat() {
    flat = true;
  }

  boolean flat() {
    return flat;
  }

  public void found(SparseTerm term) {
    sparseTerm = term;
  }

  @Nullable SparseTerm sparseTerm() {
    return sparseTerm;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }
}
