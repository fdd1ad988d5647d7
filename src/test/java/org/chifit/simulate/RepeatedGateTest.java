package org.chifit.simulate;

import static org.chifit.simulate.Bench.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Povm;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepeatedGateTest {
  private static final Target IDLE = Channel.identity(1);

  private static Design design(DataKind kind) {
    return Design.of(1, ReadoutSet.all(kind, 1));
  }

  @Property(tries = 20, seed = "1")
  void theGatesErrorGrowsWithThePassesAndThatOfTheApparatusDoesNot(
      @ForAll @IntRange(max = 300) int passes) {
    NoiseModel model =
        NoiseModel.NONE
            .exact()
            .withCoherent("X", 0.03)
            .with(Effect.DEPOLARISING, 0.002)
            .with(Effect.PREPARATION, 0.01)
            .with(Effect.MISREAD_0, 0.01)
            .with(Effect.MISREAD_1, 0.04);
    Design one =
        Design.of(
            Dataset.of(List.of(new Counts(ProductState.parse("0"), "Z", new double[] {1, 0}))));
    Simulation run = Simulation.run(IDLE, one.withPasses(passes), model, 1);
    double zero = (1 + 0.98 * Math.pow(0.998, passes) * Math.cos(0.03 * passes)) / 2;
    assertEquals(0.99 * zero + 0.04 * (1 - zero), run.data().values()[0], 1e-10);
    assertEquals(passes, run.data().passes(0));
    assertEquals(model.truth(IDLE, 1), run.truth());
  }

  @ParameterizedTest
  @EnumSource(DataKind.class)
  void aTiltIsTheSameAtEveryNumberOfPasses(DataKind kind) {
    NoiseModel exact = NoiseModel.NONE.exact();
    double[] ideal = Simulation.run(IDLE, design(kind), exact, 3).data().values();
    for (Effect tilt : List.of(Effect.PREPARATION_TILT, Effect.READOUT_TILT)) {
      Map<Integer, Dataset> runs =
          Simulation.run(IDLE, design(kind).withPasses(0, 7), exact.with(tilt, 0.05), 3)
              .data()
              .byPasses();
      double[] tilted = runs.get(0).values();
      assertArrayEquals(tilted, runs.get(7).values(), 1e-9);
      double scale = kind == DataKind.PROJECTORS ? NoiseModel.DEFAULT_SHOTS : 1;
      double most =
          IntStream.range(0, ideal.length)
              .mapToDouble(k -> Math.abs(tilted[k] - ideal[k]) / scale)
              .max()
              .orElseThrow();
      // A turn by θ moves a Bloch vector by at most θ.
      assertTrue(most > 0.005 && most <= 0.05, tilt + " moves a value by " + most);
    }
  }

  @Test
  void aCalibrationHasTheTiltsOfTheReferenceRows() {
    NoiseModel model =
        NoiseModel.NONE
            .exact()
            .with(Effect.PREPARATION_TILT, 0.3)
            .with(Effect.READOUT_TILT, 0.2)
            .with(Effect.MISREAD_1, 0.04);
    Dataset calibration = Simulation.calibration(1, model, 5);
    assertArrayEquals(
        calibration.values(),
        Simulation.run(IDLE, Design.of(calibration).withPasses(0), model, 5).data().values(),
        1e-10);
  }

  @Test
  void aSampleOfSettingsDoesNotJoinPeaksOfDifferentPasses() {
    Design once = Design.of(2, ReadoutSet.all(DataKind.PEAKS, 2));
    Design listed = Design.of(once.withPasses(0, 2).configurations());
    assertEquals(2 * once.settings(), listed.settings());
    assertEquals(1, listed.sampleSettings(1, 1).configurations().byPasses().size());
  }

  @Test
  void onlyAGateIsRepeatedAndOnlyOnce() {
    Design counts = design(DataKind.COUNTS);
    assertRefused(
        "only a gate", () -> Design.of(0, ReadoutSet.all(DataKind.COUNTS, 1)).withPasses(0, 2));
    assertRefused("of its own", () -> counts.withPasses(0, 2).withPasses(3));
    assertRefused("not negative", () -> counts.withPasses(-1));
    assertRefused(
        "instrument",
        () -> Simulation.heralded(IDLE, Povm.pauli("Z"), counts.withPasses(2), NoiseModel.NONE, 1));
  }
}
