package org.chifit.solver.splitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.chifit.estimate.Estimator;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated three-qubit gates from a part of their settings. */
class MetricTest {
  private static final Solver SOLVER =
      Solvers.named("splitting").with(Settings.DEFAULT.withTolerance(1e-4));

  private static Problem problem(Unitary gate, TraceCondition trace, int settings, double epsilon) {
    Design design = Design.of(3, ReadoutSet.all(DataKind.COUNTS, 3)).sampleSettings(settings, 5);
    NoiseModel noise =
        NoiseModel.NONE.with(Effect.RANDOM_COHERENT, 0.2).with(Effect.DEPHASING, 0.02);
    Dataset data = Simulation.run(gate, design, noise, 6).data();
    return Estimator.compressedSensing(OperatorBasis.pauliError(gate))
        .trace(trace)
        .epsilon(epsilon)
        .problem(data)
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"FIXED", "PROPORTIONAL", "FREE"})
  void unequalPenaltiesCloseTheCertifiedGap(TraceCondition trace) {
    Problem problem = problem(Simulation.randomGate(3, 4), trace, 100, 0.33);
    Solution solution = SOLVER.solve(problem, ProgressListener.NONE);
    assertNotNull(Metric.rowWeights(problem, problem.frame(), solution.coordinates()));
    assertEquals(Status.OPTIMAL, solution.status());
    assertTrue(solution.residual() <= problem.residualLimit());

    Solution again = SOLVER.solve(problem.startingFrom(solution), ProgressListener.NONE);
    assertEquals(solution.objective(), again.objective(), 1e-4 * solution.objective());
    assertTrue(again.iterations() < solution.iterations() / 4, again.iterations() + " iterations");
  }

  @Test
  void completeDataKeepEqualPenalties() {
    Problem problem = problem(Gates.TOFFOLI, TraceCondition.FIXED, 1728, 2);
    assertNull(Metric.rowWeights(problem, problem.frame(), Gates.TOFFOLI.channel().coordinates()));
  }
}
