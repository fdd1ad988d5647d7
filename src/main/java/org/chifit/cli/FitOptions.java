package org.chifit.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Targets;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.report.Text;
import org.chifit.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say what is fitted, and by which method. */
final class FitOptions implements FitExtension {
  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description = "Data files, which are merged; - is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "T",
      description =
          "The intended gate or state: a name such as cnot, 'rzz(pi/2)' or ghz, or a file.")
  @Nullable String target;

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodNames.class,
      description = "The estimator: ${COMPLETION-CANDIDATES}. Default: mle for counts, else ls.")
  @Nullable String method;

  @Option(
      names = "--basis",
      paramLabel = "B",
      description =
          "pauli or pauli-error. Default: pauli, but pauli-error for cs with a target gate.")
  @Nullable String basis;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description =
          "The largest residual, or min for just above the least. Default: from the noise, or by"
              + " cross-validation if none is known.")
  @Nullable String epsilon;

  @Option(
      names = "--noise",
      paramLabel = "SIGMA",
      description = "The standard deviation of each measured value (of re and of im for a peak).")
  @Nullable Double noise;

  @Option(
      names = "--trace",
      paramLabel = "C",
      description =
          "fixed, at-most for a lossy gate, free, or proportional. Default: fixed, but free for"
              + " trace-min.")
  @Nullable String trace;

  @Mixin IterationFlags iterations = new IterationFlags();
  @Mixin ReadFlags reading = new ReadFlags();

  /** Before keep: a device describes all the qubits of the files. */
  @Mixin DeviceFlags device = new DeviceFlags(reading);

  @Mixin KeepFlags keep = new KeepFlags();

  /** The methods' labels, for the help and for shell completion. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      List<String> labels = new ArrayList<>();
      for (Method each : Method.values()) {
        labels.add(each.label());
      }
      return labels.iterator();
    }
  }

  @Override
  public List<Path> inputFiles() {
    List<Path> inputs = new ArrayList<>(files);
    inputs.addAll(fileNamedBy(target));
    return inputs;
  }

  /** The data files in a few words, for a title. */
  String subject() {
    String first = String.valueOf(files.get(0).getFileName());
    int others = files.size() - 1;
    return (first.equals("-") ? "standard input" : first)
        + (others == 0 ? "" : " and " + Text.count(others, "more file"));
  }

  /** The file that a NAME-or-FILE value stands for, or nothing if there is no such file. */
  static List<Path> fileNamedBy(@Nullable String value) {
    try {
      return value != null && Files.exists(Path.of(value)) ? List.of(Path.of(value)) : List.of();
    } catch (InvalidPathException onlyAName) {
      return List.of();
    }
  }

  /** Reads the data and the target, and builds the estimator. */
  FitRequest request(Solver solver, List<FitExtension> extensions) {
    Method named = method == null ? null : Method.parse(method);
    Dataset data = data(extensions);
    Target goal =
        target == null ? null : Targets.read(target, data.inputQubits(), data.outputQubits());
    Method chosen = named != null ? named : Method.defaultFor(data.kind());
    Estimator estimator =
        configured(
            Estimator.of(chosen).solver(solver).basis(basis(chosen, goal)), data, extensions);
    FitRequest request = new FitRequest(data, goal, target == null ? "" : target, estimator);
    for (FitExtension extension : extensions) {
      extension.check(request);
    }
    return request;
  }

  /** Reads and prepares the data. */
  Dataset data(List<FitExtension> extensions) {
    Dataset data = reading.read(files);
    for (FitExtension extension : extensions) {
      data = extension.prepare(data);
    }
    return data;
  }

  /** The estimator with the settings that the flags give. */
  Estimator configured(Estimator plain, Dataset data, List<FitExtension> extensions) {
    Estimator estimator = withSettings(plain);
    for (FitExtension extension : extensions) {
      estimator = extension.configure(estimator, data);
    }
    return estimator;
  }

  private OperatorBasis basis(Method chosen, @Nullable Target goal) {
    String fallback =
        chosen == Method.COMPRESSED_SENSING && goal instanceof Unitary ? "pauli-error" : "pauli";
    return switch (basis == null ? fallback : basis.toLowerCase(Locale.ROOT)) {
      case "pauli" -> OperatorBasis.pauli();
      case "pauli-error" -> {
        if (!(goal instanceof Unitary gate)) {
          throw new BadInputException(
              "--basis pauli-error needs a unitary gate as --target; name one, or leave --basis out");
        }
        yield OperatorBasis.pauliError(gate);
      }
      default ->
          throw new BadInputException(
              "unknown basis \"" + basis + "\"; choose pauli or pauli-error");
    };
  }

  /** The noise of a value of the prepared data; {@code --noise} gives that of one in the files. */
  @Nullable Double preparedNoise() {
    return noise == null ? null : noise * keep.noiseGain();
  }

  private Estimator withSettings(Estimator plain) {
    Double sigma = preparedNoise();
    Estimator estimator = sigma == null ? plain : plain.noise(sigma);
    if (trace != null) {
      estimator = estimator.trace(TraceCondition.parse(trace));
    }
    if (epsilon == null) {
      return estimator;
    }
    try {
      return epsilon.equalsIgnoreCase("min")
          ? estimator.leastEpsilon()
          : estimator.epsilon(Decimals.parse(epsilon));
    } catch (NumberFormatException e) {
      throw new BadInputException("--epsilon takes a number or min, not \"" + epsilon + "\"", e);
    }
  }
}
