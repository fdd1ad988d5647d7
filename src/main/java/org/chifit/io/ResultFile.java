package org.chifit.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chifit.Internal;
import org.chifit.Json;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Setup;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.MemoryFiles;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.stored.ResultReader;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.jspecify.annotations.Nullable;

/** A fit as JSON, in the format {@code chifit-result/1} of docs/reference/command-line.md. */
public final class ResultFile {
  @Internal public static final String FORMAT = "chifit-result/1";

  /**
   * What a result file says of its estimate.
   *
   * @param channel the estimate; a state is a channel with no input qubits
   * @param basis the basis in which χ was stored; Pauli if the matrix was not χ
   * @param method the method's label
   * @param trace the trace condition's label
   * @param status how the fit ended; anything but {@code optimal} is a best effort
   * @param warnings the fit's warnings
   */
  public record Stored(
      Channel channel,
      OperatorBasis basis,
      String method,
      String trace,
      String status,
      List<String> warnings) {
    /** Copies the warnings. */
    public Stored {
      warnings = List.copyOf(warnings);
    }
  }

  private ResultFile() {}

  /** Writes the fit, whole or not at all, with its fidelity to the target if there is one. */
  public static void write(Fit<?> fit, @Nullable Target target, Path file) {
    Map<String, Object> object = object(fit, target, Map.of(), fit.warnings());
    OutputFiles.writeText(file, out -> JsonOutput.write(object, out));
  }

  /**
   * Rebuilds the estimate from the file alone. Unknown keys are skipped.
   *
   * @throws org.chifit.BadInputException if the file cannot be read or is not such a result
   */
  public static Stored read(Path file) {
    return ResultReader.read(file);
  }

  /** As {@link #read}, but also from standard input, and of a {@link TruthFile}. */
  @Internal
  public static Stored readResultOrTruth(Path file) {
    return InputFile.read(file, Long.MAX_VALUE, ResultReader::readResultOrTruth);
  }

  /** The stored result with this herald's branch as its channel, whose trace is its probability. */
  public static Stored readBranch(Path file, String herald) {
    return InputFile.read(file, Long.MAX_VALUE, input -> ResultReader.readBranch(input, herald));
  }

  /** The effects of a stored detector, by outcome. */
  public static Map<String, ComplexMatrix> readEffects(Path file) {
    return InputFile.read(file, Long.MAX_VALUE, ResultReader::readEffects);
  }

  /** Whether this is a regular file that starts like a result or a truth. A pipe is left unread. */
  @Internal
  public static boolean isStored(Path file) {
    return MemoryFiles.isRegular(file)
        && InputFile.read(
            file,
            Long.MAX_VALUE,
            input ->
                input.isJson()
                    && (input.head().contains("\"chifit-result/")
                        || input.head().contains("\"chifit-truth/")));
  }

  /** The result for {@link JsonOutput}, with further keys before the matrices. */
  @Internal
  public static Map<String, Object> object(
      Fit<?> fit, @Nullable Target target, Map<String, ?> further, List<String> warnings) {
    Channel channel = fit.channel();
    boolean state = channel.inputQubits() == 0;
    boolean chi = channel.inputQubits() == channel.outputQubits();
    Json object = Json.of("format", FORMAT);
    // A verdict opens the result.
    for (String key : List.of("verdict", "diagnoses")) {
      if (further.get(key) != null) {
        object.put(key, further.get(key));
      }
    }
    object.put("kind", state ? "state" : "process");
    object.put("qubits", channel.outputQubits());
    object.put("inputQubits", channel.inputQubits());
    object.put("outputQubits", channel.outputQubits());
    object.put("method", fit.method().label());
    object.put("basis", chi ? fit.basis().name() : state ? "computational" : "choi");
    object.put("trace", fit.trace().label());
    putSolve(object, fit);
    if (target != null) {
      object.put("fidelity", channel.fidelity(target));
      object.put("overlap", channel.overlap(target));
    }
    if (target instanceof Unitary gate) {
      object.put("averageGateFidelity", channel.averageGateFidelity(gate));
    }
    object.put("purity", channel.purity());
    putSetup(object, fit);
    object.putAll(further);
    object.put("warnings", warnings);
    if (chi && fit.basis().gate().isPresent()) {
      object.put("targetMatrix", fit.basis().gate().get().matrix());
    }
    object.put("matrix", fit.matrix());
    return object;
  }

  private static void putSolve(Map<String, Object> object, Fit<?> fit) {
    object.put("solver", fit.solver());
    object.put("status", fit.status().label());
    object.put("objective", fit.objective());
    object.put("gap", fit.gap());
    object.put("relativeGap", fit.relativeGap());
    object.put("residual", fit.residual());
    if (fit.epsilonSource().isPresent()) {
      object.put("epsilon", fit.epsilon().orElseThrow());
      object.put("epsilonSource", fit.epsilonSource().get().label());
      object.put("flat", fit.flat());
    }
    object.put("scale", fit.scale());
    object.put("iterations", fit.iterations());
    object.put("seconds", fit.seconds());
    object.put("rank", fit.rank());
    object.put("rankIsExact", fit.rankIsExact());
    object.put("parameters", fit.parameters());
  }

  private static void putSetup(Json object, Fit<?> fit) {
    Setup setup = fit.data().setup();
    if (!setup.gateOn().isEmpty()) {
      object.put("gateOn", setup.gateOn().stream().map(qubit -> qubit + 1).toList());
    }
    if (setup.leaks() && fit.trace() == TraceCondition.AT_MOST) {
      object.put("leakage", 1 - fit.whole().trace());
    }
    Json all = new Json();
    boolean detector = fit.data().isDetector();
    for (Map.Entry<String, Channel> entry : fit.branches().entrySet()) {
      Channel branch = entry.getValue();
      if (entry.getKey().equals(setup.herald())) {
        object.with("herald", entry.getKey()).with("successProbability", branch.trace());
      }
      boolean chi = branch.inputQubits() == branch.outputQubits();
      all.put(
          entry.getKey(),
          detector
              ? branch.survival()
              : Json.of("probability", branch.trace())
                  .with("matrix", chi ? branch.chi().matrix() : branch.choi().matrix()));
    }
    if (!all.isEmpty()) {
      object.put(detector ? "effects" : "branches", all);
    }
  }
}
