package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.experiment.Device;
import org.chifit.io.Devices;
import org.chifit.operator.Bloch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceFlagsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  private Path simulate(Object... flags) {
    Path data = folder.resolve("data.csv");
    Object[] words = new Object[flags.length + 2];
    words[0] = "simulate --out";
    words[1] = data;
    System.arraycopy(flags, 0, words, 2, flags.length);
    chifit(words).exits(0);
    return data;
  }

  /** These keys are a noise model and a device alike. */
  private Path errors() throws IOException {
    return file("errors.yaml", "preparation: 0.03|misread0: 0.02|misread1: 0.09");
  }

  @Test
  void fivePercentOfMisreadingIsUndoneByItsCalibration() {
    Path calibration = folder.resolve("calibration.csv");
    Path data = simulate("--target cnot --model misread --save-calibration", calibration);
    double truth = 1 - 0.05 * 15 / 16;
    JsonNode plain = chifit("fit", data, "--target cnot --json").exits(0).json();
    assertTrue(plain.at("/fidelityInterval/upper").asDouble() < truth - 0.1);
    JsonNode result = chifit("fit", data, "--target cnot --json --calibration", calibration).json();
    for (double fidelity : new double[] {truth, result.get("fidelity").asDouble()}) {
      assertTrue(result.at("/fidelityInterval/lower").asDouble() <= fidelity);
      assertTrue(result.at("/fidelityInterval/upper").asDouble() >= fidelity);
    }
    // This seed is the one in a hundred on which sound data fail the goodness of fit.
    JsonNode interval = result.get("fidelityInterval");
    assertTrue(interval.get("upper").asDouble() - interval.get("lower").asDouble() <= 0.1);
    assertEquals(
        Math.sqrt(0.05 * 0.95 / 2000), result.at("/calibration/misread1Error/1").asDouble(), 1e-3);
    chifit("fit", data, "--calibration", calibration)
        .prints("cannot tell a wrongly prepared", "shot noise (±, one standard error) is in the");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mle",
        "mle --trace at-most",
        "wls",
        "ls --solver ojalgo",
        "linear",
        "projected",
        "cs --epsilon min",
        "trace-min --epsilon min",
        "grad",
        "projected-gradient"
      })
  void everyMethodSeesThroughTheDevice(String method) throws IOException {
    Path data = simulate("--target ry(0.7) --exact --shots 100000 --model", errors());
    JsonNode result =
        chifit("fit", data, "--target ry(0.7) --json --device", errors(), "--method " + method)
            .json();
    assertEquals(1, result.get("fidelity").asDouble(), 2e-3);
    assertTrue(result.at("/fidelityInterval/lower").asDouble() > 0.98);
  }

  @ParameterizedTest
  @ValueSource(strings = {"expectations", "projectors", "nmr"})
  void everyKindOfDataIsCorrectedAlsoInCrossValidation(String readout) throws IOException {
    Path data =
        simulate("--target t --inputs 01+-rl --exact --readout " + readout, "--model", errors());
    String method = readout.equals("projectors") ? "mle" : "cs";
    Run run = chifit("fit", data, "--target t --json --method " + method, "--device", errors());
    assertEquals(1, run.json().get("fidelity").asDouble(), 2e-3);
  }

  @Test
  void sweepsBootstrapsAndComparisonsUseTheDevice() throws IOException {
    Path data = simulate("--target w --exact --shots 10000000 --model", errors());
    for (String unit : new String[] {"rows", "paulis"}) {
      String flags = "--target w --methods ls --sizes all --json --by " + unit + " --device";
      JsonNode points = chifit("sweep", data, flags, errors()).exits(0).json().get("points");
      assertEquals(1, points.at("/0/fidelityMean").asDouble(), 1e-3);
    }
    JsonNode fit = chifit("fit", data, "--target w --bootstrap 4 --json --device", errors()).json();
    assertEquals(1, fit.at("/bootstrap/fidelityMean").asDouble(), 2e-3);
    Run compared = chifit("compare", data, "--target w --solvers fast --json --device", errors());
    assertEquals(1, compared.json().at("/runs/0/fidelity").asDouble(), 2e-3);
  }

  @Test
  void keptQubitsTakeTheirOwnErrorsFromASevenQubitCalibration() throws IOException {
    Path model = file("wide.yaml", "misread1: [0.2, 0, 0.01, 0.02, 0.03, 0.04, 0.1]");
    Path design = file("design.csv", "basis,outcome,count|YZZZZZZ,0000000,|ZZZZZZZ,0000000,");
    Path calibration = folder.resolve("calibration.csv");
    Path data =
        simulate(
            "--target l000001 --exact --design",
            design,
            "--model",
            model,
            "--save-calibration",
            calibration);
    JsonNode result =
        chifit("fit", data, "--keep 7,1 --target 1l --json --calibration", calibration).json();
    assertEquals(1, result.get("fidelity").asDouble(), 1e-3);
    assertEquals(0.1, result.at("/device/misread1/0").asDouble(), 1e-9);
    chifit("fit", calibration).isRefusedWith("line", "limit is 12");
  }

  @Test
  void aStoredDeviceIsReadAndAResultHoldsItAgain() throws IOException {
    String stored = "src/test/releases/0.1.0/files/inputs/device.yaml";
    Device expected =
        Device.ideal(2, 2)
            .withPreparation(0, 0.01)
            .withPreparation(1, 0.02)
            .withMisread(0, 0.03, 0.04)
            .withMisread(1, 0.03, 0.05)
            .withInput(0, new Bloch(0, 1, 0), new Bloch(0, 0.8, 0.6));
    assertEquals(expected, Devices.read(stored, 2, 2));
    JsonNode result = chifit("fit", simulate("--target cz"), "--json --device " + stored).json();
    Path again = file("again.json", result.get("device").toString());
    assertEquals(expected, Devices.read(again.toString(), 2, 2));
    assertEquals(0.03, Devices.read("circuit", 0, 5).misread1(4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "format: chifit-device/2; line 1: format must be chifit-device/1",
        "misred0: 0.1; did you mean misread0?",
        "misread0: 5; must be from 0 to 1",
        "misread0: 0.9|misread1: 0.85; must add up to less than 1",
        "preparation: 0.5; below 0.5",
        "misread1: [0.1, 0.1]; line 1: the list has a length of 2",
        "assignment: [[0.9, 0.15], [0.1, 0.85]]; a row is a true outcome",
        "assignment: [[0.5, 0.5], [0.5, 0.5]]; singular",
        "assignment: [[1, 0]]; needs 2 rows of 2",
        "misread0: 0.1|assignment: [[1, 0], [0, 1]]; line 2: give assignment, or",
        "inputs: {X+: [1, 1, 0]}; length at most 1",
        "inputs: {X+Z-: [1, 0, 0]}; one qubit's state"
      })
  void aFaultyDeviceFileIsRefusedInOneLine(String text, String cause) throws IOException {
    chifit("fit examples/t-counts.csv --device", file("bad.yaml", text))
        .isRefusedWith("bad.yaml", cause);
  }

  @Test
  void aCalibrationOfOtherQubitsIsRefusedAndNeverOverwritten() throws IOException {
    Path one = file("one.csv", "input,basis,outcome,count|0,Z,0,9|1,Z,1,9");
    chifit("fit examples/w4-counts.csv --calibration", one).isRefusedWith("one.csv", "width of 1");
    chifit("fit examples/t-counts.csv --calibration", one, "--out", one).isRefusedWith("one.csv");
    chifit("simulate --target t --readout nmr --save-calibration", folder.resolve("c.csv"))
        .isRefusedWith("no read-out errors");
  }

  /** Qubit 1 read 1 in 188 of the 24,000 trials that prepared its 0. */
  @Test
  void theMeasuredCalibrationIsTakenAsItIs() {
    String ibm = "../shared/measured/ibm-2q/";
    assumeTrue(Files.exists(Path.of(ibm)));
    JsonNode result =
        chifit(
                "fit " + ibm + "counts.csv --json --target " + ibm + "target.csv",
                "--calibration " + ibm + "calibration.csv")
            .exits(0)
            .json();
    assertEquals(188 / 24000.0, result.at("/device/misread0/0").asDouble(), 1e-12);
    assertTrue(result.at("/fidelityInterval/lower").asDouble() > 0.7003);
    assertEquals("inconsistent", result.at("/goodnessOfFit/verdict").asText());
  }

  @Test
  void theGoodnessOfFitIsShownUnlessItIsTurnedOff() throws IOException {
    Path data = file("q.csv", "basis,outcome,count|X,0,80|X,1,20|Y,0,50|Y,1,50|Z,0,70|Z,1,30");
    chifit("fit", data, "--details").exits(0).prints("Goodness of fit: not testable");
    assertTrue(chifit("fit", data, "--json").json().at("/goodnessOfFit/pValue").isNull());
    assertFalse(chifit("fit", data, "--json --no-goodness").json().has("goodnessOfFit"));
    Run poor = chifit("fit examples/cnot-nmr-44.csv --noise 0.007 --details").exits(0);
    poor.prints("for 7 degrees of freedom", "worst settings", "scatter by σ = ");
    assertEquals(1, poor.err().lines().filter(line -> line.contains("drift")).count(), poor.err());
  }
}
