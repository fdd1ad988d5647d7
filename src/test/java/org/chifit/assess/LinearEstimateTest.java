package org.chifit.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearEstimateTest {
  private static final int REPEATS = 400;
  private static final NoiseModel ERRORS =
      NoiseModel.NONE.with(Effect.DAMPING, 0.004).with(Effect.RANDOM_COHERENT, 0.02);

  @ParameterizedTest
  @EnumSource(DataKind.class)
  void theFidelityIsUnbiasedAndScattersAsStated(DataKind kind) {
    Design design = Design.of(1, ReadoutSet.all(kind, 1));
    Channel truth = ERRORS.truth(Gates.T, 5);
    NoiseModel scatter =
        kind.isCounted()
            ? NoiseModel.NONE.withShots(500)
            : NoiseModel.NONE.with(Effect.GAUSSIAN, 0.02);
    double mean = 0;
    double square = 0;
    double stated = 0;
    for (int seed = 0; seed < REPEATS; seed++) {
      Dataset data = Simulation.measure(truth, design, scatter, seed).data();
      Estimator ls =
          kind.isCounted() ? Estimator.leastSquares() : Estimator.leastSquares().noise(0.02);
      LinearEstimate.Figure found =
          new LinearEstimate(ls.fit(data)).fidelity(Gates.T).orElseThrow();
      double error = found.value() - truth.fidelity(Gates.T);
      mean += error / REPEATS;
      square += error * error / REPEATS;
      stated += found.sd() * found.sd() / REPEATS;
    }
    assertEquals(0, mean, 4 * Math.sqrt(stated / REPEATS));
    assertEquals(1, square / stated, 4 * Math.sqrt(2.0 / REPEATS));
  }

  /** Two values of ⟨Z⟩ are averaged with weights 1/σ², and F = (1 + ⟨Z⟩)/2. */
  @Test
  void repeatsAreWeighedByTheirVariances() {
    Dataset data =
        Dataset.of(
            List.of(
                new Expectation(ProductState.NONE, "Z", 0.9, 0.1),
                new Expectation(ProductState.NONE, "Z", 1.1, 0.05)));
    LinearEstimate estimate = new LinearEstimate(Estimator.leastSquares().fit(data));
    LinearEstimate.Figure found =
        estimate.fidelity(State.of(ProductState.parse("0"))).orElseThrow();
    assertEquals(1.03, found.value(), 1e-9);
    assertEquals(0.5 / Math.sqrt(500), found.sd(), 1e-9);
    assertTrue(estimate.fidelity(State.of(ProductState.parse("+"))).isEmpty());
  }
}
