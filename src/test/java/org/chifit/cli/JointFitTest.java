package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.Options;
import org.chifit.verdict.FrameFreeFidelity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fit} of simulated data with passes. */
class JointFitTest {
  private static final String APPARATUS = "preparation: 0.01\nmisread0: 0.01\nmisread1: 0.04\n";

  /** On one qubit, the fidelity is 1 − 3p/4 in every frame. */
  private static final String GATE = "depolarising: 0.004\n";

  private static final double TRUTH = 0.997;

  @TempDir Path folder;

  private Path simulated(String model, String flags) throws IOException {
    Path file = Files.createTempFile(folder, "data", ".csv");
    Path noise = Files.writeString(folder.resolve("model.yaml"), model);
    chifit("simulate", flags, "--model", noise, "--out", file).exits(0);
    return file;
  }

  private Path repeated(String passes) throws IOException {
    return simulated(GATE + APPARATUS, "--target sx --passes " + passes);
  }

  private static void assertNear(double truth, JsonNode result, double mostSd) {
    JsonNode figure = result.get("frameFreeFidelity");
    assertEquals(
        "estimated", result.at("/verdict/kind").asText(), result.get("verdict").toString());
    assertTrue(figure.get("sd").asDouble() < mostSd, figure.toString());
    assertEquals(truth, figure.get("value").asDouble(), 4 * figure.get("sd").asDouble());
  }

  @Test
  void exactCountsGiveBackTheGateAndTheContrastOfTheApparatus() throws IOException {
    Path data =
        simulated(GATE + APPARATUS, "--target sx --passes 0,1,4,16,64 --exact --shots 1000000");
    JsonNode result = chifit("fit --target sx --json", data).exits(0).json();
    assertEquals(TRUTH, result.at("/frameFreeFidelity/value").asDouble(), 1e-7);
    assertEquals(TRUTH, result.get("fidelity").asDouble(), 1e-5);
    JsonNode qubit = result.at("/apparatus/qubits/0");
    double contrast = 0;
    for (int k = 0; k < 3; k++) {
      contrast +=
          qubit.at("/readouts/Z/axis/" + k).asDouble()
              * (qubit.at("/inputs/Z+/bloch/" + k).asDouble()
                  - qubit.at("/inputs/Z-/bloch/" + k).asDouble())
              / 2;
    }
    assertEquals(0.98 * 0.95, contrast, 1e-5);
    assertEquals(
        Math.pow(0.996, 64),
        result.at("/decay/4/fitted").asDouble() / result.at("/decay/0/fitted").asDouble(),
        5e-3);
  }

