package org.chifit.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Input;
import org.chifit.analysis.Options;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.io.Targets;
import org.chifit.operator.Target;
import org.chifit.study.Sweep;
import org.chifit.study.SweepUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which subsets a sweep draws and what fits them. */
final class SweepFlags {
  private static final Pattern SIZES =
      Pattern.compile("(\\d{1,9})(?::(\\d{1,9}|all)(?::(\\d{1,9}))?)?");

  @Option(
      names = "--methods",
      paramLabel = "M",
      split = ",",
      description =
          "Methods, with -peb or -pb for the basis. Default for a gate: cs-peb,cs-pb,ls-peb,ls-pb.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = {"--solvers", "--solver"},
      paramLabel = "S",
      split = ",",
      description = "Back ends or solver configurations. Default: splitting.")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "UNIT",
      description = "Draw rows (the default), settings, groups (one spin's peaks) or paulis.")
  String unit = "rows";

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "Sizes, FROM:TO:STEP ranges, or all. Default: up to twelve, ending with all.")
  List<String> sizes = new ArrayList<>();

  @Option(names = "--trials", paramLabel = "N", description = "Subsets of each size. Default: 50.")
  int trials = 50;

  @Option(names = "--seed", paramLabel = "S", description = "Chooses the subsets. Default: 1.")
  long seed = 1;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "The true process or state from simulate --save-truth, for true errors.")
  @Nullable String truth;

  /** The values that may name a file. */
  List<String> named() {
    return Stream.concat(Stream.ofNullable(truth), solvers.stream()).toList();
  }

  /** Reads the data and builds the sweep. The flags of {@code fit} hold for every method. */
  Sweep sweep(List<Path> files, Options options) {
    if (options.reading().detector()) {
      throw new BadInputException(
          "a sweep follows the fidelity, and a detector has none; use fit or design --check");
    }
    if (options.get(Flag.TARGET) == null) {
      throw new BadInputException(
          "a sweep compares its fits with a target; add --target, with a name such as cnot or a"
              + " file from fit --out");
    }
    SweepUnit drawn = SweepUnit.parse(unit);
    Input input = Input.read(files, options);
    Dataset data = input.data();
    Target target = Objects.requireNonNull(input.target());
    Sweep sweep = Sweep.of(data, target, seed).by(drawn).trials(trials);
    for (String name : names(options, sweep.defaultMethods())) {
      Estimator plain = sweep.estimator(name);
      sweep = sweep.method(name, input.configured(plain));
    }
    for (String name : solvers.isEmpty() ? List.of("splitting") : solvers) {
      sweep = sweep.solver(name.strip(), options.with(Flag.SOLVER, name.strip()).solver());
    }
    Double noise = input.noise();
    if (noise != null) {
      sweep = sweep.noise(noise);
    }
    if (truth != null) {
      try {
        sweep = sweep.truth(Targets.read(truth, data.inputQubits(), data.outputQubits()));
      } catch (BadInputException e) {
        throw e.at("--truth");
      }
    }
    int available = sweep.available();
    return sweep.sizes(sizes.stream().flatMapToInt(text -> range(text, available)).toArray());
  }

  /** {@code --method} adds to {@code --methods}; {@code --basis} goes to those that name none. */
  private List<String> names(Options options, List<String> defaults) {
    String method = options.get(Flag.METHOD);
    String basis = options.get(Flag.BASIS);
    List<String> given = new ArrayList<>(methods);
    if (method != null) {
      given.addAll(List.of(method.split(",", -1)));
    }
    String suffix =
        basis == null || basis.isEmpty() ? "" : Options.isErrorBasis(basis) ? "-peb" : "-pb";
    if (given.isEmpty()) {
      defaults.stream()
          .map(name -> suffix.isEmpty() ? name : name.replaceFirst("-pe?b$", ""))
          .distinct()
          .forEach(given::add);
    }
    return given.stream()
        .map(name -> name.strip().toLowerCase(Locale.ROOT))
        .map(name -> name.matches(".*-pe?b") ? name : name + suffix)
        .toList();
  }

  private static IntStream range(String text, int available) {
    if (text.strip().equals("all")) {
      return IntStream.of(available);
    }
    Matcher parts = SIZES.matcher(text.strip());
    if (parts.matches()) {
      int from = Integer.parseInt(parts.group(1));
      String end = parts.group(2) == null ? parts.group(1) : parts.group(2);
      int to = end.equals("all") ? Math.max(from, available) : Integer.parseInt(end);
      int step = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
      if (step > 0 && from <= to) {
        // The sweep refuses a size beyond the data, and one such size is enough for that.
        return IntStream.iterate(from, size -> size <= to, size -> size + step)
            .limit(available + 1L);
      }
    }
    throw new BadInputException(
        "--sizes takes whole numbers, rising ranges such as 10:120:10, or all, not \""
            + text
            + "\"");
  }
}
