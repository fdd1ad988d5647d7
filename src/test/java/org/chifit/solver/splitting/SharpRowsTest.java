package org.chifit.solver.splitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.batch.Runner;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.chifit.solver.Trial;
import org.junit.jupiter.api.Test;

/** Simulated data whose rows differ in precision by factors of up to 1e8. */
class SharpRowsTest {
  private static final Settings BRIEF = Settings.DEFAULT.withMaxIterations(1500);

  enum Mix {
    FEW,
    MOST,
    ALL,
    TIERS,
    /** A few sharp rows, each measured twice. */
    REDUNDANT
  }

  private static Trial scaled(Trial exact, Mix mix, double factor, Random random) {
    List<Expectation> rows = new ArrayList<>();
    for (Measurement measurement : exact.rows()) {
      Expectation row = (Expectation) measurement;
      double u = random.nextDouble();
      double power =
          switch (mix) {
            case FEW, REDUNDANT -> u < 0.2 ? 1 : 0;
            case MOST -> u < 0.8 ? 1 : 0;
            case ALL -> 1;
            case TIERS -> u;
          };
      double sigma = 0.02 / Math.pow(factor, power);
      for (int copy = 0; copy <= (mix == Mix.REDUNDANT ? power : 0); copy++) {
        double value = row.value() + sigma * random.nextGaussian();
        rows.add(new Expectation(row.input(), row.observable(), value, sigma));
      }
    }
    return new Trial(rows, exact.basis(), exact.trace());
  }

  /** A truth of low rank puts the sharp rows on the boundary of positivity. */
  @Property(tries = 25, seed = "12")
  void whatIsCalledOptimalAgreesWithAnInteriorPointMethod(
      @ForAll Mix mix,
      @ForAll TraceCondition trace,
      @ForAll @IntRange(min = 1, max = 4) int rank,
      @ForAll @IntRange(min = 3, max = 8) int decades,
      @ForAll boolean complete,
      @ForAll int seed) {
    Channel truth = Trial.truth(1, 1, rank, 1, seed);
    Trial exact = Trial.of(truth, trace, complete ? 1 : 0.6, 0, seed + 1L);
    Problem leastSquares =
        scaled(exact, mix, Math.pow(10, decades), new Random(seed)).leastSquares();
    assertEquals(exact.leastSquares().phi().rank(trace), leastSquares.phi().rank(trace));
    assertEquals(leastSquares.phi().rank(trace), leastSquares.phi().factors(trace).rank());
    double epsilon = 1.2 * leastSquares.residualAt(truth.coordinates());
    assertAgreement(leastSquares);
    assertAgreement(leastSquares.minimising(new Objective.L1(), epsilon));
  }

  /** JOptimizer and CSDP may stall on such rows, so the barrier is the one that must not. */
  private static void assertAgreement(Problem problem) {
    Solution barrier = Solvers.named("ojalgo").with(BRIEF).solve(problem, ProgressListener.NONE);
    assertEquals(Status.OPTIMAL, barrier.status());
    // In units of sigma for ls: two gaps, and the rounding of a row of weight 5e9.
    boolean residual = problem.objective() instanceof Objective.Residual;
    double margin = 2e-6 * barrier.objective() + (residual ? 2e-4 : 2e-6);
    for (String name : Solvers.names()) {
      Solver solver = Solvers.named(name).with(BRIEF);
      if (solver.refusal(problem).isEmpty()) {
        Solution solution = solver.solve(problem, ProgressListener.NONE);
        assertTrue(solution.lowerBound() <= barrier.objective() + margin, name);
        if (solution.status() == Status.OPTIMAL) {
          assertEquals(barrier.objective(), solution.objective(), margin, name);
        } else {
          assertNotEquals("splitting", name);
        }
      }
    }
  }

  private static Dataset qubit(double z, double sigmaOfZ, double sigma) {
    return Dataset.of(
        List.of(
            new Expectation(ProductState.NONE, "X", 0.3 + sigma, sigma),
            new Expectation(ProductState.NONE, "X", 0.3 - sigma, sigma),
            new Expectation(ProductState.NONE, "Y", -0.4, sigma),
            new Expectation(ProductState.NONE, "Z", z + 2 * sigmaOfZ, sigmaOfZ),
            new Expectation(ProductState.NONE, "Z", z - 2 * sigmaOfZ, sigmaOfZ)));
  }

  @Test
  void aSharpRowOnTheBoundaryLeavesNoRoomForTheOthers() {
    Fit<Channel> fit = Estimator.leastSquares().fit(qubit(1, 1e-9, 0.1));
    assertEquals(Status.OPTIMAL, fit.status());
    // ⟨Z⟩ = 1 forces ⟨X⟩ = ⟨Y⟩ = 0, which costs 4² + 2² + 4²; the sharp pair adds 2² + 2². A tilt
    // by θ towards the data gains 20√52·θ and costs (θ²/1e-9)²/2, so the best gains 15√52·θ.
    double theta = Math.cbrt(10 * Math.sqrt(52) * 1e-18);
    assertEquals(Math.sqrt(44 - 15 * Math.sqrt(52) * theta), fit.objective(), 1e-5);
  }

