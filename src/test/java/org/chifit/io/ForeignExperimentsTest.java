package org.chifit.io;

import static org.chifit.io.Inputs.QISKIT;
import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.experiment.Measurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Heralds, custom bases and accidentals in hand-made files. The real tools run in .ci/interop. */
class ForeignExperimentsTest {
  private static final String CONDITIONAL =
      """
      [{"counts": {"1 001": 7, "1 011": 1, "0 100": 5},
        "metadata": {"clbits": [3], "cond_clbits": [0, 2], "m_idx": [1]}}]
      """;
  private static final String STATES =
      """
      states:
        tilted: {bloch: [0.6, 0, 0.8]}
        pair: {ket: [1, 0, 0, 0]}
        down: {ket: [0, 1]}
        askew: {bloch: [0, 0.8, 0.6]}
      """;
  private static final String READOUTS =
      """
      readouts:
        up: {axis: [0, 0, 1]}
        slant: {axis: [0.707, 0.707, 0]}
        three: {effects: [[[1, 0], [0, 0]], [[0, 0], [0, 0.5]], [[0, 0], [0, 0.5]]]}
      """;
  private static final String JSON =
      """
      {"coincidence_window": [5], "data": [{"basis": ["H", "R"], "counts": [2e5, 3e5, 900],
        "integration_time": 2, "relative_intensity": 0.5, "detectors_used": [0, 1]}]}
      """;
  private static final String TEXT =
      """
      tomo_input = [[2, 1e5, 2e5, 3e5, 5e5, 900, 900, 900, 900, 1, 0, 1, 0]]
      intensity = [0.5]
      conf['DoAccidentalCorrection'] = 'yes'
      conf['Window'] = [1, 2, 3, 4]
      """;

  @Test
  void conditionalBitsAreAHeraldInQiskitsOrder() {
    String parallel =
        """
        [{"counts": {"0x12": 7, "0x17": 1, "0x8": 5}, "metadata": {"composite_index": [0],
          "composite_clbits": [[1, 2, 3, 4]],
          "composite_metadata": [{"clbits": [3], "cond_clbits": [2, 0], "m_idx": [1]}]}}]
        """;
    for (String file : List.of(CONDITIONAL, parallel)) {
      Dataset data = read(file);
      Counts counts = (Counts) data.measurements().get(0);
      assertEquals(1, data.outputQubits());
      assertArrayEquals(new double[] {0, 0, 5, 0, 0, 8, 0, 0}, counts.counts());
      assertEquals("basis X, outcome 0, herald 10", counts.equationLabel(2));
      assertEquals("basis X, outcome 1, herald 01", counts.equationLabel(5));
      assertTrue(data.notes().toString().contains("the herald is the cond_clbits [2, 0]"));
    }
  }

  private static Labels labels(Path folder, String text) throws IOException {
    return LabelFiles.read(
        Files.writeString(folder.resolve("labels.yaml"), "format: chifit-labels/1\n" + text));
  }

  private static Dataset readWith(Path folder, String records, ReadOptions options)
      throws IOException {
    return Datasets.read(List.of(Files.writeString(folder.resolve("f"), records)), options);
  }

  @Test
  void indicesCountTheLabelsOneQubitDefinitions(@TempDir Path folder) throws IOException {
    Labels labels = labels(folder, STATES + READOUTS);
    ReadOptions options = ReadOptions.DEFAULT.withLabels(labels);
    Dataset data = readWith(folder, QISKIT, options);
    double[] counts = {480, 495, 15, 10};
    assertEquals(
        List.of(labels.counts(labels.state("askew tilted"), "slant up", counts)),
        data.measurements());
    String notes = data.notes().toString();
    assertTrue(notes.contains("definitions: tilted, down, askew."), notes);
    assertTrue(notes.contains("definitions: up, slant, three."), notes);
    assertTrue(notes.contains("slant were normalised"), notes);

    assertRefused(
        () -> readWith(folder, QISKIT.replace("[2, 0]", "[3, 0]"), options),
        "line 2: p_idx 3 is not from 0 to 2",
        "only tilted, down, askew");
    assertRefused(
        () -> readWith(folder, QISKIT.replace("[1, 0]", "[3, 0]"), options),
        "m_idx 3",
        "only up, slant, three");
    assertRefused(
        () -> readWith(folder, QISKIT.replace("[1, 0]", "[2, 0]"), options),
        "the read-out three, which needs two outcomes");
  }

