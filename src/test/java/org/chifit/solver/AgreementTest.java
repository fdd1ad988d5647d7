package org.chifit.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;

class AgreementTest {
  @Property(tries = 12, seed = "7")
  void noBackEndsBoundLiesAboveAnothersEstimate(
      @ForAll TraceCondition trace,
      @ForAll @IntRange(min = 1, max = 4) int rank,
      @ForAll int seed) {
    Channel truth = Trial.truth(1, 1, rank, 1, seed);
    Trial trial = Trial.of(truth, trace, 0.6, 0.05, seed + 1L);
    Problem leastSquares = trial.leastSquares();
    for (Problem problem :
        List.of(leastSquares, leastSquares.minimising(new Objective.L1(), trial.residual(truth)))) {
      List<Solution> solutions =
          Solvers.names().stream()
              .map(Solvers::named)
              .filter(solver -> solver.refusal(problem).isEmpty())
              .map(solver -> solver.solve(problem, ProgressListener.NONE))
              .toList();
      double bound = solutions.stream().mapToDouble(Solution::lowerBound).max().orElseThrow();
      for (Solution solution : solutions) {
        assertEquals(Status.OPTIMAL, solution.status());
        trial.assertPhysical(solution);
        // An estimate may lie 1e-6 outside the ball, and so a little below the optimum.
        assertTrue(bound <= solution.objective() + 1e-6 * problem.gapScale(bound));
      }
    }
  }
}
