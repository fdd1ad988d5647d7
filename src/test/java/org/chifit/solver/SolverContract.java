package org.chifit.solver;

import static org.chifit.experiment.TraceCondition.AT_MOST;
import static org.chifit.experiment.TraceCondition.FIXED;
import static org.chifit.experiment.TraceCondition.FREE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@link Solver} promises. Each back end has a subclass. */
public abstract class SolverContract {
  private static final double NO_BALL = Double.POSITIVE_INFINITY;

  /** The back end, with its default settings. */
  protected abstract Solver solver();

  /** The most iterations that any problem here may take. */
  protected abstract int iterationBound();

  /** The most qubits of a state that it takes. */
  protected abstract int largestState();

  /** Whether it takes a likelihood; if not, it has to refuse one. */
  protected boolean takesLikelihood() {
    return true;
  }

  private Solution solve(Solver solver, Trial trial, Problem problem, Status expected) {
    assertTrue(solver.refusal(problem).isEmpty());
    Solution solution = solver.solve(problem, ProgressListener.NONE);
    assertEquals(expected, solution.status());
    trial.assertPhysical(solution);
    assertTrue(solution.iterations() <= iterationBound(), solution.iterations() + " iterations");
    return solution;
  }

  private Solution optimum(Trial trial, Problem problem) {
    Solution solution = solve(solver(), trial, problem, Status.OPTIMAL);
    assertTrue(solution.residual() <= problem.residualLimit());
    assertTrue(solution.gap() <= 1e-6 * problem.gapScale(solution.objective()));
    if (problem.objective() instanceof Objective.L1) {
      double norm = trial.l1Norm(trial.channel(solution));
      assertEquals(norm, solution.objective(), 1e-12 * Math.max(1, norm));
    }
    return solution;
  }

  private Solution assertOptimum(double expected, Trial trial, Problem problem) {
    Solution solution = optimum(trial, problem);
    double scale = problem.gapScale(expected);
    assertEquals(expected, solution.objective(), 3e-6 * scale);
    assertTrue(solution.lowerBound() <= expected + 1e-9 * scale, "the bound is above the optimum");
    return solution;
  }

  /** The Bloch vector (0.4, −0.6, 1.2) has length 1.4, and a trace t allows length t. */
  @ParameterizedTest
  @CsvSource({
    "FIXED, 0.2, 1",
    "AT_MOST, 0.2, 0.8",
    "AT_MOST, 1.2, 1",
    "FREE, 1.2, 1.3",
    "PROPORTIONAL, 1.2, 1.3"
  })
  void leastSquaresProjectsOntoTheBlochCone(TraceCondition trace, double measured, double t) {
    Trial trial = Trial.qubit(trace, "IXYZ", measured, 0.4, -0.6, 1.2);
    Solution solution =
        assertOptimum(Math.hypot(measured - t, 1.4 - t), trial, trial.leastSquares());
    double[] nearest = {t, 0.4 * t / 1.4, -0.6 * t / 1.4, 1.2 * t / 1.4};
    assertArrayEquals(nearest, solution.coordinates(), 2e-3);
  }

  @Test
  void theL1NormOfAQubitFallsByEpsilon() {
    Trial trial = Trial.qubit(FIXED, "XYZ", 0.3, -0.4, 0.6);
    assertOptimum(1 + 0.5 - 0.2, trial, trial.leastSquares().minimising(new Objective.L1(), 0.2));
  }

  @Test
  void theLeastTraceIsTheShortestBlochVectorInTheBall() {
    Trial trial = Trial.qubit(FREE, "XYZ", 0.2, -0.3, 0.6);
    Objective trace = new Objective.Linear(new double[] {1, 0, 0, 0});
    assertOptimum(0.7 - 0.1, trial, trial.leastSquares().minimising(trace, 0.1));
  }

  @ParameterizedTest
  @EnumSource(names = {"FIXED", "AT_MOST"})
  void noChannelHasAGreaterFidelityToAGateThanTheGate(TraceCondition trace) {
    Channel gate = Trial.truth(1, 1, 1, 1, 11);
    Trial trial = Trial.of(gate, trace, 0.5, 0.1, 12);
    Objective infidelity =
        new Objective.Linear(Arrays.stream(gate.coordinates()).map(v -> -v / 4).toArray());
    assertOptimum(-1, trial, trial.leastSquares().minimising(infidelity, NO_BALL));
  }

  /** −Σ cₖ·ln(1 + xₖ) is least on the sphere where cₖ ∝ xₖ(1 + xₖ). */
  @Test
  void aLikelihoodWithOffsetsPeaksOnTheBlochSphere() {
    double[] peak = {0.48, 0.6, 0.64};
    double[] counts = Arrays.stream(peak).map(x -> 100 * x * (1 + x)).toArray();
    Trial trial = Trial.qubit(FIXED, "XYZ", peak);
    Objective likelihood = new Objective.Likelihood(counts, new double[3], new double[] {1, 1, 1});
    Problem problem = trial.leastSquares().minimising(likelihood, NO_BALL);
    if (takesLikelihood()) {
      double least = IntStream.range(0, 3).mapToDouble(k -> -counts[k] * Math.log1p(peak[k])).sum();
      assertOptimum(least, trial, problem);
    } else {
      assertRefused(problem);
    }
  }

