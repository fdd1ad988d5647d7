package org.chifit.cli.design;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.analysis.Flag;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.file.OutputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chifit design}: the flags that its modes share, and the choice of one. */
@Command(
    header = "Check what a design sees, or plan what to measure.",
    footer = {
      "%nExamples:",
      "  chifit design --check examples/cnot-nmr-44.csv --target cnot",
      "  chifit design --readout nmr --qubits 2 --minimal --per-spin --out plan.csv",
      "  chifit design --target t --size 4 --noise 0.02",
      "  chifit design --target sx --passes auto --infidelity 1e-3 --total-shots 100000"
    })
public final class DesignCommand implements Subcommand {

  @Spec CommandSpec spec;

  // Each mode is a mixin with the flags that only it takes.
  @Mixin DesignCheck check;
  @Mixin DesignMinimal minimal;
  @Mixin DesignTightest tightest;
  @Mixin DesignPasses passes;

  @Option(
      names = "--qubits",
      paramLabel = "N",
      description = "The number of qubits; with --target, only for a target that has any, as ghz.")
  @Nullable Integer qubits;

  @Option(
      names = "--readout",
      paramLabel = "R",
      description =
          "What is measured: nmr (default), counts (default with --passes), expectations or projectors.")
  @Nullable String readout;

  @Option(
      names = "--target",
      paramLabel = "T",
      description =
          "With --size, the gate or state to certify. With passes, the gate to repeat. Else, with --check, the gate in whose"
              + " Pauli-error basis χ is sparse.")
  @Nullable String target;

  @Option(
      names = "--gate-on",
      paramLabel = "1,2",
      description = "With --check or --size, the gate's qubits; the others are ideal bystanders.")
  @Nullable String gateOn;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides all that is random. Default: 1.")
  long seed = 1;

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write a plan here, not to standard output; store a check as JSON.")
  @Nullable Path out;

  @Override
  public int run(Terminal terminal) throws IOException {
    if (isChosen("--check", "check", DesignPasses.ASSUMING, "--target", "--gate-on")) {
      return check.run(this, terminal);
    }
    if (isChosen("--minimal", "minimal", List.of(), "--readout", "--qubits")) {
      return minimal.run(this, terminal);
    }
    if (isChosen(
        "--passes",
        "passes",
        DesignPasses.ASSUMING,
        "--target",
        "--qubits",
        "--readout",
        "--inputs",
        "--size")) {
      return passes.run(this, terminal);
    }
    if (isChosen(
        "--size",
        "tightest",
        List.of(),
        "--readout",
        "--target",
        "--qubits",
        "--gate-on",
        "--labels")) {
      return tightest.run(this, terminal);
    }
    throw new BadInputException(
        "design needs one of --check, --minimal, --size, --passes; see chifit design --help");
  }

  /** Whether a mode's flag is given. If so, flags that the mode does not use are refused. */
  private boolean isChosen(String flag, String mixin, List<String> borrowed, String... shared) {
    if (!spec.commandLine().getParseResult().hasMatchedOption(flag)) {
      return false;
    }
    List<String> allowed = new ArrayList<>(List.of(flag, "--json", "--out", "--seed"));
    allowed.addAll(borrowed);
    allowed.addAll(List.of(shared));
    allowed.addAll(Objects.requireNonNull(spec.mixins().get(mixin)).optionsMap().keySet());
    Flags.allowOnly(spec, allowed::contains, "does not go with " + flag + "; leave one out");
    return true;
  }

  /** Refuses, before any work, an {@code --out} that cannot be written or is one of the inputs. */
  void requireWritable(List<Path> inputs) {
    if (out != null) {
      List<Path> all = new ArrayList<>(inputs);
      all.addAll(OutputFiles.namedBy(target));
      Stream.ofNullable(Flags.options(check.reading).get(Flag.LABELS)).forEach(all::add);
      OutputFiles.requireWritable(out, all);
    }
  }
}
