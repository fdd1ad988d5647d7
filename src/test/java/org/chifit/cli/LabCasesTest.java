package org.chifit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of src/test/resources/lab, through the command line. */
class LabCasesTest {
  static final Path LAB = Path.of("src/test/resources/lab");

  /** Groups, or the starts of names. */
  private static final List<String> HELD =
      List.of(
          "wide",
          "experiments",
          "passes",
          "probability-column",
          "decimal",
          "own-columns",
          "packed",
          "dictionaries",
          "each",
          "one-row",
          "pulses",
          "excited",
          "output",
          "confusion",
          "mitigated",
          "verdict",
          "sharp-rows",
          "target-");

  static Stream<Named<JsonNode>> cases() throws IOException {
    return Run.parse(Files.readString(LAB.resolve("expected.json")))
        .valueStream()
        .filter(
            it ->
                HELD.stream()
                    .anyMatch(
                        word ->
                            word.equals(it.get("group").asText())
                                || it.get("name").asText().startsWith(word)))
        .map(it -> Named.of(it.get("name").asText(), it));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCaseHolds(JsonNode expected) {
    List<Object> words = new ArrayList<>(List.of("fit --json"));
    for (JsonNode argument : expected.get("args")) {
      Path file = LAB.resolve(argument.asText());
      words.add(Files.isRegularFile(file) ? file : argument.asText());
    }
    JsonNode result = Run.chifit(words.toArray()).exits(0).json();
    check(
        expected,
        "near",
        result,
        (got, want) -> Math.abs(got.asDouble() - want.get(0).asDouble()) <= want.get(1).asDouble());
    check(expected, "least", result, (got, want) -> got.asDouble() >= want.asDouble());
    check(expected, "most", result, (got, want) -> got.asDouble() <= want.asDouble());
    check(expected, "is", result, JsonNode::equals);
    check(expected, "isNot", result, (got, want) -> !got.equals(want));
    if (expected.has("diagnoses")) {
      assertEquals(
          expected.at("/diagnoses/0").asText(), result.get("diagnoses").at("/0/kind").asText());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.csv --target t", "2.csv --target cnot", "3.csv --target cnot"})
  void sharpRowsCostNeitherRankNorIterations(String arguments) {
    JsonNode result =
        Run.chifit("fit --json --no-interval " + LAB + "/sharp-rows-" + arguments).json();
    assertEquals(result.get("parameters"), result.get("rank"));
    assertTrue(result.get("iterations").asInt() < 100);
  }

  private static void check(
      JsonNode expected, String test, JsonNode result, BiPredicate<JsonNode, JsonNode> holds) {
    for (Map.Entry<String, JsonNode> entry : expected.path(test).properties()) {
      JsonNode got = result.at("/" + entry.getKey().replace('.', '/'));
      assertTrue(
          !got.isMissingNode() && !got.isNull() && holds.test(got, entry.getValue()),
          entry.getKey() + " = " + got + ", not " + test + " " + entry.getValue());
    }
  }
}
