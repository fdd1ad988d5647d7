package org.chifit.cli.design;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.analysis.Flag.Group;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Terminal;
import org.chifit.design.Combination;
import org.chifit.design.ErrorMatrix;
import org.chifit.design.IsometryBound;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.io.Designs;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Targets;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Unitary;
import org.chifit.report.DesignSummary;
import org.chifit.report.Section;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chifit design --check}. */
final class DesignCheck {
  private static final int DEFAULT_SPARSITY = 8;
  private static final int COMBINATIONS = 8;

  @Option(
      names = "--check",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Analyse design or data files, merged, or a read-out set by name or file.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--trace",
      paramLabel = "C",
      description = "With --check: fixed (default), at-most, free or proportional.")
  String trace = "fixed";

  @Option(
      names = "--sparsity",
      paramLabel = "S",
      description = "With --check, the entries of χ in the restricted-isometry bound. Default: 8.")
  @Nullable Integer sparsity;

  @Mixin Flags reading = new Flags(Group.READING);

  int run(DesignCommand shared, Terminal terminal) throws IOException {
    shared.requireWritable(files);
    TraceCondition condition = TraceCondition.parse(trace);
    Dataset design = placed(read(), shared.gateOn);
    ResultOutput output = new ResultOutput();
    output.json = shared.json;
    output.file = shared.out;
    if (design.hasPasses()) {
      Flags.allowOnly(
          shared.spec,
          flag -> !flag.equals("--trace") && !flag.equals("--sparsity"),
          "is for a design of one pass; leave it out, or add --passes 1");
      shared.passes.check(design, shared, output, terminal);
      design.warnings().forEach(terminal::warn);
      return ExitStatus.SUCCESS;
    }
    Flags.allowOnly(
        shared.spec,
        flag -> !DesignPasses.ASSUMING.contains(flag),
        "does not go with --check of a design without passes; leave it out");
    Flags.refuseIf(
        design.register() != null && (shared.target != null || sparsity != null),
        "a herald or a detector has no isometry bound; leave out --target and --sparsity");
    OperatorBasis basis = basis(shared.target, design);
    ErrorMatrix matrix = ErrorMatrix.of(design, condition);
    boolean square = design.inputQubits() == design.outputQubits();
    boolean reduced = square && design.register() == null && !matrix.isComplete();
    IsometryBound bound =
        reduced || sparsity != null
            ? IsometryBound.sample(
                design, basis, sparsity == null ? DEFAULT_SPARSITY : sparsity, shared.seed)
            : null;
    Outcome outcome = new Outcome(design, matrix, bound, square ? basis.name() : "computational");
    output.deliver(outcome::json, outcome::sections, terminal);
    design.warnings().forEach(terminal::warn);
    return ExitStatus.SUCCESS;
  }

  private static Dataset placed(Dataset design, @Nullable String gateOn) {
    return gateOn == null
        ? design
        : BadInputException.within(
            "--gate-on " + gateOn, () -> design.withGateOn(Designs.qubits(gateOn)));
  }

  private Dataset read() {
    List<Dataset> parts = new ArrayList<>();
    for (Path file : files) {
      Optional<ReadoutSet> set = ReadoutSets.find(file.toString());
      parts.add(
          set.isPresent()
              ? Design.of(0, set.get()).configurations()
              : Datasets.readDesign(file, Flags.options(reading).reading()));
      BadInputException.check(
          file + " does not go with " + files.get(0),
          () ->
              Measurements.requireAlike(
                  parts.get(0).measurements().get(0),
                  parts.get(parts.size() - 1).measurements().get(0)));
    }
    return Dataset.merge(parts);
  }

  private static OperatorBasis basis(@Nullable String target, Dataset design) {
    if (target == null) {
      return OperatorBasis.pauli();
    }
    if (Targets.read(target, design.inputQubits(), design.outputQubits()) instanceof Unitary gate) {
      return OperatorBasis.pauliError(gate);
    }
    throw new BadInputException(
        "--check uses --target only for the Pauli-error basis of a unitary gate; leave it out");
  }

  private record Outcome(
      Dataset design, ErrorMatrix matrix, @Nullable IsometryBound bound, String basis) {
    List<Section> sections() {
      List<Section> sections = new ArrayList<>(DesignSummary.of(design, matrix));
      if (bound != null) {
        sections.add(DesignSummary.of(bound, basis));
      }
      return sections;
    }

    Json json() {
      Json json = Json.of("format", "chifit-design-check/1");
      json.put("kind", design.inputQubits() == 0 ? "state" : "process");
      json.put("qubits", design.outputQubits());
      json.put("inputQubits", design.inputQubits());
      json.put("equations", design.equations());
      json.put("rank", matrix.rank());
      json.put("rankIsExact", matrix.rankIsExact());
      json.put("parameters", matrix.parameters());
      json.put("complete", matrix.isComplete());
      json.put("unseen", matrix.unseen());
      json.put("unseenCombinations", json(matrix.unseenCombinations(COMBINATIONS)));
      matrix.eigenvalues().ifPresent(values -> json.put("eigenvalues", values));
      matrix.elementEigenvalues().ifPresent(values -> json.put("elementEigenvalues", values));
      json.put("best", json(matrix.best(COMBINATIONS)));
      json.put("worst", json(matrix.worst(COMBINATIONS)));
      if (bound != null) {
        Json isometry = Json.of("sampledLowerBound", bound.lowerBound());
        isometry.put("sparsity", bound.sparsity());
        isometry.put("basis", basis);
        isometry.put("supports", bound.supports());
        json.put("restrictedIsometry", isometry);
      }
      json.put("warnings", design.warnings());
      return json;
    }

    private static List<Object> json(List<Combination> combinations) {
      List<Object> all = new ArrayList<>();
      for (Combination combination : combinations) {
        all.add(
            Json.of("eigenvalue", combination.eigenvalue())
                .with("terms", combination.terms())
                .with("omitted", combination.omitted()));
      }
      return all;
    }
  }
}
