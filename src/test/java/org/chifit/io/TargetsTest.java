package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Gates;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetsTest {
  private static final ComplexMatrix GATE =
      ComplexMatrix.of(2, 2, new double[] {0.6, -0.48, 0, 0.48}, new double[] {0, 0.64, 0.8, 0.36});

  private Path file = Path.of("");

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("u.csv");
  }

  private Target read(String text, int in, int out) throws IOException {
    return Targets.read(Files.writeString(file, text).toString(), in, out);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.6,-0.48+0.64j\n0.8j,0.48+0.36j",
        "My gate, 2024\r\n0,6;−0,48+0,64i\r\n\r\n0,8i;0,48+0,36i;\r\n",
        " (6.0e-01+0.0e+00j)  (-4.8e-01+6.4e-01j)\n (0+8e-1j)  (4.8e-01+3.6e-01j)",
        "0.6000 + 0.0000i  -0.4800 + 0.6400i\n0.0000 + 0.8000i   0.4800 + 0.3600i",
        "[[0.6, -0.48 + 0.64*I],\n [.8*I, 0.48 + 0.36*I]]",
        "\t0.6\t-0.48+0.64im\n\t0.8im\t0.48+0.36im # last row"
      })
  void everyOrdinaryFormGivesTheSameGate(String text) throws IOException {
    assertEquals(0, ((Unitary) read(text, 1, 1)).matrix().minus(GATE).largestModulus(), 1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.6\n-0.8j", "0,6\n-0,8i", "0.36,0.48i\n-0.48i,0.64"})
  void aKetAndItsDensityMatrixGiveTheSameSignOfY(String text) throws IOException {
    assertEquals(-0.96, ((State) read(text, 0, 1)).expectation("Y"), 1e-14);
  }

  @Test
  void aWorkbookHoldsAGateToo() throws IOException {
    Files.write(file, Inputs.workbook("Gate\n0.6,-0.48+0.64i\n0.8i,0.48+0.36i"));
    Unitary gate = (Unitary) Targets.read(file.toString(), 1, 1);
    assertEquals(0, gate.matrix().minus(GATE).largestModulus(), 1e-15);
  }

  private Target array(int in, String type, boolean byColumn, String shape, double... values)
      throws IOException {
    return Targets.read(
        Files.write(file, Inputs.npy(type, byColumn, shape, values)).toString(), in, 1);
  }

  @Test
  void numpyArraysGiveTheSameGateInEitherOrderAndPrecision() throws IOException {
    double[] byRow = {0.6, 0, -0.48, 0.64, 0, 0.8, 0.48, 0.36};
    double[] byColumn = {0.6, 0, 0, 0.8, -0.48, 0.64, 0.48, 0.36};
    for (Target gate :
        new Target[] {
          array(1, "<c16", false, "(2, 2)", byRow),
          array(1, ">c16", true, "(2, 2)", byColumn),
          array(1, "<c8", false, "(2, 2)", byRow)
        }) {
      assertEquals(0, ((Unitary) gate).matrix().minus(GATE).largestModulus(), 1e-7);
    }
    assertEquals(-1, ((Unitary) array(1, "<i8", false, "(2, 2)", 0, -1, 1, 0)).matrix().re(0, 1));
    State ket = (State) array(0, "<c16", false, "(2,)", 0.6, 0, 0, -0.8);
    assertEquals(-0.96, ket.expectation("Y"), 1e-14);
  }

  @Test
  void anArrayOfAnotherShapeOrTypeIsRefused() {
    assertRefused(() -> array(1, "<f8", false, "(4,)", 1, 0, 0, 1), "u.csv", "shape", "2 × 2");
    assertRefused(() -> array(1, "|O", false, "(2, 2)"), "save plain numbers");
    assertRefused(() -> array(1, "<f8", false, "(2, 2)", 1, 0, 0), "cut short");
    assertRefused(() -> array(1, "<f8", false, "(2, 2)", 1, Double.NaN, 0, 1), "entry [0, 1]");
  }

  @Test
  void anIsometryIsTheTargetOfAMapToMoreQubits() throws IOException {
    assertEquals(1, read("1,0\n0,0\n0,0\n0,i", 1, 2).channel().choi().matrix().im(7, 0), 1e-15);
    assertRefused(() -> read("1,0\n0,0\n0,0\n0,0.9", 1, 2), "not an isometry", "0.19");
  }

  @Test
  void namesAreCheckedAgainstTheData() {
    assertEquals(Gates.CNOT, Targets.read("CNOT", 2, 2));
    assertEquals(4, Targets.read("ghz", 0, 4).outputQubits());
    assertRefused(() -> Targets.read("cnot", 3, 3), "2-qubit gate", "3-qubit gate");
    assertRefused(() -> Targets.read("cnot", 0, 2), "input column");
    assertRefused(() -> Targets.read("cnto", 2, 2), "neither a file", "toffoli");
    assertRefused(() -> Targets.read("bel", 0, 2), "steane-0");
  }

  @Test
  void aMatrixThatIsNotWhatItClaimsIsRefusedWithItsDefect() {
    assertRefused(() -> read("1,0\n0,0.9", 1, 1), "u.csv", "not unitary", "0.19");
    assertRefused(() -> read("1,0\n0,1", 2, 2), "u.csv line 1", "2 × 2", "4 × 4");
    assertRefused(() -> read("1,0\n0", 1, 1), "line 2", "1 entries");
    assertRefused(() -> read("1,0\n0,1k", 1, 1), "line 2", "\"1k\"");
    assertRefused(() -> read("1,nan\n0,1", 1, 1), "line 1", "\"nan\"");
    assertRefused(() -> read("1,O\n0,1", 1, 1), "line 1 is not all numbers");
    assertRefused(() -> read("0.6\n(0.8)", 0, 1), "line 2", "\"(0.8)\"");
    assertRefused(() -> read("1\n1", 0, 1), "norm 1.414");
    assertRefused(() -> read("0.5,0.5\n0.4,0.5", 0, 1), "not Hermitian");
  }
}
