package org.chifit.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.FitSeries;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Options;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Relabelling;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms of docs/how-to/tables.md. All numbers are made up. */
class LabTablesTest {
  private static final Path LAB = Path.of("src/test/resources/lab");
  private static final int SHOTS = 40;
  private static final List<String> STATES = List.of("Z+", "Z-", "X+", "X-", "Y+", "Y-");

  /** The pulses that make those states, and that turn those states into |0⟩. */
  private static final List<String> PREPARE = List.of("I", "X180", "Y90", "-Y90", "-X90", "X90");

  private static final List<String> MEASURE = List.of("I", "X180", "-Y90", "Y90", "X90", "-X90");

  private static byte[] packed(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static Dataset readWith(byte[] bytes, ReadOptions options) {
    return InputFile.read(
        new ByteArrayInputStream(bytes),
        "f.csv",
        Limits.FILE_BYTES,
        file -> Datasets.parse(file, options, false));
  }

  private static String bits(int outcome, int qubits) {
    return Integer.toBinaryString(outcome | (1 << qubits)).substring(1);
  }

  @Property(tries = 30, seed = "13")
  void theSameDataInEachFormGiveTheSameDataset(
      @ForAll @IntRange(min = 1, max = 3) int qubits, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int d = 1 << qubits;
    StringBuilder wide = new StringBuilder("input,basis");
    StringBuilder own = new StringBuilder();
    List<String> preps = new ArrayList<>();
    for (int q = 0; q < qubits; q++) {
      preps.add("prep_" + q);
    }
    own.append(String.join(",", preps)).append(",post,reps");
    for (int k = 0; k < d; k++) {
      wide.append(',').append(bits(k, qubits));
      own.append(",P").append(bits(k, qubits));
    }
    StringBuilder shares = new StringBuilder("input,basis,outcome,probability,shots");
    StringBuilder integers = new StringBuilder("input,basis,outcome,count");
    StringBuilder shots = new StringBuilder("input,basis,outcome");
    StringBuilder json = new StringBuilder();
    List<Measurement> expected = new ArrayList<>();
    for (int first = 0; first < 6; first++) {
      StringBuilder input = new StringBuilder();
      StringBuilder basis = new StringBuilder();
      StringBuilder prepare = new StringBuilder();
      StringBuilder measure = new StringBuilder();
      int inverted = 0;
      for (int q = 0; q < qubits; q++) {
        int state = q == 0 ? first : random.nextInt(6);
        int axis = random.nextInt(6);
        input.append(STATES.get(state));
        prepare.append(PREPARE.get(state)).append(',');
        basis.append(STATES.get(axis).charAt(0));
        measure.append(' ').append(MEASURE.get(axis));
        inverted = 2 * inverted + axis % 2;
      }
      double[] counts = new double[d];
      String setting = "\n" + input + "," + basis;
      for (int shot = 0; shot < SHOTS; shot++) {
        int outcome = random.nextInt(d);
        counts[outcome]++;
        shots.append(setting).append(',').append(bits(outcome, qubits));
      }
      expected.add(new Counts(ProductState.parse(input.toString()), basis.toString(), counts));
      wide.append(setting);
      own.append("\n" + prepare + measure + "," + SHOTS);
      json.append((first == 0 ? "{\"" : "}},\"") + input + "\":{\"" + basis + "\":{");
      for (int k = 0; k < d; k++) {
        wide.append("," + (int) counts[k]);
        own.append("," + counts[k ^ inverted] / SHOTS);
        shares.append(setting + "," + bits(k, qubits) + "," + counts[k] / SHOTS + "," + SHOTS);
        integers.append(setting + "," + k + "," + (int) counts[k]);
        json.append((k == 0 ? "\"" : ",\"") + bits(k, qubits) + "\":" + (int) counts[k]);
      }
    }
    for (StringBuilder form : List.of(wide, shares, integers, shots, json.append("}}}"))) {
      assertEquals(expected, read(form.toString()).measurements(), form.toString());
      assertEquals(expected, read(packed(form.toString())).measurements());
    }
    ReadOptions names =
        ReadOptions.DEFAULT.withColumns(
            "prepare=" + String.join("+", preps) + ",measure=post,shots=reps");
    assertEquals(expected, readWith(packed(own.toString()), names).measurements());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          measure,P1,shots|I,0.25,100|Y90,0.1,100 @ 0.75 0.25 0.1 0.9
          measure;P0|X/2;0,25|X;0,125 @ 0.25 0.75 0.875 0.125
          basis,P0 (%),P1 (%)|Z,25,75 @ 0.25 0.75
          shot,basis,outcome|1,Z,0|2,Z,1|3,Z,1|4,Z,1 @ 0.25 0.75
          basis,0,1,10,11|ZZ,1,2,3,4 @ 0.1 0.2 0.3 0.4
          basis,outcome,count|ZZ,0x2,1|ZZ,0x3,3 @ 0 0 0.25 0.75
          basis,outcome,count|IX,0,3|IX,1,1|ZI,10,1|ZI,11,1 @ 0.5 -1
          row,col,re,im|0,0,0.75,0|0,1,0.1,-0.2|1,1,0.25,0 @ 1 0.2 0.4 0.5
          Counts by basis and outcome|basis,outcome,count|Z,0,1|Z,1,3 @ 0.25 0.75
          """)
  void aTypedTableHasItsMeaning(String table, String values) {
    assertArrayEquals(
        Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        read(table.replace('|', '\n')).values(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          run,prep_a,prep_b,axis_a,axis_b,bits,N|7,0,0,X,X,00,3 @ --columns input=prep_a+prep_b,basis=axis_a+axis_b,outcome=bits,count=N
          basis,0,1|Z,0.25,0.75 @ --values probabilities
          basis,P0,P1|Z,25,75 @ --values counts
          basis,outcome,shots|Z,0,25|Z,1,75 @ count=shots
          basis,outcome|Z,0|Z,1 @ --values shots
          basis,outcome|ZZZZ,10|ZZZZ,11 @ --outcome-base
          basis,outcome,count|ZZ,1,5|ZZ,4,5 @ from 0 to 3
          basis,P1,P2|ZZ,0.5,0.5 @ one column for each outcome
          measure,outcome,count|X,0,5 @ --columns basis=measure
          measure,outcome,count|X45,0,5 @ multiples of 90
          pulse,row,col,re,im|X,1,2,0.5,0 @ --columns rotation=pulse
          row,col,re,im|1,2,0.5,0 @ lacks the element (1, 1)
          """)
  void aDoubtfulTableIsRefusedWithItsRemedy(String table, String remedy) {
    assertRefused(() -> read(table.replace('|', '\n')), remedy);
  }

  @Test
  void probabilitiesAreNoSingleShotsAndAreWrittenAsTheyWereRead() {
    Dataset data = Datasets.read(LAB.resolve("mitigated.csv"));
    StringBuilder text = new StringBuilder();
    Datasets.write(data, text);
    assertEquals(data.measurements(), read(text.toString()).measurements());
    assertFalse(((Counts) data.measurements().get(0)).isCounted());
    Analysis analysis = Analysis.of(data, Options.DEFAULT.with(Flag.TARGET, "cnot"));
    assertEquals(Method.LEAST_SQUARES, analysis.fit().method());
    // 144 settings of 3 free probabilities, less 240 parameters.
    assertTrue(
        String.join(" ", analysis.interval().orElseThrow().assumptions()).contains("192 degrees"));
  }

  @Test
  void aPulseInvertsItsOwnQubitInEitherBitOrder() {
    Options right = Options.DEFAULT.with(Flag.BIT_ORDER, "right");
    Dataset data =
        readWith(
            "measure,outcome,count\nX180 I,00,3\nX180 I,10,1".getBytes(UTF_8), right.reading());
    assertArrayEquals(new double[] {0, 0, 0.75, 0.25}, right.relabelling().apply(data).values());
    assertRefused(() -> data.withDevice(Device.ideal(0, 2).withMisread(0, 0.01, 0.05)), "mitigate");
  }

  @Test
  void limitsHoldAfterUnpacking() throws IOException {
    byte[] bytes = packed("0".repeat(2 << 20));
    assertRefused(
        () ->
            InputFile.read(
                new ByteArrayInputStream(bytes),
                "f",
                Limits.MEGABYTE,
                file -> file.bytes().readAllBytes()),
        "limit of 1 MB");
    assertRefused(() -> read(Arrays.copyOf(bytes, 40)), "cut short");
  }

  @Test
  void aConfusionMatrixWithTwoReadingsNeedsItsFlag(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "0.9,0.1,0,0\n0,0.9,0.1,0\n0,0,0.9,0.1\n0.1,0,0,0.9\n");
    Device ideal = Device.ideal(0, 2);
    assertRefused(
        () -> Devices.withAssignment(ideal, file, "", Relabelling.NONE), "--true-outcomes");
    assertArrayEquals(
        new double[] {0.9, 0, 0, 0.1},
        Devices.withAssignment(ideal, file, "columns", Relabelling.NONE)
            .assignment()
            .orElseThrow()[0]);
  }

  @Test
  void timeAndShotsMayBeSwept(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "time,basis,P1,shots\n5,Z,0.25,400\n0,Z,0.1,100\n");
    Options options = Options.DEFAULT.with(Flag.TARGET, "0");
    assertEquals(List.of("100", "400"), FitSeries.of(List.of(file), options, "shots").values());
    FitSeries series = FitSeries.of(List.of(file), options, "time");
    Analysis later = series.analyses().get(1);
    assertEquals(0.75, later.fit().channel().fidelity(later.target().orElseThrow()), 1e-3);
    assertTrue(series.page().contains("Fidelity against time"));
  }
}