  @Test
  void chiSquaredCountsSharpAndOrdinaryRowsAlike() {
    for (double sigma : new double[] {0.1, 1e-9}) {
      GoodnessOfFit goodness = GoodnessOfFit.of(Estimator.linear().fit(qubit(0.5, 1e-9, sigma)));
      assertEquals(1 + 1 + 4 + 4, goodness.chiSquared().orElseThrow().value(), 1e-5);
      assertEquals(2, goodness.chiSquared().orElseThrow().degreesOfFreedom());
      assertEquals(Math.sqrt(5), goodness.scatter().orElseThrow(), 1e-5);
    }
  }

  @Test
  void aGradientMethodIsOptimalOnlyAtTheOptimum() {
    Dataset data = qubit(0.95, 1e-8, 0.1);
    // On the circle of radius √(1 − 0.95²), with the weights of two X rows and one Y row.
    double least = Double.POSITIVE_INFINITY;
    for (double angle = -Math.PI / 2; angle < 0; angle += 1e-5) {
      double x = Math.sqrt(0.0975) * Math.cos(angle) - 0.3;
      double y = Math.sqrt(0.0975) * Math.sin(angle) + 0.4;
      least = Math.min(least, Math.sqrt(10 + 200 * x * x + 100 * y * y));
    }
    for (Estimator estimator :
        List.of(
            Estimator.leastSquares(),
            Estimator.of(Method.GRAD),
            Estimator.of(Method.GRAD).maxRank(1),
            Estimator.of(Method.PROJECTED_GRADIENT))) {
      Fit<Channel> fit = estimator.solver(new SplittingSolver(BRIEF)).fit(data);
      if (fit.status() == Status.OPTIMAL || fit.method() == Method.LEAST_SQUARES) {
        assertEquals(least, fit.objective(), 1e-5, fit.toString());
      }
      assertTrue(fit.objective() - fit.gap() <= least + 1e-5, fit.toString());
    }
  }

  @Test
  void resamplesOfRowsThatAreAllSharpMoveByTheirSigma() {
    Trial exact = Trial.of(Trial.truth(1, 1, 4, 1, 3), TraceCondition.FIXED, 1, 0, 4);
    double[] spreads = new double[2];
    for (int k = 0; k < 2; k++) {
      double factor = k == 0 ? 1e3 : 1e8;
      Dataset data = Dataset.of(scaled(exact, Mix.ALL, factor, new Random(5)).rows());
      Estimator estimator = Estimator.leastSquares();
      try (Runner runner = Runner.threads(1)) {
        Bootstrap bootstrap = Bootstrap.of(estimator, estimator.fit(data), 20, 6).target(Gates.T);
        spreads[k] = factor * bootstrap.run(runner).fidelity().orElseThrow().sd();
      }
    }
    assertTrue(spreads[0] > 0.002);
    assertEquals(spreads[0], spreads[1], 1e-3 * spreads[0]);
  }

  @Test
  void aSettingWithVeryManyShotsDoesNotDrownTheOthers() {
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(ProductState.NONE, "Z", new double[] {9e10, 1e10}),
                new Counts(ProductState.NONE, "X", new double[] {45, 5}),
                new Counts(ProductState.NONE, "Y", new double[] {10, 40})));
    // ⟨Z⟩ = 0.8 leaves a circle of radius 0.6, along which the other two settings decide.
    double best = Double.NEGATIVE_INFINITY;
    double bestX = 0;
    for (double angle = 0; angle < Math.PI / 2; angle += 1e-5) {
      double x = 0.6 * Math.cos(angle);
      double y = 0.6 * Math.sin(angle);
      double sum =
          45 * Math.log1p(x) + 5 * Math.log1p(-x) + 40 * Math.log1p(y) + 10 * Math.log1p(-y);
      bestX = sum > best ? x : bestX;
      best = Math.max(best, sum);
    }
    Fit<Channel> fit = Estimator.maximumLikelihood().fit(data);
    assertEquals(Status.OPTIMAL, fit.status());
    assertEquals(bestX, fit.channel().coordinates()[1], 2e-3);
    double constant = 9e10 * Math.log(0.9) + 1e10 * Math.log(0.1) - 100 * Math.log(2);
    assertEquals(-constant - best, fit.objective(), 1e-2);
  }

  @Test
  void rowsTooSharpForDoublesAreNeverOptimal() {
    for (Estimator estimator : List.of(Estimator.leastSquares(), Estimator.linear())) {
      Fit<Channel> fit = estimator.fit(qubit(0, 1e-18, 0.1));
      assertEquals(Status.STALLED, fit.status());
      assertTrue(fit.warnings().stream().anyMatch(text -> text.contains("so small a sigma")));
    }
  }
}
