package org.chifit.estimate;

import static org.chifit.estimate.Experiments.assertRefused;
import static org.chifit.estimate.Experiments.csv;
import static org.chifit.estimate.Experiments.words;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.assess.FidelityInterval;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final String HEADER = "input,basis,outcome,count ";
  private static final State ZERO = States.find("0", 1).orElseThrow();
  private static final Device MISREAD =
      Device.ideal(2, 2).withMisread(0, 0.02, 0.11).withMisread(1, 0.07, 0.03);

  /** The mean counts of every product of these inputs, in every product of these bases. */
  private static Dataset exact(Device device, String inputs, String bases, double shots) {
    List<Counts> rows = new ArrayList<>();
    for (String input : words(inputs, 2)) {
      for (String basis : words(bases, 2)) {
        Counts empty = new Counts(ProductState.parse(input), basis, new double[4]);
        double[] p = CoefficientMatrix.of(List.of(empty), device).predict(Channel.identity(2));
        rows.add(
            new Counts(
                empty.input(), basis, Arrays.stream(p).map(v -> Math.max(0, v * shots)).toArray()));
      }
    }
    return Dataset.of(rows);
  }

  private static void assertMisreads(Device expected, Device found) {
    for (int qubit = 0; qubit < 2; qubit++) {
      assertEquals(expected.misread0(qubit), found.misread0(qubit), 1e-12);
      assertEquals(expected.misread1(qubit), found.misread1(qubit), 1e-12);
    }
  }

  @Test
  void aMisreadZeroHasFidelityOneWithItsCalibrationAndNineTenthsWithout() {
    Dataset data = Experiments.qubit(525, 475, 525, 475, 900, 100);
    Device device =
        Calibration.of(csv(HEADER + "0,Z,0,900 0,Z,1,100 1,Z,0,150 1,Z,1,850")).device();
    for (Estimator each : List.of(Estimator.maximumLikelihood(), Estimator.leastSquares())) {
      assertEquals(0.9, each.fit(data).channel().fidelity(ZERO), 1e-4);
      assertEquals(1, each.fit(data.withDevice(device)).channel().fidelity(ZERO), 1e-4);
    }
    assertEquals(Math.sqrt(0.15 * 0.85 / 1000), device.standardError(d -> d.misread1(0)), 1e-4);
  }

  @Test
  void eachQubitsMisreadingIsRecoveredAndNothingElseIsClaimed() {
    Calibration calibration = Calibration.of(exact(MISREAD, "01+r", "Z", 1e5));
    assertMisreads(MISREAD, calibration.device());
    assertFalse(calibration.device().hasPreparationErrors());
    assertTrue(calibration.device().assignment().isEmpty());
    assertEquals(List.of(), calibration.warnings());
    assertTrue(calibration.ambiguities().get(0).contains("cannot tell a wrongly prepared"));
    assertTrue(calibration.ambiguities().get(1).contains("X and Y"));
  }

  /** A flip p before a misreading reads 0 as 1 with the chance (1 − p)e₀ + p(1 − e₁). */
  @Test
  void preparationErrorsPassForMisreadingUnlessTheyAreGiven() {
    Dataset counts = exact(MISREAD.withPreparation(0, 0.04), "01", "Z", 1e5);
    assertEquals(0.96 * 0.02 + 0.04 * 0.89, Calibration.of(counts).device().misread0(0), 1e-12);
    Device told = Calibration.of(counts, Device.ideal(2, 2).withPreparation(0, 0.04)).device();
    assertMisreads(MISREAD, told);
    assertEquals(0.04, told.preparation(0));
  }

  @Test
  void anInputIsRecoveredAlongTheBasesThatAreRead() {
    Bloch intended = new Bloch(0, 1, 0);
    Device tilted = MISREAD.withInput(1, intended, new Bloch(0.2, 0.9, -0.28));
    Bloch whole = Calibration.of(exact(tilted, "01+r", "XYZ", 1e5)).device().prepared(1, intended);
    assertArrayEquals(
        new double[] {0.2, 0.9, -0.28}, new double[] {whole.x(), whole.y(), whole.z()}, 1e-12);
    Calibration alongZ = Calibration.of(exact(tilted, "01+r", "Z", 1e5));
    Bloch part = alongZ.device().prepared(1, intended);
    assertArrayEquals(
        new double[] {0, 0.96, -0.28}, new double[] {part.x(), part.y(), part.z()}, 1e-12);
    assertTrue(alongZ.device().inputs(0).isEmpty());
    assertTrue(alongZ.warnings().get(0).contains("qubit 2 are tilted by up to 16°"));
  }

  @Test
  void correlatedMisreadingGivesAWholeMatrixWithMultinomialErrors() {
    double[][] joint = {
      {0.9, 0.02, 0.01, 0.07}, {0.1, 0.8, 0.1, 0}, {0.2, 0, 0.7, 0.1}, {0.15, 0.02, 0.03, 0.8}
    };
    Device device = Calibration.of(exact(MISREAD.withAssignment(joint), "01", "Z", 1e4)).device();
    assertArrayEquals(joint[3], device.assignment().orElseThrow()[3], 1e-12);
    assertEquals(
        Math.sqrt(0.2 * 0.8 / 1e4),
        device.standardError(d -> d.assignment().orElseThrow()[2][0]),
        1e-5);
  }

  @Test
  void noiseAloneSeldomPassesForCorrelationOrCrosstalk() {
    NoiseModel noise = NoiseModel.NONE.with(Effect.MISREAD_0, 0.005).with(Effect.MISREAD_1, 0.04);
    int claims = 0;
    for (int seed = 0; seed < 200; seed++) {
      Calibration each = Calibration.of(Simulation.calibration(3, noise, seed));
      claims += each.device().assignment().isPresent() || !each.warnings().isEmpty() ? 1 : 0;
    }
    assertTrue(claims <= 2, claims + " of 200");
  }

  /** F = (f − e₁)/(1 − e₀ − e₁), so at F = ½ either e moves it by ½/(1 − e₀ − e₁) of its error. */
  @Test
  void theIntervalGainsTheCalibrationsShotNoise() {
    Device device =
        Calibration.of(csv(HEADER + "0,Z,0,9000 0,Z,1,1000 1,Z,0,1500 1,Z,1,8500")).device();
    Dataset data = Experiments.qubit(525e5, 475e5, 525e5, 475e5, 525e5, 475e5).withDevice(device);
    FidelityInterval interval = FidelityInterval.of(Estimator.leastSquares().fit(data), ZERO, 0.95);
    double margin = 1.96 * 0.5 / 0.75 * Math.sqrt((0.1 * 0.9 + 0.15 * 0.85) / 1e4);
    assertEquals(0.5 - margin, interval.lower(), 0.05 * margin);
    assertEquals(0.5 + margin, interval.upper(), 0.05 * margin);
  }

  @Test
  void probabilitiesAreTakenAsExact() {
    Device device = Calibration.of(exact(MISREAD, "01", "Z", 1)).device();
    assertMisreads(MISREAD, device);
    assertEquals(0, device.standardError(d -> d.misread0(0)));
  }

  @Test
  void countsThatCalibrateNothingAreRefused() {
    assertRefused("the columns input,", () -> Calibration.of(Experiments.qubit(1, 1, 1, 1, 1, 1)));
    assertRefused(
        "qubit 2 is not prepared in both",
        () -> Calibration.of(csv(HEADER + "00,ZZ,00,9 10,ZZ,10,9")));
    assertRefused(
        "qubit 1 is leftmost", () -> Calibration.of(csv(HEADER + "01,ZZ,10,9 10,ZZ,01,9")));
    assertRefused(
        "read-out errors already", () -> Calibration.of(exact(MISREAD, "01", "Z", 9), MISREAD));
  }
}