  @Test
  void aSideWithoutLabelsKeepsQiskitsOwnBasis(@TempDir Path folder) throws IOException {
    ReadOptions states = ReadOptions.DEFAULT.withLabels(labels(folder, STATES));
    assertEquals("XZ", ((Counts) readWith(folder, QISKIT, states).measurements().get(0)).basis());
    ReadOptions readouts = ReadOptions.DEFAULT.withLabels(labels(folder, READOUTS));
    for (ReadOptions options : List.of(readouts, states.withQiskitInputs(4))) {
      assertEquals(
          read(QISKIT).measurements().get(0).input(),
          readWith(folder, QISKIT, options).measurements().get(0).input());
    }
  }

  static Stream<Arguments> accidentals() {
    String three =
        "tomo_input = [[1, %s, 1, 0, 1, 0, 1, 0]]\nconf.DoAccidentalCorrection = 1\nconf.Window = 1000";
    return Stream.of(
        // 2e5 · 3e5 · 5 ns / 2 s, whatever the intensity.
        arguments(JSON, new double[] {150}),
        arguments(JSON.replace("[5]", "5"), new double[] {150}),
        arguments(JSON.replace("[5]", "[[0, 2], [7, 0]]"), new double[] {60}),
        // The detectors are 1 and 2, 1 and 4, 3 and 2, and 3 and 4.
        arguments(TEXT, new double[] {10, 50, 90, 300}),
        arguments(TEXT.replace("DoAccidental", "DoDrift"), new double[] {10, 50, 90, 300}),
        arguments(TEXT.replace("[1, 2, 3, 4]", "2"), new double[] {20, 50, 60, 150}),
        arguments(three.formatted("1e4, 2e4, 3e4, 50"), new double[] {6}),
        arguments(
            three.formatted("1e4, 2e4, 3e4, 5e4, 7e4, 11e4" + ", 900".repeat(8)),
            new double[] {14, 35, 42, 105, 22, 55, 66, 165}));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("accidentals")
  void singlesAndTheWindowGiveTheBackground(String file, double[] expected) {
    Dataset data = read(file);
    assertArrayEquals(
        expected,
        data.measurements().stream().mapToDouble(Measurement::background).toArray(),
        1e-9);
    assertEquals(List.of(), data.warnings());
    assertTrue(data.notes().toString().contains("window in ns"));
  }

  static Stream<Arguments> uncorrected() {
    return Stream.of(
        arguments(JSON.replace("2e5, 3e5, ", ""), "no singles"),
        arguments(JSON.replace("2e5", "200"), "fewer singles than coincidences"),
        arguments(TEXT.replace("yes", "no"), "set conf['DoAccidentalCorrection'] = 1"),
        arguments("tomo_input = [[1, 99, 99, 5, 1, 0, 1, 0]]\nconf.Window = [1]", "were not used"),
        arguments(TEXT.replace("Window", "Beta"), "conf['Window'] in ns"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("uncorrected")
  void accidentalsThatStayInTheDataGetAWarning(String file, String warning) {
    Dataset data = read(file);
    assertEquals(0, data.measurements().get(0).background());
    assertTrue(data.warnings().get(0).contains(warning), data.warnings().toString());
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(CONDITIONAL.replace("[0, 2]", "[0, 3]"), "line 2: cond_clbits must name"),
        arguments(CONDITIONAL.replace("[0, 2]", "[2, 2]"), "distinct bits"),
        arguments(CONDITIONAL.replace("[3]", "null"), "clbits must list other ones"),
        arguments(CONDITIONAL.replace("[0, 2]", "[4]"), "the key \"1 001\" is too short"),
        arguments(CONDITIONAL.replace("[0, 2]", "[0, 1, 2, 4, 5, 6, 7]"), "at most 6 bits"),
        arguments(
            CONDITIONAL + CONDITIONAL.replace("[0, 2]", "[0, 1]"),
            "earlier records have 0 prepared and 1 measured qubits with the cond_clbits [2, 0]"),
        arguments(QISKIT.replace("[2, 0]", "[6, 0]"), "a custom basis with --labels"),
        arguments(JSON.replace("[5]", "[-5]"), "record 1 line 1: the coincidence window or"),
        arguments(JSON.replace("[5]", "[[5], [5]]"), "coincidence_window has no entry"),
        arguments(JSON.replace("[5]", "[5, 6]").replace("[0, 1]", "[]"), "must be one number"),
        arguments(TEXT.replace("3e5", "-3e5"), "row 1 of tomo_input: the coincidence window or"),
        arguments(TEXT.replace("3, 4]", "3]"), "line 4: window has 3 numbers"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPlaceAndCause(String file, String message) {
    assertRefused(() -> read(file), "f.csv", message);
  }
}