  /** Each Poisson term is least where the expected count is the seen one. */
  @ParameterizedTest
  @CsvSource({"AT_MOST, 1000", "FREE, 1", "PROPORTIONAL, 30"})
  void aPoissonLikelihoodFindsTheFlux(TraceCondition trace, double time) {
    double[] counts = {640, 160, 480, 280};
    List<ProjectorCount> rows =
        IntStream.range(0, 4)
            .mapToObj(
                k ->
                    new ProjectorCount(
                        ProductState.NONE,
                        ProductState.parse("01+r".substring(k, k + 1)),
                        counts[k],
                        time))
            .toList();
    Trial trial = new Trial(rows, OperatorBasis.pauli(), trace);
    Objective likelihood =
        new Objective.Likelihood(counts, new double[] {time, time, time, time}, new double[4]);
    Problem problem = trial.leastSquares().minimising(likelihood, NO_BALL);
    if (takesLikelihood()) {
      assertOptimum(
          Arrays.stream(counts).map(c -> c - c * Math.log(c / time)).sum(), trial, problem);
    } else {
      assertRefused(problem);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FIXED, 1, 1, 1",
    "AT_MOST, 1, 1, 0.97",
    "FREE, 1, 1, 2500",
    "PROPORTIONAL, 1, 1, 0.04",
    "FIXED, 1, 2, 1",
    "AT_MOST, 0, 2, 0.8",
    "FREE, 0, 3, 1"
  })
  void everyObjectiveDoesAtLeastAsWellAsTheTruth(
      TraceCondition trace, int in, int out, double factor) {
    assertBeatsTheTruth(Trial.truth(in, out, 2, factor, 21), trace);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"FIXED, 1", "AT_MOST, 0.97"})
  void twoQubitGatesAreSolvedToo(TraceCondition trace, double factor) {
    assertBeatsTheTruth(Trial.truth(2, 2, 2, factor, 31), trace);
  }

  private void assertBeatsTheTruth(Channel truth, TraceCondition trace) {
    Trial trial = Trial.of(truth, trace, 0.7, 0.05 * truth.trace(), 22);
    Problem leastSquares = trial.leastSquares();
    double[] cost = new double[truth.coordinates().length];
    Arrays.setAll(cost, i -> i == 0 ? 1 : Math.sin(i) / cost.length);
    double epsilon = trial.residual(truth);
    for (Problem problem :
        List.of(
            leastSquares,
            leastSquares.minimising(new Objective.L1(), epsilon),
            leastSquares.minimising(new Objective.Linear(cost), epsilon))) {
      assertTrue(optimum(trial, problem).objective() < problem.objectiveAt(truth.coordinates()));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 1, 4", "0, 2, 1"})
  void exactCompleteDataAreRecovered(int in, int out, int rank) {
    Channel truth = Trial.truth(in, out, rank, 1, 41);
    Trial trial = Trial.of(truth, FIXED, 1, 0, 42);
    assertEquals(0, truth.distance(trial.channel(optimum(trial, trial.leastSquares()))), 1e-7);
  }

  @Test
  void exactDataOfAPureStateFitWithinAnEpsilonOfZero() {
    Trial trial = Trial.qubit(FIXED, "XYZ", 0.48, 0.6, 0.64);
    Problem problem = trial.leastSquares().minimising(new Objective.L1(), 0);
    Solution solution = assertOptimum(1 + Math.hypot(0.48, 0.6), trial, problem);
    assertArrayEquals(new double[] {1, 0.48, 0.6, 0.64}, solution.coordinates(), 1e-7);
  }

  @Test
  void anEpsilonOfZeroLeavesUnseenCoordinatesToTheObjective() {
    Trial trial = Trial.qubit(FIXED, "YZ", -0.3, 0.5);
    assertOptimum(1.3, trial, trial.leastSquares().minimising(new Objective.L1(), 0));
  }

  /** Positivity keeps the first data 0.4 away; the trace alone, the second. */
  @ParameterizedTest
  @CsvSource({"1, 1, 0.39", "1, 1, 0", "0.6, 0.5, 0.2"})
  void anEpsilonThatNothingMeetsGivesTheLeastThatWould(
      double measuredTrace, double length, double epsilon) {
    Trial trial =
        Trial.qubit(FIXED, "IXYZ", measuredTrace, 0.4 * length, -0.6 * length, 1.2 * length);
    Problem problem = trial.leastSquares().minimising(new Objective.L1(), epsilon);
    assertEquals(0.4, solve(solver(), trial, problem, Status.INFEASIBLE).residual(), 1e-6);
  }

  @Test
  void anEpsilonJustAboveTheLeastResidualIsMet() {
    Trial trial = noisyGate();
    double least = optimum(trial, trial.leastSquares()).residual();
    Solution solution =
        optimum(trial, trial.leastSquares().minimising(new Objective.L1(), 1.001 * least));
    assertEquals(1.001 * least, solution.residual(), 1e-5 * least);
  }

  private static Trial noisyGate() {
    return Trial.of(Trial.truth(1, 1, 1, 1, 51), FIXED, 0.9, 0.1, 52);
  }

  private static Problem sparsest(Trial trial) {
    return trial.leastSquares().minimising(new Objective.L1(), 0.25);
  }

  @Test
  void aHintDoesNotChangeTheOptimum() {
    Trial trial = noisyGate();
    Solution other = optimum(trial, trial.leastSquares().minimising(new Objective.L1(), 0.5));
    double unaided = optimum(trial, sparsest(trial)).objective();
    assertEquals(
        unaided, optimum(trial, sparsest(trial).startingFrom(other)).objective(), 3e-6 * unaided);
  }

  @Test
  void aFinerToleranceNarrowsTheGap() {
    Trial trial = noisyGate();
    Solver precise = solver().with(solver().settings().withTolerance(1e-8));
    for (Problem problem : List.of(trial.leastSquares(), sparsest(trial))) {
      Solution solution = solve(precise, trial, problem, Status.OPTIMAL);
      assertTrue(solution.gap() <= 1e-8 * solution.objective());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FIXED", "AT_MOST", "PROPORTIONAL"})
  void aLimitIsNotSuccessButLeavesAPhysicalEstimate(TraceCondition trace) {
    Trial trial = new Trial(noisyGate().rows(), OperatorBasis.pauli(), trace);
    Settings settings = solver().settings();
    for (Problem problem : List.of(trial.leastSquares(), sparsest(trial))) {
      Solver once = solver().with(settings.withMaxIterations(1));
      assertEquals(1, solve(once, trial, problem, Status.ITERATION_LIMIT).iterations());
      solve(solver().with(settings.withMaxSeconds(1e-9)), trial, problem, Status.TIME_LIMIT);
    }
  }

  @Test
  void aListenerHearsTheIterationsAndCanStopThem() {
    Trial trial = Trial.of(Trial.truth(2, 2, 1, 1, 61), FIXED, 0.5, 0.05, 62);
    List<Integer> heard = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void update(int iterations, double relativeGap) {
            heard.add(iterations);
          }

          @Override
          public boolean stopRequested() {
            return !heard.isEmpty();
          }
        };
    Solution solution = solver().solve(trial.leastSquares(), listener);
    assertEquals(Status.INTERRUPTED, solution.status());
    assertEquals(IntStream.rangeClosed(1, solution.iterations()).boxed().toList(), heard);
    trial.assertPhysical(solution);
  }

  @Test
  void anInterruptStopsTheSolveAndStaysSet() {
    Trial trial = Trial.of(Trial.truth(2, 2, 1, 1, 61), AT_MOST, 0.5, 0.05, 62);
    Solution solution;
    boolean stillSet;
    try {
      solution =
          solver()
              .solve(trial.leastSquares(), (iterations, gap) -> Thread.currentThread().interrupt());
    } finally {
      stillSet = Thread.interrupted();
    }
    assertTrue(stillSet);
    assertEquals(Status.INTERRUPTED, solution.status());
    trial.assertPhysical(solution);
  }

  @Test
  void threadsThatShareAProblemGetTheSameAnswer() {
    Problem problem = sparsest(noisyGate());
    Solver solver = solver();
    double[] alone = solver.solve(problem, ProgressListener.NONE).coordinates();
    IntStream.range(0, 4)
        .parallel()
        .mapToObj(k -> solver.solve(problem, ProgressListener.NONE).coordinates())
        .forEach(x -> assertArrayEquals(alone, x, 1e-9));
  }

  @Test
  void aProblemTooLargeIsRefused() {
    assertFalse(solver().refusal(state(Math.min(largestState(), 7))).isPresent());
    if (largestState() < 7) {
      assertRefused(state(largestState() + 1));
    }
  }

  private static Problem state(int qubits) {
    Expectation row = new Expectation(ProductState.NONE, "Y".repeat(qubits), 0.5);
    return new Trial(List.of(row), OperatorBasis.pauli(), FIXED).leastSquares();
  }

  /** The refusal names a back end that does take the problem. */
  private void assertRefused(Problem problem) {
    String reason = solver().refusal(problem).orElseThrow();
    assertTrue(
        Solvers.names().stream()
            .anyMatch(
                name -> reason.contains(name) && Solvers.named(name).refusal(problem).isEmpty()),
        reason);
    assertEquals(
        reason,
        assertThrows(BadInputException.class, () -> solver().solve(problem, ProgressListener.NONE))
            .getMessage());
  }
}
