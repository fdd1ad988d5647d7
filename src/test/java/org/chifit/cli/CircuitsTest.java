package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chifit.estimate.Estimator;
import org.chifit.io.Datasets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Unitary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A design goes out as OpenQASM, is run here by a small simulator, and comes back as data. */
class CircuitsTest {
  private static final String GATE = "ry(0.4) q[0]; cx q[0],q[1]; s q[1]; rx(0.9) q[0];";
  private static final Unitary UNITARY =
      Gates.ry(0.4).tensor(Gates.I).andThen(Gates.CNOT).andThen(Gates.rx(0.9).tensor(Gates.S));
  private static final Pattern STEP =
      Pattern.compile("(?m)^(x|h|s|sdg|cx|r[xyz]\\(.*\\)) q\\[(\\d)].*;$");
  private static final Path FILLED = Path.of("src/test/releases/0.1.0/files/inputs/circuits.json");

  /**
   * As Braket, as Qiskit, as Qiskit's raw results, and as tuples; q[0] is the outcome's high bit.
   */
  private static final List<IntFunction<String>> TOOLS =
      List.of(
          k -> "" + k / 2 + k % 2,
          k -> "" + k % 2 + k / 2,
          k -> "0x" + (k / 2 + 2 * (k % 2)),
          k -> "(" + k / 2 + ", " + k % 2 + ")");

  @TempDir Path folder;

  private static ComplexMatrix finalKet(String qasm) {
    ComplexMatrix ket = ComplexMatrix.ofReal(4, 1, 1, 0, 0, 0);
    for (Matcher step = STEP.matcher(qasm); step.find(); ) {
      String name = step.group(1);
      Unitary gate =
          name.equals("sdg")
              ? Gates.S.adjoint()
              : Gates.find(name.replace("cx", "cnot"), 0).orElseThrow();
      if (gate.qubits() == 1) {
        gate = step.group(2).equals("0") ? gate.tensor(Gates.I) : Gates.I.tensor(gate);
      }
      ket = gate.matrix().times(ket);
    }
    return ket;
  }

  private Path design(String... inputs) throws IOException {
    StringBuilder rows = new StringBuilder("input,basis,outcome,count\n");
    for (String first : inputs) {
      for (String second : inputs) {
        for (int k = 0; k < 9; k++) {
          rows.append(first + second + "," + "XYZ".charAt(k / 3) + "XYZ".charAt(k % 3) + ",00,\n");
        }
      }
    }
    return Files.writeString(folder.resolve("design.csv"), rows);
  }

  private Run circuits(Path design, String gate) throws IOException {
    return chifit(
        "convert", design, "--to qasm --gate", Files.writeString(folder.resolve("g.qasm"), gate));
  }

  private Channel runAndFit(JsonNode list, IntFunction<String> tool) throws IOException {
    for (JsonNode circuit : list.get("circuits")) {
      ComplexMatrix ket = finalKet(circuit.get("qasm").asText());
      ObjectNode counts = ((ObjectNode) circuit).putObject("counts");
      for (int k = 0; k < 4; k++) {
        counts.put(tool.apply(k), 1000 * (Math.pow(ket.re(k, 0), 2) + Math.pow(ket.im(k, 0), 2)));
      }
    }
    Path file = Files.writeString(folder.resolve("run.json"), list.toString());
    return Estimator.linear().fit(Datasets.read(file)).channel();
  }

  @Test
  void theCountsOfAnyToolsBitOrderFitToTheGate() throws IOException {
    JsonNode list = circuits(design("0", "1", "+", "-", "r", "l"), GATE).exits(0).json();
    assertEquals(1 + 36 * 9, list.get("circuits").size());
    for (IntFunction<String> tool : TOOLS) {
      assertEquals(0, runAndFit(list, tool).distance(UNITARY), 1e-10);
    }
  }

  @Test
  void anyPureInputIsPrepared() throws IOException {
    Path design = design("0", "(0.6 0 -0.8)", "(-0.48 0.6 0.64)", "(0 -0.8 0.6)");
    assertEquals(
        0, runAndFit(circuits(design, GATE).json(), TOOLS.get(1)).distance(UNITARY), 1e-10);
    circuits(design("(0.5 0 0)"), GATE).isRefusedWith("mixed input");
  }

