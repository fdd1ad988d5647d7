package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.experiment.Dataset;
import org.chifit.io.interop.TargetCircuit;
import org.chifit.io.qasm.GateNames;
import org.chifit.io.qasm.QasmGate;
import org.chifit.operator.Gates;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Standard names, products, circuits and noisy channels, and the circuits written for them. */
class StandardTargetsTest {
  @TempDir Path folder;

  private static void assertSame(Target expected, Target found) {
    assertEquals(0, expected.channel().distance(found), 1e-12);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String array(boolean byColumn, String shape, double... values) throws IOException {
    return Files.write(folder.resolve("a.npy"), Inputs.npy("<f8", byColumn, shape, values)) + "";
  }

  @Test
  void theCircuitOfEveryNamedGateHasItsMatrix() {
    for (String listed : Gates.names()) {
      String name = listed.replace("θ", "0.7").replace("φ", "-pi/5");
      assertSame(
          Gates.find(name, 3).orElseThrow(),
          GateNames.find(name, 3, false).orElseThrow().unitary());
    }
  }

  @Test
  void productsAreReadAndStateLabelsKeepTheirMeaning() {
    assertSame(Gates.rx(1).tensor(Gates.CNOT), Targets.read("rx(1),CX", 0));
    assertSame(States.find("r", 1).orElseThrow(), Targets.read("r", 0));
    assertRefused(() -> Targets.read("h,tgd", 2, 2), "did you mean tdg");
    assertRefused(() -> Targets.read("cp", 2, 2), "one angle");
  }

  @Test
  void aProgramIsAGateOrTheStateThatItPrepares() throws IOException {
    String bell = file("b.qasm", "qreg a[1]; qreg b[1]; h a; barrier a,b; cx a,b[0];");
    assertSame(States.bell(), Targets.read(bell, 0, 2));
    String both = file("c.qasm", "qubit[2] q; const float w = 2**-1; pow(-2) @ rx(w) q;");
    assertSame(Gates.rx(-1).tensor(Gates.rx(-1)), Targets.read(both, 0));
    assertRefused(() -> Targets.read(file("d.qasm", "measure q -> c;"), 1, 1), "may not measure");
    assertRefused(() -> Targets.read(file("d.qasm", "gate g a { g a; } g q;"), 1, 1), "nest");
    assertRefused(() -> QasmGate.read("swop q[0],q[1]", 2, false), "nothing defines", "swap");
  }

  @Test
  void krausOperatorsInEitherOrderAndAChoiMatrixGiveOneChannel() throws IOException {
    Target damping = Targets.read(array(false, "(2, 2, 2)", 1, 0, 0, .8, 0, .6, 0, 0), 1, 1);
    assertEquals(0.36, damping.channel().transferMatrix().get("Z", "I"), 1e-14);
    assertSame(damping, Targets.read(array(true, "(2, 2, 2)", 1, 0, 0, 0, 0, .6, .8, 0), 0));
    double[] choi = {1, 0, 0, .8, 0, 0, 0, 0, 0, 0, .36, 0, .8, 0, 0, .64};
    assertSame(damping, Targets.read(array(false, "(4, 4)", choi), 0));
    choi[0] = 0.5;
    assertRefused(() -> Targets.read(array(false, "(4, 4)", choi), 1, 1), "input ⊗ output");
    assertRefused(() -> Targets.read(array(false, "(1, 2, 2)", 1, 1, 0, 1), 1, 1), "not Kraus");
  }

  @Test
  void anyOneQubitUnitaryIsWrittenButNoChannel() throws IOException {
    Dataset design = Inputs.read("input,basis,outcome,count\n0,Z,0,1");
    for (String text :
        new String[] {"0.6,-0.48+0.64j\n0.8j,0.48+0.36j", "0,1j\n1,0", "1j,0\n0,1"}) {
      String name = file("u.csv", text);
      assertSame(Targets.read(name, 1, 1), TargetCircuit.of(name, design, false).unitary());
    }
    String noisy = array(false, "(2, 2, 2)", 1, 0, 0, .8, 0, .6, 0, 0);
    assertRefused(() -> TargetCircuit.of(noisy, design, false), "no circuit", "--gate");
  }
}
