package org.chifit.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.MemoryFiles;
import org.chifit.io.file.Messages;
import org.chifit.io.qasm.GateNames;
import org.chifit.io.qasm.QasmGate;
import org.chifit.io.stored.ResultReader;
import org.chifit.io.table.MatrixTable;
import org.chifit.io.table.NpyMatrix;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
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
   * The target of this name, or else the one in this table of complex numbers, .npy file or
   * OpenQASM file, or else the channel or state in this JSON result or {@link TruthFile}. A YAML
   * file or {@code pulses:NAME} is one of the {@link Sequences}. As a state, a sequence or a
   * circuit acts on |0…0⟩. Where no file has the name, it may also be a standard gate of OpenQASM
   * or Qiskit, or a tensor product such as {@code h,tdg}.
   *
   * @return a {@link State} (from a ket or a density matrix) if there are no input qubits, a {@link
   *     Unitary} if input and output are equally wide, and otherwise the {@link Channel} of an
   *     isometry; a stored process, Kraus operators or a Choi matrix give a {@link Channel} unless
   *     they are unitary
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
      named = inputQubits == 0 ? named : standard(nameOrPath, outputQubits);
      named = named.isPresent() ? named : find(nameOrPath, inputQubits != 0, outputQubits);
      named = named.isPresent() ? named : standard(nameOrPath, outputQubits);
    }
    if (named.isEmpty()) {
      throw inputQubits == 0
          ? unknown(nameOrPath, States.names(), stateNames())
          : unknown(nameOrPath, GateNames.all(), gateNames());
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
    Optional<? extends Target> named = find(nameOrPath, false, 0);
    named = named.isPresent() ? named : States.find(nameOrPath, 0);
    named = named.isPresent() || InputFile.exists(nameOrPath) ? named : standard(nameOrPath, 0);
    if (named.isPresent()) {
      int in = named.get().inputQubits() == 0 ? 0 : qubits;
      return qubits == 0 ? named.get() : read(nameOrPath, in, qubits);
    }
    if (!InputFile.exists(nameOrPath)) {
      Set<String> names = new TreeSet<>(GateNames.all());
      names.addAll(States.names());
      throw unknown(nameOrPath, names, gateNames() + "; " + stateNames());
    }
    Target target = readUnsized(Path.of(nameOrPath), qubits);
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

  private static Target readUnsized(Path path, int qubits) {
    if (path.toString().equals("-") || !MemoryFiles.isRegular(path)) {
      throw new BadInputException(
          "a target of unknown size is read twice, which a pipe does not allow; save it as a file");
    }
    if (InputFile.read(path, Limits.FILE_BYTES, InputFile::isJson)) {
      return InputFile.read(path, Limits.FILE_BYTES, Targets::stored);
    }
    Optional<QasmGate> circuit = QasmGate.readIfProgram(path.toString(), qubits, false);
    if (circuit.isPresent()) {
      return BadInputException.within(path.toString(), circuit.get()::unitary);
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
    boolean array = shape.length == 3;
    if (array && shape[2] == 3) {
      return read(path.toString(), in, out);
    }
    ComplexMatrix matrix = InputFile.read(path, Limits.FILE_BYTES, file -> matrix(file, in, out));
    if (array && in == out && in % 2 == 0 && isChoi(matrix)) {
      return read(path.toString(), in / 2, in / 2);
    }
    // ‖U‖² is d for a unitary and at most 1 for a density matrix.
    boolean density = in == out && matrix.dot(matrix) < 1.5;
    return of(matrix, density ? 0 : in, out, path.toString());
  }

  /** Whether it has a Choi matrix's trace and is far from unitary: CNOT has that trace too. */
  private static boolean isChoi(ComplexMatrix matrix) {
    return Math.abs(matrix.trace() - Math.sqrt(matrix.rows())) < 0.01
        && matrix
                .adjoint()
                .times(matrix)
                .minus(ComplexMatrix.identity(matrix.rows()))
                .largestModulus()
            > 0.1;
  }

  private static BadInputException unknown(String name, Collection<String> names, String known) {
    return new BadInputException(
        "target "
            + Messages.quote(name)
            + " is neither a file nor a known name; "
            + GateNames.suggestion(name, names)
            + known);
  }

  private static String stateNames() {
    return "states are a product label such as 0+r, " + String.join(", ", States.names());
  }

  private static String gateNames() {
    return "gates are "
        + String.join(", ", Gates.names())
        + ", the standard gates of OpenQASM and Qiskit, a product such as h,tdg, or pulses:NAME";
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
    if (state) {
      return States.find(name, qubits);
    }
    return GateNames.isProduct(name) ? Optional.empty() : Gates.find(name, qubits);
  }

  private static Optional<Unitary> standard(String name, int qubits) {
    return GateNames.find(name, qubits, false)
        .map(gate -> BadInputException.within("gate " + Messages.quote(name), gate::unitary));
  }

  private static String describe(int in, int out) {
    return in == 0 || in == out
        ? "a " + out + "-qubit " + (in == 0 ? "state" : "gate")
        : "a map from " + in + " to " + out + " qubits";
  }

  private static Target parse(InputFile file, int in, int out) throws IOException {
    if (file.isJson()) {
      return sized(stored(file), file.name(), in, out);
    }
    if (QasmGate.isProgram(file)) {
      QasmGate circuit = QasmGate.parse(file, out);
      Target made =
          BadInputException.within(
              file.name(), () -> in == 0 ? circuit.state() : circuit.unitary());
      return sized(made, file.name(), in, out);
    }
    if (!file.startsWith(NpyMatrix.MAGIC)) {
      return of(matrix(file, in, out), in, out, file.name());
    }
    return in > 0 ? array(file, in, out) : state(file, out);
  }

  /** A ket, a density matrix, or what Kraus operators make of |0…0⟩. */
  private static Target state(InputFile file, int qubits) throws IOException {
    int d = 1 << qubits;
    NpyMatrix.Stack stack =
        NpyMatrix.read(
            file,
            shape ->
                List.of(List.of(d), List.of(d, 1), List.of(d, d)).contains(shape)
                    || shape.subList(1, shape.size()).equals(List.of(d, d)),
            "the target of " + describe(0, qubits) + " is " + d + " × 1 or " + d + " × " + d);
    if (stack.shape().size() < 3) {
      return of(stack.matrices().get(0), 0, qubits, file.name());
    }
    ComplexMatrix zeros = ComplexMatrix.of(d, 1, Vectors.unit(d, 0), new double[d]);
    List<ComplexMatrix> kets = stack.matrices().stream().map(each -> each.times(zeros)).toList();
    return of(
        kets.size() == 1
            ? kets.get(0)
            : kets.stream()
                .map(ket -> ket.times(ket.adjoint()))
                .reduce(ComplexMatrix::plus)
                .orElseThrow(),
        0,
        qubits,
        file.name());
  }

  /** A gate, Kraus operators or a Choi matrix, which their shapes tell apart. */
  private static Target array(InputFile file, int in, int out) throws IOException {
    List<Integer> gate = List.of(1 << out, 1 << in);
    List<Integer> choi = List.of(1 << (in + out), 1 << (in + out));
    NpyMatrix.Stack stack =
        NpyMatrix.read(
            file,
            shape ->
                shape.equals(gate)
                    || shape.equals(choi)
                    || shape.subList(1, shape.size()).equals(gate),
            String.format(
                Locale.ROOT,
                "the target of %1$s is %2$d × %3$d, or k × %2$d × %3$d for Kraus operators, or %4$d"
                    + " × %4$d for a Choi matrix",
                describe(in, out),
                gate.get(0),
                gate.get(1),
                choi.get(0)));
    if (stack.shape().equals(gate)) {
      return of(stack.matrices().get(0), in, out, file.name());
    }
    return plainest(
        BadInputException.within(
            file.name(),
            () ->
                stack.shape().equals(choi)
                    ? NoisyTarget.ofChoi(stack.matrices().get(0), in, out)
                    : NoisyTarget.ofKraus(stack.matrices())));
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
    return plainest(channel);
  }

  private static Target plainest(Channel channel) {
    if (channel.inputQubits() == 0) {
      return channel.state();
    }
    boolean unitary =
        channel.inputQubits() == channel.outputQubits()
            && channel.purity() > 1 - 1e-12
            && channel.traceDefect() < 1e-12
            && channel.leastEigenvalue() > -1e-12;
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