  @Test
  void aPerfectGateComesOutPhysicalAndItsIntervalReaches1() throws IOException {
    Path data = simulated("misread1: 0.04\n", "--target h --passes 0,1,4,16");
    Analysis analysis = Analysis.of(data, Options.DEFAULT.with("target", "h"));
    assertTrue(analysis.fit().channel().leastEigenvalue() >= 0);
    assertEquals(0, analysis.fit().channel().traceDefect(), 1e-12);
    FrameFreeFidelity figure = analysis.frameFreeFidelity().orElseThrow();
    assertEquals(1, figure.value(), 4 * figure.sd());
    assertTrue(figure.upper() <= 1);
    for (JsonNode input : Run.parse(analysis.json()).at("/apparatus/qubits/0/inputs")) {
      assertTrue(input.get("error").asDouble() >= 0, input.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nmr", "expectations"})
  void valuesThatAreNotCountedServeWithAStatedOrAnEstimatedNoise(String readout)
      throws IOException {
    Path data =
        simulated(
            GATE + "gaussian: 0.01\npreparation: 0.03\n",
            "--target t --passes 0,1,4,16,64 --readout " + readout);
    assertNear(TRUTH, chifit("fit --target t --json --noise 0.01", data).exits(0).json(), 3e-4);
    JsonNode result = chifit("fit --target t --json", data).exits(0).json();
    assertNear(TRUTH, result, 3e-4);
    assertEquals(0.01, result.get("estimatedNoise").asDouble(), 0.005);
  }

  @Test
  void anAngleThatTurnsManyTimesIsFound() throws IOException {
    Path data = simulated("coherent: {X: 0.2}\n" + APPARATUS, "--target sx --passes 0,1,3,9,27,81");
    assertNear(
        Math.pow(Math.cos(0.1), 2), chifit("fit --target sx --json", data).exits(0).json(), 2e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3 | cannot separate the gate",
        "0,2,4,8 | multiple of 180°",
        "0,1,200 | The step from 1 to 200 passes"
      })
  void passesThatLeaveAQuestionOpenAreSuspect(String passes, String why) throws IOException {
    chifit("fit --target sx", repeated(passes)).prints("Verdict: suspect", why, "Measure");
  }

  @Test
  void aRunThatHasLostItsSignalHasNoTurnsToCount() throws IOException {
    assertNear(
        TRUTH,
        chifit("fit --target sx --json", repeated("0,1,4,16,64,200,20000")).exits(0).json(),
        3e-4);
  }

  @Test
  void aReadOutThatDriftedInOneRunIsSuspectAndThatRunIsNamed() throws IOException {
    Path drifted = simulated(GATE + APPARATUS.replace("0.04", "0.2"), "--target sx --passes 4");
    chifit("fit --target sx", repeated("0,1,2,8,16,64"), drifted)
        .exits(0)
        .prints("Verdict: suspect", "and most at 4 passes", "no guarantee");
  }

  @Test
  void aFitThatIsCutShortSaysSoAndGivesNoFigure() throws IOException {
    Path data = repeated("0,1,4,16");
    chifit("fit --target sx --max-iterations 3", data)
        .exits(3)
        .prints("Verdict: suspect", "did not converge");
    assertFalse(
        chifit("fit --target sx --max-iterations 3 --json", data)
            .json()
            .hasNonNull("frameFreeFidelity"));
  }

  @Test
  void thePageDrawsTheDecay() throws IOException {
    Path page = folder.resolve("page.html");
    chifit("fit --target sx", repeated("0,1,4,16"), "--report", page)
        .exits(0)
        .prints("rests on the frame", "asymptotic");
    assertTrue(Files.readString(page).matches("(?s).*<svg.*>[^<]*[Pp]asses[^<]*</text>.*</svg>.*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--bootstrap 5 | --bootstrap",
        "--method cs | leave --method out",
        "--trace free | fixed trace",
        "--apparatus some | auto, local or joint",
        "--sdpa target/unwritten.dat-s | --sdpa cannot",
        "--passes 0 | never applied"
      })
  void whatDoesNotApplyIsRefused(String flags, String message) throws IOException {
    chifit("fit --target sx", repeated("0,1,4"), flags).isRefusedWith(message);
  }

  @Test
  void anOrdinaryFitWithAnErrorOfTheUsualSizePointsToPasses() throws IOException {
    chifit("fit --target sx", simulated(APPARATUS, "--target sx")).prints("design --passes");
    assertFalse(
        chifit("fit --target sx", simulated("depolarising: 0.5\n", "--target sx"))
            .out()
            .contains("--passes"));
  }

  /** The read-out of the second qubit is worse whenever the first is measured along X. */
  @Test
  @Tag("slow")
  void crosstalkBetweenReadOutsIsFittedByAJointApparatus() throws IOException {
    List<String> lines = new ArrayList<>(List.of("input,passes,basis,outcome,count"));
    for (boolean alongX : List.of(false, true)) {
      Path data =
          simulated(
              GATE + "misread1: [0.02, " + (alongX ? 0.12 : 0.02) + "]\n",
              "--target cz --passes 0,1,4,16");
      Files.readAllLines(data).stream()
          .filter(line -> line.matches(".*,\\d+," + (alongX ? "X" : "[YZ]") + "[XYZ],.*"))
          .forEach(lines::add);
    }
    Path data = Files.write(folder.resolve("crosstalk.csv"), lines);
    JsonNode result = chifit("fit --target cz --json", data).exits(0).json();
    assertEquals("joint", result.at("/apparatus/model").asText());
    assertNear(1 - 0.004 * 15 / 16, result, 3e-4);
    chifit("fit --target cz --apparatus local", data).prints("Verdict: suspect");
  }
}
