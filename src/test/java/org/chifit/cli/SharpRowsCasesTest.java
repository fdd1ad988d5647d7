package org.chifit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Simulated data with a few very sharp rows. The expected values are Clarabel's. */
class SharpRowsCasesTest {
  private static final Path LAB = Path.of("src/test/resources/lab");

  @Test
  void eachCaseHasTheOutsideSolversOptimumAndFullRank() throws IOException {
    JsonNode cases = new ObjectMapper().readTree(LAB.resolve("sharp-rows.json").toFile());
    assertEquals(3, cases.size());
    for (JsonNode entry : cases) {
      List<Object> words = new ArrayList<>(List.of("fit --json --no-interval"));
      for (JsonNode word : entry.get("args")) {
        words.add(words.size() == 1 ? LAB.resolve(word.asText()) : word.asText());
      }
      JsonNode result = Run.chifit(words.toArray()).exits(0).json();
      for (String key : List.of("fidelity", "objective")) {
        JsonNode near = entry.get("near").get(key);
        assertEquals(near.get(0).asDouble(), result.get(key).asDouble(), near.get(1).asDouble());
      }
      assertEquals(entry.get("is").get("status"), result.get("status"));
      assertEquals(result.get("parameters"), result.get("rank"));
      assertTrue(result.get("iterations").asInt() < 100);
    }
  }
}
