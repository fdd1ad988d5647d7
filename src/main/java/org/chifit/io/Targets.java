package org.chifit.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.stored.ResultReader;
import org.chifit.io.table.MatrixTable;
import org.chifit.io.table.NpyMatrix;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/** Finds the gate or state that an estimate is compared with, by name or in a file. */
public final class Targets {
  private static final double ISOMETRY_TOLERANCE = 1e-3;
  private static final double STORED_TOLERANCE = 1e-7;

  private Targets() {}

  /**
   * The target of this name, or else the one in this table of complex numbers or .npy file, or else
   * the channel or state in this JSON result or {@link TruthFile}. A YAML file or {@code
   * pulses:NAME} is one of the {@link Sequences}; as a state, it acts on |0…0⟩.
   *
   * @return a {@link State} (from a ket or a density matrix) if there are no input qubits, a {@link
   *     Unitary} if input and output are equally wide, and otherwise the {@link Channel} of an
   *     isometry; a stored process is a {@link Channel} unless it is unitary
   * @throws BadInputException if there is none, or it has another size or is not physical
   */
  public static Target read(String nameOrPath, int inputQubits, int outputQubits) {
    if (inputQubits < 0 || outputQubits < 1 || inputQubits + outputQubits > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "a target has 1 to " + Dataset.MAX_QUBITS + " qubits, inputs and outputs together");
    }
    if (isSequence(nameOrPath)) {
      Target process = Sequences.read(nameOrPath).process();
      return sized(
          inputQubits == 0 ? onZeros(process) : process, nameOrPath, inputQubits, outputQubits);
    }
    Optional<? extends Target> named = find(nameOrPath, inputQubits == 0, outputQubits);
    if (named.isEmpty()) {
      if (InputFile.exists(nameOrPath)) {
        return InputFile.read(
            Path.of(nameOrPath), Limits.FILE_BYTES, file -> parse(file, inputQubits, outputQubits));
      }
      named = find(nameOrPath, inputQubits != 0, outputQubits);
    }
    if (named.isEmpty()) {
      throw unknown(nameOrPath, inputQubits == 0 ? stateNames() : gateNames());
    }
    return sized(named.get(), nameOrPath, inputQubits, outputQubits);
  }

  /**
   * The target of this name or in this file, where no data say whether it is a gate or a state.
   * {@code H} is then the gate.
   *
   * @param qubits its number of output qubits, or 0 for its own or its default
   */
  public static Target read(String nameOrPath, int qubits) {
    if (isSequence(nameOrPath)) {
      Target process = Sequences.read(nameOrPath).process();
      return qubits == 0 ? process : sized(process, nameOrPath, qubits, qubits);
    }
    Optional<? extends Target> named = Gates.find(nameOrPath, 0);
    named = named.isPresent() ? named : States.find(nameOrPath, 0);
    if (named.isPresent()) {
      int in = named.get().inputQubits() == 0 ? 0 : qubits;
      return qubits == 0 ? named.get() : read(nameOrPath, in, qubits);
    }
    if (!InputFile.exists(nameOrPath)) {
      throw unknown(nameOrPath, gateNames() + "; " + stateNames());
    }
    Target target = readUnsized(Path.of(nameOrPath));
    int out = qubits == 0 ? target.outputQubits() : qubits;
    int in = target.inputQubits() == target.outputQubits() ? out : target.inputQubits();
    return sized(target, nameOrPath, in, out);
  }

  private static boolean isSequence(String name) {
    return name.startsWith("pulses:")
        || (name.contains(".y") && name.matches(".*\\.ya?ml([(@+].*)?"));
  }

  private static State onZeros(Target process) {
    return process.channel().apply(State.of(ProductState.parse("0".repeat(process.inputQubits()))));
  }

  private static Target readUnsized(Path path) {
    if (path.toString().equals("-") || !Files.isRegularFile(path)) {
      throw new BadInputException(
          "a target of unknown size is read twice, which a pipe does not allow; save it as a file");
    }
    if (InputFile.read(path, Limits.FILE_BYTES, InputFile::isJson)) {
      return InputFile.read(path, Limits.FILE_BYTES, Targets::stored);
    }
    int[] shape =
        InputFile.read(
            path,
            Limits.FILE_BYTES,
            file ->
                file.startsWith(NpyMatrix.MAGIC) ? NpyMatrix.shape(file) : MatrixTable.shape(file));
    int out = Integer.numberOfTrailingZeros(shape[0]);
    int in = Integer.numberOfTrailingZeros(shape[1]);
    if (shape[0] < 2
        || Integer.bitCount(shape[0]) != 1
        || Integer.bitCount(shape[1]) != 1
        || out + (in == out ? 0 : in) > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          path
              + ": a target's sides are powers of 2 up to 4096, not "
              + shape[0]
              + " × "
              + shape[1]);
    }
    ComplexMatrix matrix = InputFile.read(path, Limits.FILE_BYTES, file -> matrix(file, in, out));
    // ‖U‖² is d for a unitary and at most 1 for a density matrix.
    boolean density = in == out && matrix.dot(matrix) < 1.5;
    return of(matrix, density ? 0 : in, out, path.toString());
  }

  private static BadInputException unknown(String name, String known) {
    return new BadInputException(
        "target " + Messages.quote(name) + " is neither a file nor a known name; " + known);
  }

  private static String stateNames() {
    return "states are a product label such as 0+r, " + String.join(", ", States.names());
  }

  private static String gateNames() {
    return "gates are " + String.join(", ", Gates.names()) + ", pulses:NAME";
  }

  /** The target, unless it has other widths than these. */
  @Internal
  public static Target sized(Target target, String name, int inputQubits, int outputQubits) {
    if (target.inputQubits() != inputQubits || target.outputQubits() != outputQubits) {
      throw new BadInputException(
          "target "
              + Messages.quote(name)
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
    return file.isJson()
        ? sized(stored(file), file.name(), in, out)
        : of(matrix(file, in, out), in, out, file.name());
  }

  /** The channel in a result or truth file, as a state or a gate where it is one. */
  private static Target stored(InputFile file) throws IOException {
    Channel channel = ResultReader.readChannel(file);
    double[] survival = channel.survival().eigenvalues();
    double defect = Math.max(-channel.leastEigenvalue(), survival[survival.length - 1] - 1);
    if (!(defect <= STORED_TOLERANCE)) {
      throw file.refusal(
          String.format(
              Locale.ROOT,
              "its matrix is unphysical by %.3g, so it cannot be a target; fit with ls or mle and"
                  + " a trace that is not free",
              defect));
    }
    if (channel.inputQubits() == 0) {
      return channel.state();
    }
    boolean unitary =
        channel.inputQubits() == channel.outputQubits()
            && channel.purity() > 1 - 1e-12
            && channel.traceDefect() < 1e-12
            && defect < 1e-12;
    return unitary ? Unitary.of(channel.kraus().operators().get(0)) : channel;
  }

  private static ComplexMatrix matrix(InputFile file, int in, int out) throws IOException {
    int rows = 1 << out;
    int cols = in == 0 ? rows : 1 << in;
    String needed =
        "the target of "
            + describe(in, out)
            + " is "
            + (in == 0 ? rows + " × 1 or " : "")
            + (rows + " × " + cols);
    return file.startsWith(NpyMatrix.MAGIC)
        ? NpyMatrix.read(file, rows, cols, in == 0, needed)
        : MatrixTable.read(file, rows, cols, in == 0, needed);
  }

  private static Target of(ComplexMatrix matrix, int in, int out, String place) {
    try {
      if (in == 0) {
        return matrix.cols() == 1 ? State.ofKet(matrix) : State.ofDensity(matrix);
      }
      return in == out ? Unitary.of(matrix) : isometry(matrix);
    } catch (BadInputException e) {
      throw e.at(place);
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
