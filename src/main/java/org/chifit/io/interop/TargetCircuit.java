package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.Targets;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;
import org.chifit.io.qasm.GateNames;
import org.chifit.io.qasm.QasmGate;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Bloch;
import org.chifit.operator.Gates;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/** The circuit that makes a target, where one is known without a compiler. */
public final class TargetCircuit {
  private static final double EXACT = 1 - 1e-9;

  private TargetCircuit() {}

  /** The circuit of the target that {@link Targets#read} finds for this design. */
  public static QasmGate of(String name, Dataset design, boolean version3) {
    int width = design.outputQubits();
    Target target = Targets.read(name, design.inputQubits(), width);
    Optional<QasmGate> written;
    if (InputFile.exists(name) && !isBuiltIn(name, target)) {
      written = QasmGate.readIfProgram(name, width, version3);
    } else {
      written =
          target instanceof Unitary ? GateNames.find(name, width, version3) : Optional.empty();
    }
    return written
        .or(() -> statements(target).map(steps -> QasmGate.of(steps, width, version3)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "chifit knows no circuit for the target "
                        + Messages.quote(name)
                        + "; it writes named gates and their products, OpenQASM files, one-qubit"
                        + " unitaries, and product, Bell and GHZ states. Give the circuit with"
                        + " --gate"));
  }

  /** These names hide a file. */
  private static boolean isBuiltIn(String name, Target target) {
    return (target.inputQubits() == 0 ? States.find(name, 0) : Gates.find(name, 0)).isPresent();
  }

  private static Optional<List<String>> statements(Target target) {
    if (target instanceof Unitary gate && gate.qubits() == 1) {
      return Optional.of(List.of(euler(gate.matrix()) + " q[0];"));
    }
    return target instanceof State state ? preparation(state) : Optional.empty();
  }

  /** With determinant 1, the first column is cos(θ/2)·e^(−i(φ+λ)/2), sin(θ/2)·e^(i(φ−λ)/2). */
  private static String euler(ComplexMatrix u) {
    double cos = Math.hypot(u.re(0, 0), u.im(0, 0));
    double sin = Math.hypot(u.re(1, 0), u.im(1, 0));
    double upper = argument(u, 0, 0);
    double lower = argument(u, 1, 0);
    double determinant =
        cos > sin ? upper + argument(u, 1, 1) : lower + argument(u, 0, 1) + Math.PI;
    return GateNames.call(
        "u3", 2 * Math.atan2(sin, cos), lower - upper, determinant - upper - lower);
  }

  private static double argument(ComplexMatrix u, int row, int col) {
    return Math.atan2(u.im(row, col), u.re(row, col));
  }

  private static Optional<List<String>> preparation(State state) {
    int n = state.qubits();
    List<String> steps = new ArrayList<>();
    if (state.fidelity(States.ghz(n)) > EXACT) {
      steps.add("h q[0];");
      for (int q = 1; q < n; q++) {
        steps.add("cx q[" + (q - 1) + "],q[" + q + "];");
      }
      return Optional.of(steps);
    }
    for (int q = 0; q < n; q++) {
      double[] axis = new double[3];
      for (int k = 0; k < 3; k++) {
        axis[k] = state.expectation("I".repeat(q) + "XYZ".charAt(k) + "I".repeat(n - 1 - q));
      }
      if (Math.hypot(Math.hypot(axis[0], axis[1]), axis[2]) < EXACT) {
        return Optional.empty();
      }
      for (String gate : Circuits.preparation(new Bloch(axis[0], axis[1], axis[2]))) {
        steps.add(gate + " q[" + q + "];");
      }
    }
    return Optional.of(steps);
  }
}