  @Test
  void aProgramKeepsItsVersionDefinitionsAndRegisters() throws IOException {
    Path design =
        Files.writeString(folder.resolve("d.csv"), "input,basis,outcome,count\n1r,YZ,00,");
    String program =
        """
        OPENQASM 3.0; // measure; }
        include "stdgates.inc";
        qubit c; bit[5] old;
        gate mine(t) a, b { rz(t) a; cx a, b; }
        qubit[1] data;
        mine(pi/3) data[0], c;
        """;
    assertEquals(
        """
        OPENQASM 3.0;
        include "stdgates.inc";
        // input Z-Y+, basis YZ; leftmost is c
        gate mine(t) a, b { rz(t) a; cx a, b; }
        qubit c;
        qubit[1] data;
        bit[2] cc;
        x c;
        h data[0];
        s data[0];
        barrier c,data[0];
        mine(pi/3) data[0], c;
        barrier c,data[0];
        sdg c;
        h c;
        cc[0] = measure c;
        cc[1] = measure data[0];
        """,
        circuits(design, program).json().at("/circuits/1/qasm").asText());
  }

  @Test
  void aFolderHasItsFilesInTheOrderOfItsListAndIsNeverOverwritten() throws IOException {
    Path design = folder.resolve("plan.csv");
    chifit("design --readout counts --qubits 3 --minimal --out", design).exits(0);
    for (Path out :
        List.of(folder.resolve("new"), Files.createDirectory(folder.resolve("empty")))) {
      Object[] command = {"convert", design, "--gate", Path.of("h q[2]"), "--out", out};
      chifit(command).exits(0);
      Path list = out.resolve("circuits.json");
      List<String> listed = Run.parse(Files.readString(list)).findValuesAsText("file");
      try (Stream<Path> files = Files.list(out)) {
        assertEquals(
            listed,
            files.filter(f -> !f.equals(list)).map(f -> "" + f.getFileName()).sorted().toList());
      }
      assertEquals(28, listed.size());
      assertTrue(Files.readString(out.resolve("27-ZZZ.qasm")).endsWith("measure q[2] -> c[2];\n"));
      chifit("fit", list).isRefusedWith("no circuit has counts yet");
      chifit(command).isRefusedWith("exists already");
    }
  }

  @Test
  void aGateThatDoesNotSuitTheDesignIsRefused() throws IOException {
    Path design = design("0");
    circuits(design, "cx q[1],q[2];").isRefusedWith("g.qasm", "q[2]", "q[0], q[1]");
    circuits(design, "qreg q[127]; cx q[5],q[6];").isRefusedWith("exactly 2 qubits");
    circuits(design, "qreg q[1]; h q[0];").isRefusedWith("exactly 2 qubits");
    circuits(design, "creg c[2]; measure q -> c;").isRefusedWith("may not measure");
    circuits(design, "gate g a { h a;").isRefusedWith("brackets");
    chifit("convert", design, "--to qasm").isRefusedWith("--gate");
    chifit("convert", design, "--gate cnot").isRefusedWith("cx q[0],q[1];");
    circuits(Path.of("examples/cnot-nmr-44.csv"), GATE).isRefusedWith("--readout counts");
    chifit("convert", design, "--gate cnot --out", folder.resolve("x")).exits(2);
    assertFalse(Files.exists(folder.resolve("x")));
  }

  @Test
  void theFirstFormatOfTheListIsReadAndItsOrderIsNeverGuessed() throws IOException {
    Run run = chifit("convert", FILLED).exits(0).prints("X+Z+,XZ,10,70 X+Z+,XZ,11,30");
    assertTrue(run.err().contains("rightmost") && run.err().contains("left out: 1"), run.err());
    changed("{\"01\": 93, \"00\": 5, \"11\": 2}", "null").isRefusedWith("bit-order has no counts");
    changed("\"01\": 93", "\"01\": 1").isRefusedWith("line 4", "10 or 01");
    changed("\"01\": 70", "\"1\": 70").isRefusedWith("line 5", "leading zeros");
    changed("0x3", "0x4").isRefusedWith("not of 2 bits");
    changed("circuits/1", "circuits/3").isRefusedWith("chifit-circuits/1");
  }

  private Run changed(String old, String replacement) throws IOException {
    String text = Files.readString(FILLED).replace(old, replacement);
    return chifit("convert", Files.writeString(folder.resolve("changed.json"), text));
  }
}
