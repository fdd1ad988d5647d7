package org.chifit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One finished command: its exit status and what it printed. */
public record Run(int status, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Runs chifit in this process. A string is split at its spaces; a path stays whole. */
  public static Run chifit(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(arguments(words), new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  static String[] arguments(Object... words) {
    List<String> args = new ArrayList<>();
    for (Object word : words) {
      args.addAll(
          word instanceof String text ? Arrays.asList(text.split(" ", -1)) : List.of("" + word));
    }
    return args.toArray(String[]::new);
  }

  /** A JVM of its own with this one's class path; the words start with a class or source file. */
  public static ProcessBuilder java(Object... words) {
    List<String> paths = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      paths.add(Path.of(entry).toAbsolutePath().toString());
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8",
                "-cp",
                String.join(File.pathSeparator, paths)));
    command.addAll(List.of(arguments(words)));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  /** Asserts the exit status. */
  public Run exits(int expected) {
    assertEquals(expected, status, err);
    return this;
  }

  /** Standard output, which must be one JSON value and nothing else. */
  public JsonNode json() {
    return parse(out);
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }

  /** Asserts that standard output has these pieces, where any run of blanks counts as one. */
  public Run prints(String... pieces) {
    for (String piece : pieces) {
      assertTrue(squeezed(out).contains(squeezed(piece)), () -> piece + " is not in\n" + out);
    }
    return this;
  }

  /** Asserts status 2, no result, and one line with these pieces. */
  public void isRefusedWith(String... pieces) {
    exits(2);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("chifit: "), err);
    for (String piece : pieces) {
      assertTrue(err.contains(piece), () -> piece + " is not in " + err);
    }
  }

  private static String squeezed(String text) {
    return text.replaceAll("\\s+", " ");
  }
}
