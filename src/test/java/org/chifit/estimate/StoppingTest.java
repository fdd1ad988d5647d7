package org.chifit.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.States;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fit of simulated counts returns when it is stopped early. */
class StoppingTest {
  private static Dataset counts(Unitary gate) {
    int qubits = gate.qubits();
    Design design = Design.of(qubits, ReadoutSet.all(DataKind.COUNTS, qubits));
    return Simulation.run(gate, design, NoiseModel.NONE.with(Effect.DEPOLARISING, 0.05), 1).data();
  }

  @ParameterizedTest
  @ValueSource(strings = {"splitting", "ojalgo", "joptimizer", "csdp"})
  void aStoppedFitIsNoWorseThanTheProjectedOne(String name) {
    Dataset data = counts(Gates.H);
    Fit<Channel> projected = Estimator.projected().fit(data);
    Solver solver = Solvers.named(name);
    assumeTrue(solver.refusal(Estimator.leastSquares().problem(data).orElseThrow()).isEmpty());
    for (Settings limits :
        List.of(Settings.DEFAULT.withMaxSeconds(1e-9), Settings.DEFAULT.withMaxIterations(2))) {
      for (Estimator estimator :
          List.of(
              Estimator.leastSquares(),
              Estimator.compressedSensing(OperatorBasis.pauli())
                  .epsilon(0.99 * projected.residual()))) {
        Fit<Channel> fit = estimator.solver(solver.with(limits)).fit(data);
        assertNotEquals(Status.OPTIMAL, fit.status());
        assertTrue(fit.residual() <= projected.residual() + 1e-12, fit.toString());
      }
    }
  }

  /** A three-qubit step takes seconds, and asks the listener thousands of times. */
  @ParameterizedTest
  @ValueSource(ints = {2, 1000})
  void theInteriorPointMethodStopsInTheMiddleOfItsFirstStep(int questions) {
    Dataset data = counts(Gates.TOFFOLI).subset(IntStream.range(0, 27).toArray());
    AtomicInteger asked = new AtomicInteger();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void update(int iterations, double relativeGap) {}

          @Override
          public boolean stopRequested() {
            return asked.incrementAndGet() >= questions;
          }
        };
    Fit<Channel> fit =
        Estimator.leastSquares().solver(Solvers.named("ojalgo")).listener(listener).fit(data);
    assertEquals(Status.INTERRUPTED, fit.status());
    assertEquals(0, fit.iterations());
    assertTrue(fit.residual() <= Estimator.projected().fit(data).residual() + 1e-12);
  }

  @Test
  void aStoppedSearchForEpsilonKeepsTheCoherences() {
    Design design = Design.of(0, ReadoutSet.all(DataKind.EXPECTATIONS, 2));
    Dataset data =
        Simulation.run(States.bell(), design, NoiseModel.NONE.with(Effect.GAUSSIAN, 0.01), 2)
            .data();
    Solver hurried = Solvers.named("splitting").with(Settings.DEFAULT.withMaxSeconds(1e-9));
    Fit<Channel> fit = Estimator.compressedSensing(OperatorBasis.pauli()).solver(hurried).fit(data);
    assertEquals(Status.TIME_LIMIT, fit.status());
    assertEquals(1, fit.channel().fidelity(States.bell()), 0.05);
  }
}
