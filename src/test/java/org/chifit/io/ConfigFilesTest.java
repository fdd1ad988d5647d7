package org.chifit.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.ConfigParser;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFilesTest {
  private static ConfigNode parse(String text) {
    return InputFile.read(
        new ByteArrayInputStream(text.getBytes(UTF_16)),
        "m",
        Limits.CONFIG_BYTES,
        ConfigParser::parse);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# a model\r\nlabel: 01\r\nsteps: 1e4\r\nshifts: [−1.5, 2e-3]\r\n",
        "{\n\t\"label\": \"01\",\n\t\"steps\": 10000, // plenty\n\t\"shifts\": [-1.5, 0.002],\n}"
      })
  void yamlAndJsonGiveTheSameValues(String text) {
    ConfigNode root = parse(text).allowOnly("label", "steps", "shifts");
    assertEquals("01", root.get("label").text());
    assertEquals(10_000, root.get("steps").integer());
    assertArrayEquals(new double[] {-1.5, 0.002}, root.get("shifts").numbers());
  }

  @Test
  void anUnknownKeyIsNamedWithItsLine() {
    ConfigNode root = parse("a: 1\nnoise:\n  tolerence: 2\n");
    assertRefused(
        () -> root.allowOnly("a"), "m line 2: unknown key \"noise\"; the keys here are a");
    assertRefused(
        () -> root.get("noise").allowOnly("tolerance"), "m line 3", "did you mean tolerance?");
  }

  @Test
  void aFaultIsRefusedWithItsLine() {
    assertRefused(() -> parse("a: 1\nb: 2\na: 3"), "m line 3", "twice");
    assertRefused(() -> parse("a: 1\nb: c: d\n"), "m line 2", "not valid YAML");
    assertRefused(() -> parse("{\"a\": 1,\n\"b\" 2}"), "m line 2", "not valid JSON");
    assertRefused(() -> parse("a: &x 1\nb: *x"), "m line 2", "alias");
    assertRefused(() -> parse("a: 1\n---\nb: 2"), "second document");
    assertRefused(() -> parse("a: " + "[".repeat(5000)), "limit of 32");
    assertRefused(() -> parse("# nothing\n"), "empty");
    assertRefused(
        () -> parse("\na: .nan").get("a").number(), "m line 2: a must be a finite number");
    assertRefused(() -> parse("a: 1.5").get("a").integer(), "whole number");
    assertRefused(() -> parse("a: 10,000").get("a").integer(), "without a comma");
    assertRefused(() -> parse("a:\n").get("a").number(), "a must be");
    assertRefused(() -> parse("a: 1").get("b"), "b is missing");
  }
}
