package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands other than {@code fit} do with a repeated gate. */
class PassesCommandsTest {
  @TempDir Path folder;

  private Path simulated(String flags) {
    Path file = folder.resolve("passes.csv");
    chifit("simulate --target t --passes 0,1,3 " + flags + " --out", file).exits(0);
    return file;
  }

  @Test
  void aDesignFileKeepsItsPasses() {
    Path data = simulated("--settings 5");
    chifit("simulate --target x --exact --design", data)
        .exits(0)
        .prints("15 settings", "at passes 0 1 3");
    chifit("simulate --target x --passes 2 --design", data).isRefusedWith("passes of its own");
    chifit("simulate --target ghz --passes 0,2").isRefusedWith("--passes", "only a gate");
    chifit("simulate --target t --passes 1,1").isRefusedWith("twice");
    chifit("simulate --detector --target Z --passes 2").isRefusedWith("no gate");
  }

  @Test
  void circuitsRepeatTheGateAndTheirCountsComeBackWithTheirPasses() throws IOException {
    JsonNode list =
        chifit("convert", simulated("--settings 1"), "--to qasm --target t").exits(0).json();
    assertEquals("chifit-circuits/2", list.get("format").asText());
    for (JsonNode circuit : list.get("circuits")) {
      List<String> lines = circuit.get("qasm").asText().lines().toList();
      int passes = circuit.get("passes").asInt();
      assertEquals(passes, Collections.frequency(lines, "t q[0];"));
      assertEquals(passes + 1, lines.stream().filter(line -> line.startsWith("barrier")).count());
      ((ObjectNode) circuit).putObject("counts").put("0", 10 + passes);
    }
    Path measured = Files.writeString(folder.resolve("measured.json"), list.toString());
    Dataset data = Datasets.read(measured);
    assertEquals(Set.of(0, 1, 3), data.byPasses().keySet());
    assertEquals(13, ((Counts) data.measurements().get(2)).shots());

    Files.writeString(measured, list.toString().replace("\"passes\":3,", ""));
    chifit("convert", measured).isRefusedWith("only some circuits have passes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare --target t",
        "sweep --target t --sizes 6",
        "sweep --target t --sizes 6 --by settings"
      })
  void aCommandForOnePassNeverPoolsSeveral(String command) {
    Path data = simulated("--model circuit");
    chifit(command, data).isRefusedWith("--passes 1");
    chifit(command, data, "--passes 1").exits(0);
  }
}
