package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The verdict, the diagnoses and their remedies, as a user meets them. */
class VerdictTest {
  private static final String LAB = "src/test/resources/lab/";

  @TempDir Path folder;

  private Path file(String rows) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), rows.replace('|', '\n'));
  }

  private static List<String> diagnoses(Object... words) {
    return chifit(words).exits(0).json().get("diagnoses").findValuesAsText("kind");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "compare --solvers splitting"})
  void nothingIsCertifiedUnderASuspectVerdict(String command) throws IOException {
    Path page = folder.resolve("page.html");
    Path json = folder.resolve("fit.json");
    Run run =
        chifit(command, LAB + "drift.csv --target cnot --budget --report", page, "--out", json)
            .exits(0);
    assertTrue(run.out().startsWith("Verdict: suspect"), run.out());
    for (String text : List.of(run.out(), Files.readString(page), Files.readString(json))) {
      assertTrue(text.contains("beyond shot noise"));
      assertFalse(text.contains("certify") || text.contains("\"conclusive\": true"));
    }
  }

  /** Two readings of ⟨Z⟩, ±0.1 apart from their mean: χ² = 200 where noise explains 1. */
  @Test
  void theMisfitIsInTheUnitsOfTheData() throws IOException {
    JsonNode result =
        chifit("fit", file("observable,value|Z,0.7|Z,0.9"), "--target 0 --noise 0.01 --json")
            .json();
    assertEquals(Math.sqrt(0.02 - 1e-4), result.at("/goodnessOfFit/misfit").asDouble(), 1e-9);
    assertTrue(result.at("/verdict/lower").asDouble() < 0.85);
    assertTrue(result.at("/verdict/upper").asDouble() > 0.95);
  }

  @Test
  void aFidelityThatMeansNothingIsNotPrinted() {
    for (String arguments : List.of("raw-areas.csv", "clean-peaks.csv --trace proportional")) {
      String out = chifit("fit " + LAB + arguments + " --target cnot").exits(0).out();
      assertFalse(Pattern.compile("fidelity +\\d").matcher(out).find(), out);
    }
  }

  @Test
  void eachRemedyGivesTheFitOfTheSoundData() throws IOException {
    JsonNode sound = chifit("fit " + LAB + "clean.csv --target cnot --json").json();
    JsonNode scaled =
        chifit("fit " + LAB + "probabilities-as-counts.csv --target cnot --scale 1000 --json")
            .json();
    assertEquals(sound.get("fidelityInterval"), scaled.get("fidelityInterval"));
    JsonNode each =
        chifit("fit " + LAB + "swept.csv --target cnot --each delay --json").exits(0).json();
    assertEquals(10, each.at("/fits/0/each").asInt());
    assertEquals(sound.get("fidelity"), each.at("/fits/0/fidelity"));
    assertEquals(
        List.of(), diagnoses("fit " + LAB + "percent.csv --target cnot --scale 0.01 --json"));
    String lone =
        Files.readString(Path.of(LAB + "one-outcome-only.csv"))
            .replace("\n", ",1000\n")
            .replaceFirst("1000", "shots");
    assertEquals(List.of(), diagnoses("fit", file(lone), "--target cnot --json"));
  }

  @Test
  void theShotsOfALoneOutcomeGaveTheOtherOne() throws IOException {
    JsonNode result =
        chifit(
                "fit",
                file("basis,outcome,count,shots|X,1,50,100|Y,1,50,100|Z,1,20,100"),
                "--target 0 --json")
            .json();
    assertEquals(0.8, result.get("fidelity").asDouble(), 1e-4);
  }

  @Test
  void twoMistakesAtOnceAreBothNamed() {
    JsonNode found =
        chifit("fit " + LAB + "reversed-bits.csv --target cnot --flip-outcomes --json")
            .json()
            .get("diagnoses");
    assertEquals(List.of("bit-order", "flipped-outcomes"), found.findValuesAsText("kind"));
    assertEquals("--bit-order right in place of --flip-outcomes", found.at("/0/remedy").asText());
  }

  @Test
  void grossMistakesAreNamedWithoutATarget() {
    assertEquals(List.of("bit-order"), diagnoses("fit " + LAB + "reversed-bits.csv --json"));
    assertEquals(List.of("flipped-outcomes"), diagnoses("fit " + LAB + "flipped.csv --json"));
    assertEquals(List.of("scale"), diagnoses("fit " + LAB + "raw-areas.csv --json"));
  }

  @Test
  void aColumnThatRestatesTheOutcomeOrRepeatsTheRunIsNoMistake() throws IOException {
    assertEquals(
        List.of(),
        diagnoses(
            "fit",
            file("basis,outcome,count,sign|X,0,600,up|X,1,400,down|Z,0,800,up|Z,1,200,down"),
            "--json"));
    assertEquals(
        List.of(),
        diagnoses(
            "fit",
            file("basis,outcome,count,run|Z,0,800,a|Z,1,200,a|Z,0,790,b|Z,1,210,b"),
            "--json"));
    assertEquals(
        List.of("pooled"),
        diagnoses(
            "fit",
            file("basis,outcome,count,run|Z,0,800,a|Z,1,200,a|Z,0,700,b|Z,1,300,b"),
            "--json"));
  }

  @Test
  void aScatterFarBelowTheStatedNoiseIsNotCalledConsistent() {
    JsonNode result =
        chifit("fit " + LAB + "clean-peaks.csv --target cnot --noise 0.04 --json").json();
    assertEquals("too good", result.at("/goodnessOfFit/verdict").asText());
    assertEquals("inconclusive", result.at("/verdict/kind").asText());
    assertFalse(result.at("/fidelityInterval/conclusive").asBoolean());
  }

  private Path simulated(String flags) {
    Path data = folder.resolve("simulated.csv");
    chifit("simulate " + flags + " --out", data).exits(0);
    return data;
  }

  private static String next(Object... words) {
    return chifit(words).exits(0).json().at("/verdict/next").toString();
  }

  @Test
  void oneShotForEachSettingIsNotTooGood() {
    Path data = simulated("--target cnot --model decoherence --shots 1 --seed 13");
    assertEquals(
        "consistent", chifit("fit", data, "--json").json().at("/goodnessOfFit/verdict").asText());
  }

  @Test
  void twoEqualCountsAreNotTooGood() throws IOException {
    Path data =
        file("basis,outcome,count|ZX,00,30|ZX,01,30|ZX,10,40|ZY,00,20|ZY,01,40|ZY,10,15|ZY,11,25");
    assertEquals(
        "consistent", chifit("fit", data, "--json").json().at("/goodnessOfFit/verdict").asText());
  }

  @Test
  void threeValuesDoNotShowTwoZPhases() {
    Path data =
        simulated(
            "--target iswap --readout expectations --model coherent --noise 0.003 --size 3 --seed 108");
    assertEquals(List.of(), diagnoses("fit", data, "--target iswap --noise 0.003 --json"));
  }

  @Test
  void dataThatAreTooGoodGetOnlyAdviceThatCanHelp() {
    Path rates = simulated("--target bell --readout projectors --model decoherence --exact");
    String advice = next("fit", rates, "--target bell --json");
    assertTrue(advice.contains("raw ones") && !advice.contains("noise"), advice);
    advice = next("fit " + LAB + "clean-peaks.csv --target cnot --noise 0.2 --json");
    assertTrue(advice.contains("overstated") && !advice.contains("Repeat"), advice);
  }

  /** A Hadamard gate has the fidelity 1/2 to X, and so has iSWAP to SWAP. */
  @Test
  void aLowFidelityGetsAHintAtItsLikelyCause() {
    Path h = simulated("--target h --model decoherence");
    assertTrue(next("fit", h, "--target x --json").contains("--target"));
    Path iswap = simulated("--target iswap --model decoherence --shots 100");
    assertTrue(next("fit", iswap, "--target swap --json").contains("--target"));
    String weak = next("fit " + LAB + "clean-peaks.csv --target cnot --scale 0.4 --json");
    assertTrue(weak.contains("--scale") && !weak.contains("--target"), weak);
    String sound = next("fit " + LAB + "clean.csv --target cnot --json");
    assertFalse(sound.contains("--scale") || sound.contains("--target"), sound);
  }

  @Test
  void lostTrialsAreNamedAsTheCauseOfAMisfit() throws IOException {
    Path data =
        file(
            "basis,outcome,count,shots|X,0,350,1000|X,1,350,1000|Y,0,350,1000|Y,1,350,1000"
                + "|Z,0,650,1000|Z,1,50,1000");
    JsonNode verdict = chifit("fit", data, "--target 0 --json").json().get("verdict");
    assertTrue(verdict.get("text").asText().contains("30% of the trials gave no outcome"));
    assertTrue(verdict.at("/next/0").asText().contains("--trace at-most"));
  }

  @Test
  void theRemedyForAScaleAllowsForTheOneInForce() {
    String remedy = next("fit " + LAB + "clean-peaks.csv --target cnot --scale -1 --json");
    assertTrue(remedy.contains("--scale F") && !remedy.contains("negative"), remedy);
  }

  @Test
  void aFidelityThatTheDataLeaveOpenIsCalledAGuess() {
    chifit("fit", simulated("--target cnot --size 1"), "--target cnot")
        .prints("only the method's guess");
  }

  @Test
  void nothingBlamesDriftOnceAMistakeIsNamed() throws IOException {
    Path page = folder.resolve("page.html");
    for (String command : List.of("fit --details", "compare --solvers splitting")) {
      Run run = chifit(command, LAB + "reversed-bits.csv --target cnot --report", page).exits(0);
      assertFalse((run.out() + run.err() + Files.readString(page)).contains("drift"), command);
    }
  }

  @Test
  void aSeriesSaysWhyItIsInconclusive() {
    chifit("fit " + LAB + "swept.csv --each delay").exits(0).prints("Give --target");
  }

  @Test
  void anUntestableFitHasNoTableOfChiSquared() {
    assertFalse(
        chifit("fit " + LAB + "clean-peaks.csv --details")
            .prints("not testable")
            .out()
            .contains("worst settings"));
  }

  @Test
  void jsonUnderAnotherEndingIsPointedOut() {
    assertTrue(
        chifit("fit " + LAB + "conjugated.csv --out", folder.resolve("r.csv"))
            .exits(0)
            .err()
            .contains("holds JSON"));
  }

  @Test
  void faultyFlagsAreRefused() {
    chifit("fit " + LAB + "clean-peaks.csv --bit-order right")
        .isRefusedWith("--bit-order", "peaks");
    chifit("fit " + LAB + "clean.csv --qubit-order up").isRefusedWith("left or right");
    chifit("fit " + LAB + "clean.csv --scale 0").isRefusedWith("--scale");
    chifit("fit " + LAB + "clean.csv --up-to z-phases").isRefusedWith("--target");
    chifit("fit " + LAB + "swept.csv --each time").isRefusedWith("line 1", "delay");
  }
}
