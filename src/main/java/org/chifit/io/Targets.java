package org.chifit.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/** Finds the gate or state that an estimate is compared with, by name or in a file. */
public final class Targets {
  private static final double ISOMETRY_TOLERANCE = 1e-3;

  private Targets() {}

  /**
   * The target of this name, or else the one in this table of complex numbers or .npy file.
   *
   * @return a {@link State} (from a ket or a density matrix) if there are no input qubits, a {@link
   *     Unitary} if input and output are equally wide, and otherwise the {@link Channel} of an
   *     isometry
   * @throws BadInputException if there is none, or it has another size or is not physical
   */
  public static Target read(String nameOrPath, int inputQubits, int outputQubits) {
    if (inputQubits < 0 || outputQubits < 1 || inputQubits + outputQubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "a target has 1 to " + Dataset.MAX_QUBITS + " qubits, inputs and outputs together");
    }
    String place = "target " + Messages.quote(nameOrPath);
    Optional<? extends Target> named = find(nameOrPath, inputQubits == 0, outputQubits);
    if (named.isEmpty()) {
      if (InputFile.exists(nameOrPath)) {
        return InputFile.read(
            Path.of(nameOrPath), Limits.FILE_BYTES, file -> parse(file, inputQubits, outputQubits));
      }
      named = find(nameOrPath, inputQubits != 0, outputQubits);
    }
    if (named.isEmpty()) {
      throw new BadInputException(
          place
              + " is neither a file nor a known name; "
              + (inputQubits == 0
                  ? "states are a product label such as 0+r, " + String.join(", ", States.names())
                  : "gates are " + String.join(", ", Gates.names())));
    }
    Target target = named.get();
    if (target.inputQubits() != inputQubits || target.outputQubits() != outputQubits) {
      throw new BadInputException(
          place
              + " is "
              + describe(target.inputQubits(), target.outputQubits())
              + ", but the data are of "
              + describe(inputQubits, outputQubits)
              + (inputQubits == 0 && target.inputQubits() > 0
                  ? "; data of a gate need an input column"
                  : "; choose a target of that size"));
    }
    return target;
  }

  private static Optional<? extends Target> find(String name, boolean state, int qubits) {
    return state ? States.find(name, qubits) : Gates.find(name, qubits);
  }

  private static String describe(int in, int out) {
    return in == 0 || in == out
        ? "a " + out + "-qubit " + (in == 0 ? "state" : "gate")
        : "a map from " + in + " to " + out + " qubits";
  }

  private static Target parse(InputFile file, int in, int out) throws IOException {
    int rows = 1 << out;
    int cols = in == 0 ? rows : 1 << in;
    String needed =
        "the target of "
            + describe(in, out)
            + " is "
            + (in == 0 ? rows + " × 1 or " : "")
            + (rows + " × " + cols);
    ComplexMatrix matrix =
        file.startsWith(NpyMatrix.MAGIC)
            ? NpyMatrix.read(file, rows, cols, in == 0, needed)
            : MatrixTable.read(file, rows, cols, in == 0, needed);
    try {
      if (in == 0) {
        return matrix.cols() == 1 ? State.ofKet(matrix) : State.ofDensity(matrix);
      }
      return in == out ? Unitary.of(matrix) : isometry(matrix);
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  private static Channel isometry(ComplexMatrix matrix) {
    ComplexMatrix gram = matrix.adjoint().times(matrix);
    double defect = gram.minus(ComplexMatrix.identity(matrix.cols())).largestModulus();
    if (!(defect * matrix.cols() <= ISOMETRY_TOLERANCE)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the matrix is not an isometry: V†V differs from the identity by %.3g; check its"
                  + " entries and give at least five decimals",
              defect));
    }
    return Kraus.of(List.of(matrix.times(gram.mapEigenvalues(e -> 1 / Math.sqrt(e))))).channel();
  }
}
