package org.chifit.io;

import static org.chifit.io.Inputs.FOREST;
import static org.chifit.io.Inputs.KWIAT;
import static org.chifit.io.Inputs.PYGSTI;
import static org.chifit.io.Inputs.QISKIT;
import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.experiment.Dataset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file of another tool holds the same measurements as a CSV worked out from its rules. */
class OtherToolsTest {
  private static final String COUNTS = "input,basis,outcome,count\n";
  private static final String QISKIT_CSV =
      COUNTS + "+0,XZ,00,480\n+0,XZ,10,15\n+0,XZ,01,495\n+0,XZ,11,10";
  private static final String VALUES = "input,observable,value,sigma\n";

  // Gxpi2 takes |0⟩ to |0⟩−i|1⟩, and after Gypi2 the outcome 0 means X = −1.
  private static final String PYGSTI_CSV = COUNTS + "l0,ZX,01,47\nl0,ZX,00,2\nl0,ZX,10,51";

  private Path folder = Path.of("");

  @BeforeEach
  void chooseFolder(@TempDir Path temporary) {
    folder = temporary;
  }

  private Dataset readWith(ReadOptions options, String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(Files.writeString(folder.resolve("f" + files.size()), text));
    }
    return Datasets.read(files, options);
  }

  private static String qiskit(String counts, String clbits) {
    return QISKIT.replaceFirst("\"00.*?}", counts + "}").replace("[0, 1]", clbits);
  }

  static Stream<Arguments> pairs() {
    return Stream.of(
        arguments(QISKIT, QISKIT_CSV),
        arguments("// run 7\n" + QISKIT, QISKIT_CSV),
        arguments("{\"data\": " + QISKIT + "}", QISKIT_CSV),
        arguments(QISKIT.strip().replaceAll("^.|.$(?!\n)", ""), QISKIT_CSV),
        arguments(
            QISKIT.replace(
                "[{", "[{\"job_id\": 1, \"memory\": [" + "\"0x1\",".repeat(60_000) + "0], "),
            QISKIT_CSV),
        arguments(
            qiskit("\"0x0\": 480, \"0x1\": 15, \"0x2\": 495, \"0x3\": 10", "[0, 1]"), QISKIT_CSV),
        arguments(qiskit("\"0x1f\": 3, \"0x10\": 4", "[3, 4]"), COUNTS + "+0,XZ,11,3\n+0,XZ,01,4"),
        arguments(qiskit("\"01 0\": 3, \"01 1\": 4", "[1, 2]"), COUNTS + "+0,XZ,10,7"),
        arguments(qiskit("\"01\": 3", "[1, 0]"), COUNTS + "+0,XZ,01,3"),
        arguments(QISKIT.replace("[2, 0]", "[3, 1]"), QISKIT_CSV.replace("+0", "r1")),
        arguments(QISKIT.replace("[2, 0]", "[3, 5]"), QISKIT_CSV.replace("+0", "-l")),
        arguments(QISKIT.replace("p_idx", "x"), QISKIT_CSV.replaceAll("\\+0,|input,", "")),
        arguments(FOREST, VALUES + "+1,XZ,-0.94,0.011"),
        arguments(FOREST.replace("→", "\\u2192"), VALUES + "+1,XZ,-0.94,0.011"),
        arguments(FOREST.replace("(1+0j)*X0Z1", "(-2+0j)*Y1"), VALUES + "+1,IY,0.47,0.0055"),
        arguments(
            FOREST.replace("0 * Z-_1", "17").replace("X0Z1", "Y2"), VALUES + "0+,YI,-0.94,0.011"),
        arguments(
            FOREST.replace("X+", "Z+").replace("Z-", "Z0"),
            "observable,value,sigma\nXZ,-0.94,0.011"),
        arguments(
            FOREST + FOREST.replace("0.011", "0.0").replace("-0.94", "1.0"),
            VALUES + "+1,XZ,-0.94,0.011\n+1,XZ,1,0.002"),
        arguments(FOREST.replace("0.011", "null"), "input,observable,value\n+1,XZ,-0.94"),
        arguments(KWIAT, "projector,count\n0r,57"),
        arguments(KWIAT.replace("\"1j\"", "\"(-0-1j)\""), "projector,count\n0l,57"),
        arguments(KWIAT.replace("[1, 0]", "[\"2j\", -1]"), "projector,count\n(0 0.8 0.6)r,57"),
        arguments(Inputs.KWIAT_TWO_DETECTORS, "projector,count,time\n0r,57,1.5"),
        arguments(PYGSTI, PYGSTI_CSV),
        arguments(
            PYGSTI.replace(":0", ":Q5").replace(":1", ":Q3").replace("0,1", "Q5,Q3"), PYGSTI_CSV),
        arguments("Gxi(Gcnot)Giy 00:47 11:51 01:2 # {'run': 1}\r\n", PYGSTI_CSV),
        arguments("rho0[Gxpi2:0Gi:1]Gcnot:0:1(Gypi4:1)^2Mdefault 00:47 11:51 01:2", PYGSTI_CSV),
        arguments(
            PYGSTI
                + "{}@(0,1) 9 0 0 0\n(Gcnot:0:1)^4096@(0,1) 9 0 0 0\n(Gx:0)^4Gcnot:0:1@(0,1) 9 0 0 0",
            PYGSTI_CSV),
        arguments(Inputs.PYGSTI_SERIES, COUNTS + "1,X,1,4\n1,X,0,6\n0,Z,0,7\n0,Z,1,1"),
        arguments(Inputs.PYGSTI_OLD, COUNTS + "l,Z,1,30\nl,Z,0,70\n0,Z,1,1\n0,Z,0,49"),
        arguments("GhGpGuGpdagGh 0:3", COUNTS + "r,Y,0,3"),
        arguments("GuGx 0:3\nGuGx 0:0.5", "basis,outcome,count\nY,0,3.5"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pairs")
  void aFileHoldsWhatItsCsvHolds(String file, String csv) {
    assertEquals(read(csv).measurements(), read(file).measurements());
    byte[] windows = ("\uFEFF" + file.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);
    assertEquals(read(csv).measurements(), read(windows).measurements());
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(QISKIT.replace("null", "[2]"), "record 1 line 1: cond_clbits is set"),
        arguments(QISKIT.replace("m_idx", "composite_metadata"), "child_data"),
        arguments(
            QISKIT.replace("[1, 0]", "[1, 3]"), "record 1 line 2: m_idx 3 is not from 0 to 2"),
        arguments(QISKIT.replace("15", "-15"), "negative"),
        arguments(QISKIT.replace("15", "NaN"), "finite"),
        arguments(qiskit("\"1\": 3", "[0, 1]"), "the width of the key \"1\""),
        arguments(qiskit("\"101\": 3", "null"), "the width of the key \"101\""),
        arguments(qiskit("\"12\": 3", "[0, 1]"), "neither bits"),
        arguments(QISKIT + QISKIT.replace("[2, 0]", "[2]"), "record 2 line 3: 1 prepared"),
        arguments(QISKIT.substring(0, 120), "line 2: not valid JSON"),
        arguments(QISKIT.replace("null", "[".repeat(40)), "limit of 32 levels"),
        arguments(FOREST.replace("1+0j", "1j"), "must be real"),
        arguments(FOREST.replace("X0Z1", "X0Z0"), "qubit 0 twice"),
        arguments(FOREST.replace("X0Z1", "X0+Z1"), "is not like X0Z1"),
        arguments(FOREST.replace("X+", "SIC4"), "input \"SIC4_0\""),
        arguments(
            KWIAT.replace("[\"H\",", "[\"D\","), "record 1 line 3: the state \"D\" is unknown"),
        arguments(KWIAT.replace("0, 0, 57", "0, 57"), "counts has 2 entries; give 3"),
        arguments(KWIAT.replace("[1, 0]", "[0, 0]"), "line 2: a measurement state has no"),
        arguments(KWIAT + KWIAT, "second document"),
        arguments(PYGSTI.replace("--", ""), "line 2: 3 values for 4 columns"),
        arguments(PYGSTI.replace("Gypi2", "Gypi4"), "line 2: the gates after"),
        arguments(PYGSTI.replace("Gypi2:1", "Gypi2:7"), "qubit \"7\""),
        arguments(PYGSTI.replace("Gypi2", "(Gypi2"), ") is missing"),
        arguments("Gx 0:3\nGy 0:2", "--pygsti-gate, from \"Gx\", \"Gy\""),
        arguments("{\"format\": \"chifit-result/1\"}", "a stored result"),
        arguments("{\"format\": \"chifit-result/1\", \"noise\": \"counts\"}", "a stored result"),
        arguments("[{\"x\": 1}]", "JSON, but not"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPlaceAndCause(String file, String message) {
    assertRefused(() -> read(file), "f.csv", message);
  }

  @Test
  void theConventionsAndWhatWasNotAppliedAreSaid() {
    assertTrue(read(QISKIT).notes().toString().contains("bit strings were reversed"));
    assertTrue(read(FOREST).notes().toString().contains("qubits [0, 1]"));
    assertTrue(read(PYGSTI).notes().toString().contains("\"Gcnot:0:1\" under test"));
    assertTrue(read(PYGSTI + "{} 1 0 0 0").warnings().get(0).contains("left out 1 of 2"));
    assertTrue(read(QISKIT.replace("1000", "1024")).warnings().get(0).contains("shots"));
    assertEquals(2, read(Inputs.KWIAT_TWO_DETECTORS).warnings().size());
    assertFalse(read(KWIAT).notes().isEmpty());
    assertEquals(List.of(), read(KWIAT).warnings());
  }

  @Test
  void partsOfASixStateRunAreNotReadWithTwoMeanings() throws IOException {
    String low = QISKIT.replace("[2, 0]", "[3, 0]");
    String high = QISKIT.replace("[2, 0]", "[4, 0]");
    assertRefused(() -> readWith(ReadOptions.DEFAULT, low, high), "--qiskit-inputs 6");
    Dataset six = readWith(ReadOptions.DEFAULT.withQiskitInputs(6), low, high);
    assertEquals("X-Z+", six.measurements().get(0).input().label());
    assertRefused(() -> readWith(ReadOptions.DEFAULT.withQiskitInputs(4), high), "p_idx 4");
  }

  @Test
  void aGateThatAlsoPreparesSharesItsCountsAmongItsReadings() throws IOException {
    Dataset data =
        readWith(ReadOptions.DEFAULT.withPygstiGate("Gx"), "GxGx 0:2 1:98\nGy(Gx)^8 0:5");
    assertEquals(
        read(COUNTS + "0,Y,0,1\n0,Y,1,49\nl,Z,0,1\nl,Z,1,49").measurements(), data.measurements());
    assertTrue(data.warnings().get(0).contains("also prepares"));
  }

  @Test
  void aSequenceCanBeUnderTest() throws IOException {
    ReadOptions bell = ReadOptions.DEFAULT.withPygstiGate("Gxpi2:0Gcnot:0:1");
    Dataset state = readWith(bell, PYGSTI);
    assertEquals(0, state.inputQubits());
    assertArrayEquals(new double[] {0.02, 0.47, 0.51, 0}, state.values());
  }
}
