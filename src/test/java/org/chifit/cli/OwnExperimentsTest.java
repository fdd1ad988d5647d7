package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulates, plans and sweeps named labels, bystanders, leakage, background and registers. */
class OwnExperimentsTest {
  private static final String LABELS =
      """
      format: chifit-labels/1
      states:
        pair: {ket: [0.6, 0, 0, "0.8j"]}
        a: {bloch: [0.6, 0, 0.8]}
        b: {bloch: [0, 0.6, -0.8]}
      readouts:
        m: {axis: [0, 0.6, 0.8]}
        weak: {effects: [[[0.9, 0], [0, 0.3]], [[0.1, 0], [0, 0.7]]]}
        three:
          effects:
            - [[0.4, "0.2j"], ["-0.2j", 0.1]]
            - [[0.4, "-0.2j"], ["0.2j", 0.1]]
            - [[0.2, 0], [0, 0.8]]
      """;

  @TempDir Path folder;
  private Path labels;
  private Path data;
  private Path truth;

  @BeforeEach
  void writeLabels() throws IOException {
    labels = Files.writeString(folder.resolve("labels.yaml"), LABELS);
    data = folder.resolve("data.csv");
    truth = folder.resolve("truth.json");
  }

  private Run simulate(String flags, Object model) {
    return chifit("simulate", flags, "--labels", labels, "--model", model, "--out", data);
  }

  private Path model(String key) throws IOException {
    return Files.writeString(folder.resolve("noise.yaml"), "format: chifit-noise/1\n" + key);
  }

  private Run on(String command, String flags) {
    return chifit(command, data, "--labels", labels, flags);
  }

  private JsonNode fit(String flags) {
    return on("fit", flags + " --json").exits(0).json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--qubits 2 --inputs a,b,0,+ --readout m,X,three | --method linear",
        "--qubits 1 --inputs pair --gate-on 2 | --method linear --gate-on 2",
        "--qubits 2 --gate-on 3,1 --readout expectations | --method linear --gate-on 3,1"
      })
  void exactDataGiveBackTheSavedTruth(String design, String reading) {
    simulate("--target random-gate --exact " + design + " --save-truth " + truth, "nmr").exits(0);
    JsonNode fit = fit(reading + " --target " + truth);
    assertEquals(1, fit.get("overlap").asDouble(), 1e-9);
    assertTrue(fit.get("purity").asDouble() < 0.999);
  }

  @Test
  void leakageTakesItsShareOfTheExcitedState() throws IOException {
    simulate("--target t --exact", model("leakage: 0.19")).exits(0);
    JsonNode fit = fit("--target t");
    assertEquals(0.19 / 2, fit.get("leakage").asDouble(), 1e-4);
    // |Tr diag(1, 0.9)|²/4.
    assertEquals(0.9025, fit.get("fidelity").asDouble(), 1e-4);
    simulate("--target t --readout projectors", model("leakage: 0.1"))
        .isRefusedWith("needs counts");
  }

  @Test
  void aBackgroundIsAddedToEachMeanAndListed() throws IOException {
    simulate("--target 0 --readout projectors --exact --shots 100", model("background: 7"))
        .exits(0);
    assertTrue(Files.readString(data).contains(",107,7\n"));
    assertEquals(1, fit("--target 0").get("fidelity").asDouble(), 1e-3);
  }

  @Test
  void anInstrumentsBranchesHaveTheProbabilitiesOfItsEffects() {
    simulate("--target h --instrument weak --exact", "none").exits(0);
    JsonNode fit = fit("--target h --herald 1 --method linear");
    assertEquals(0.4, fit.get("successProbability").asDouble(), 1e-9);
    // |Tr √E|²/(2 Tr E).
    double fidelity = Math.pow(Math.sqrt(0.1) + Math.sqrt(0.7), 2) / 1.6;
    assertEquals(fidelity, fit.get("fidelity").asDouble(), 1e-9);

    JsonNode check = on("design --check", "--json").exits(0).json();
    assertEquals(28, check.get("rank").asInt());
    assertTrue(check.get("complete").asBoolean());
    assertTrue(check.get("eigenvalues").get(0).asDouble() > 0);

    String sweep = "--target h --herald 1 --no-journal --trials 1 --sizes all";
    on("sweep", sweep).exits(0).prints("mle", "cs", "0.83");
    on("sweep", sweep + " --methods cs-peb").isRefusedWith("no Pauli-error basis");
    chifit("simulate --target h --design", data).isRefusedWith("--instrument");
  }

  @Test
  void aDetectorsEffectsComeBack() {
    simulate("--detector --target three --exact", "none").exits(0);
    JsonNode effects = fit("--detector --method linear").get("effects");
    assertEquals(0.2, effects.at("/0/im/0/1").asDouble(), 1e-9);
    assertEquals(0.8, effects.at("/2/re/1/1").asDouble(), 1e-9);
    assertEquals(8, on("design --check", "--detector --json").exits(0).json().get("rank").asInt());
    on("sweep", "--detector").isRefusedWith("a detector has none");
  }

  @Test
  void aStoredDetectorSaysWhatItCannotFollow() throws IOException {
    Path stored = folder.resolve("detector.json");
    chifit("fit examples/experiments/detector.csv --detector --out", stored).exits(0);
    String through = "fit examples/experiments/through-detector.csv";
    chifit(through, "--keep 1 --device", stored).isRefusedWith("does not go with --keep");
    String warnings = chifit(through, "--flip-outcomes --device", stored).exits(0).err();
    assertTrue(warnings.contains("as it was stored, without --flip-outcomes"), warnings);

    Files.writeString(data, "input,measure,outcome,count\nZ+,X180,0,90\nZ+,X180,1,910\n");
    chifit("fit", data, "--device", stored).isRefusedWith("exchanges 0 and 1");
  }

  @Test
  void aFileWithoutTheHeraldIsRefusedForThat() {
    chifit("fit examples/experiments/heralded.csv examples/experiments/through-detector.csv")
        .isRefusedWith("the heralds are [], but earlier rows have [0, 1]");
  }

  @Test
  void oneEntangledInputSeesAWholeGateBesideABystander() {
    String design = "--target t --inputs pair --gate-on 1";
    simulate(design, "decoherence").exits(0);
    assertEquals(
        12, on("design --check", "--gate-on 1 --json").exits(0).json().get("rank").asInt());
    on("sweep", "--target t --gate-on 1 --no-journal --trials 2 --sizes 5")
        .exits(0)
        .prints("cs-peb");

    Path plan = folder.resolve("plan.csv");
    chifit("design --size 4 --shots 5000", design, "--labels", labels, "--out", plan).exits(0);
    simulate("--target t --gate-on 1 --shots 5000 --design " + plan, "none").exits(0);
    assertTrue(fit("--target t --gate-on 1").at("/fidelityInterval/lower").asDouble() > 0.9);
  }

  @Test
  void namedReadOutsAreNotSweptByPaulis() {
    simulate("--target bell --readout m,X,Y", "none").exits(0);
    on("sweep", "--target bell --no-journal --by paulis").isRefusedWith("needs Pauli bases");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target t --inputs pair | \"pair\" covers 2 qubits",
        "--target t --inputs a,a | a is listed twice",
        "--target t --readout m,q | \"q\" is no built-in read-out",
        "--target cnot --gate-on 1 | one qubit for each",
        "--target cnot --instrument weak | the target's 2 qubits",
        "--detector --target three --readout counts | --target is the read-out"
      })
  void whatHasNoMeaningIsRefused(String flags, String words) {
    simulate(flags, "none").isRefusedWith(words);
  }
}
