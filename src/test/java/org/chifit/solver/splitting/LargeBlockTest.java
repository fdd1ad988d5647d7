package org.chifit.solver.splitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;

/**
 * Unevenly weighted peaks of a three-qubit gate tie its outputs into blocks too large to factor.
 */
class LargeBlockTest {
  private static final Channel TRUTH = Simulation.randomGate(3, 1).channel();

  private static Problem problem(double noise) {
    Design design = Design.of(3, ReadoutSet.all(DataKind.PEAKS, 3)).sampleRows(2500, 2);
    CoefficientMatrix plain = CoefficientMatrix.of(design.configurations());
    Random random = new Random(3);
    CoefficientMatrix phi = plain.withWeights(random.doubles(plain.equations(), 0.5, 2).toArray());
    assertFalse(plain.rankIsExact(TraceCondition.FIXED));
    double[] values = phi.predict(TRUTH);
    for (int k = 0; k < values.length; k++) {
      values[k] += noise * random.nextGaussian();
    }
    return Problem.leastSquares(phi, values, Frame.choi(3, 3), TraceCondition.FIXED);
  }

  private static Solution solve(Problem problem, double tolerance) {
    Solution solution =
        new SplittingSolver(Settings.DEFAULT.withTolerance(tolerance).withMaxIterations(1000))
            .solve(problem, ProgressListener.NONE);
    assertEquals(Status.OPTIMAL, solution.status());
    return solution;
  }

  @Test
  void exactDataAreRecovered() {
    assertEquals(
        0,
        TRUTH.distance(Channel.ofCoordinates(3, 3, solve(problem(0), 1e-6).coordinates())),
        1e-7);
  }

  @Test
  void theLeastFidelityInABallIsBelowThatOfEveryPointInIt() {
    Problem leastSquares = problem(0.02);
    Solution fit = solve(leastSquares, 1e-6);
    double radius = leastSquares.residualAt(TRUTH.coordinates());
    assertTrue(fit.objective() < radius);
    Problem least = leastSquares.minimising(new Objective.Linear(TRUTH.coordinates()), radius);
    Solution solution = solve(least, 1e-4);
    assertEquals(radius, solution.residual(), 1e-3 * radius);
    assertTrue(solution.residual() <= least.residualLimit());
    assertTrue(solution.objective() < least.objectiveAt(fit.coordinates()));
  }
}
