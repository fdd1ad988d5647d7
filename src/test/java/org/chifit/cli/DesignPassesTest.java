package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignPassesTest {
  @TempDir Path folder;

  /** The scatter of 40 values is within a third of their standard deviation 997 times in 1000. */
  @ParameterizedTest
  @ValueSource(strings = {"--target sx", "--target t --size 7"})
  void theForecastIsTheScatterOfTheFits(String flags) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.yaml"),
            "depolarising: 0.008\ncoherent: {Y: 0.02}\nmisread1: 0.05\npreparation: 0.02\n");
    Path plan = folder.resolve("plan.csv");
    Path data = folder.resolve("data.csv");
    String target = flags.replace(" --size 7", "");
    chifit("design --passes auto", flags, "--model", model, "--out", plan).exits(0);
    JsonNode forecast =
        chifit("design --json", target, "--check", plan, "--model", model).exits(0).json();
    assertTrue(forecast.get("warnings").isEmpty(), forecast.toString());
    double squares = 0;
    for (int seed = 0; seed < 40; seed++) {
      chifit("simulate", target, "--design", plan, "--model", model, "--seed", seed, "--out", data)
          .exits(0);
      JsonNode result = chifit("fit --json", target, data).exits(0).json();
      squares +=
          Math.pow(
              result.at("/frameFreeFidelity/value").asDouble()
                  - forecast.at("/frameFreeFidelity/value").asDouble(),
              2);
    }
    assertEquals(
        1, Math.sqrt(squares / 40) / forecast.at("/frameFreeFidelity/sd").asDouble(), 1 / 3.0);
  }

  @Test
  void aPlanKeepsToItsBudgetAndItsLongestRun() {
    JsonNode plan =
        chifit(
                "design --json --target h --passes auto --infidelity 1e-4 --max-passes 300 --total-shots 50000")
            .exits(0)
            .json();
    assertEquals(49_900, plan.get("totalShots").asLong(), 100);
    assertEquals(plan.get("totalRows").asInt(), plan.get("rows").size());
    assertTrue(
        plan.get("passes").toString().matches("\\[0,1,.*,300]"), plan.get("passes").toString());
  }

  @Test
  void fourTimesTheShotsHalveTheDeviation() {
    ToDoubleFunction<Integer> sd =
        shots ->
            chifit("design --json --target sx --passes 0,1,4,16 --shots", shots)
                .json()
                .at("/frameFreeFidelity/sd")
                .asDouble();
    assertEquals(2, sd.applyAsDouble(1000) / sd.applyAsDouble(4000), 0.02);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,2,4 | Without a run of one pass",
        "0,1,400 | from 1 to 400",
        "0,1,2 | from a perfect one",
        "0,1,2,4,8,16,32,64 --shots 25 | fewer than 30 shots"
      })
  void aWeakPlanGetsAWarning(String passes, String warning) {
    Run run = chifit("design --target sx --passes", passes).exits(0);
    assertTrue(run.err().contains(warning), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--passes auto | add --target",
        "--passes auto --target bell | unitary gate",
        "--passes 4 --target sx | cannot separate",
        "--passes auto --target sx --infidelity 2 | --infidelity must",
        "--passes auto --target sx --total-shots 5 | 0 shots",
        "--passes auto --target sx --size 13 | the 12 candidates",
        "--passes auto --target sx --readout nmr | add --noise",
        "--size 4 --target sx --total-shots 100 | does not go with"
      })
  void badRequestsAreRefused(String flags, String message) {
    chifit("design", flags).isRefusedWith(message);
  }
}
