package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetFlagTest {
  @TempDir Path folder;

  private Path simulate(String flags, String errors) throws IOException {
    Path model = Files.writeString(folder.resolve("m.yaml"), "format: chifit-noise/1\n" + errors);
    Path data = folder.resolve("simulated.csv");
    chifit("simulate " + flags + " --model", model, "--out", data).exits(0);
    return data;
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts --shots 10000", "nmr --noise 0.002"})
  void aPlantedOverRotationAndDephasingRateComeBackWithinTenPercent(String readout)
      throws IOException {
    Path data =
        simulate("--target cnot --readout " + readout, "coherent: {ZZ: 0.1}\ndephasing: [0.03, 0]");
    JsonNode budget = chifit("fit", data, "--target cnot --budget --json").json().get("budget");
    assertEquals("ZZ", budget.get("rotations").fieldNames().next());
    assertEquals(0.1, budget.at("/rotations/ZZ").asDouble(), 0.01);
    assertEquals("ZI", budget.get("pauliRates").fieldNames().next());
    assertEquals(0.03, budget.at("/pauliRates/ZI").asDouble(), 0.003);
  }

  @Test
  void bothConventionsOfTheDiamondNormAreNamed() throws IOException {
    Path data = simulate("--target t --readout expectations --exact", "damping: 0.2");
    chifit("fit", data, "--target t --budget")
        .exits(0)
        .prints("diamond distance 0.2000 ½", "diamond norm 0.4000", "non-unital part 0.2000");
    JsonNode budget = chifit("fit", data, "--target t --budget --json").json().get("budget");
    assertEquals(0.2, budget.at("/diamondDistance/upper").asDouble(), 1e-5);
    assertEquals(0.4, budget.at("/diamondNorm/lower").asDouble(), 1e-5);
    assertFalse(chifit("fit", data, "--target t --json").json().has("budget"));
  }

  @Test
  void withoutATargetTheAnglesAreTheWholeGates() throws IOException {
    Path data = simulate("--target ry(-1) --readout expectations --exact", "");
    chifit("fit", data, "--budget").exits(0).prints("Y -1.0000 -57.30", "the whole gate");
  }

  @Test
  void aNoisyTargetIsReplacedByItsNearestUnitaryExceptForTheDiamondDistance() throws IOException {
    Path truth = folder.resolve("truth.json");
    Path data =
        simulate(
            "--target h --readout expectations --exact --save-truth " + truth, "damping: 0.36");
    chifit("fit", data, "--budget --target", truth)
        .exits(0)
        .prints("infidelity 0.1900", "coherent 0.0000", "diamond distance 0.0000", "nearest to");
  }

  @Test
  void aStateGetsItsOwnFigures() throws IOException {
    Path data = simulate("--target bell --readout expectations --exact", "depolarising: 0.2");
    chifit("fit", data, "--target bell --budget")
        .exits(0)
        .prints("trace distance 0.1500", "concurrence 0.7000", "entropy 0.8476");
  }
}
