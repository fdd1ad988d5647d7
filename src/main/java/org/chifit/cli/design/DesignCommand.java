package org.chifit.cli.design;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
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
      "  chifit design --target t --size 4 --noise 0.02"
    })
public final class DesignCommand implements Subcommand {
  /** One job of the command: a mixin with the flags that only it takes. */
  interface Mode {
    /** The flag that chooses it. */
    String flag();

    /** Those of the command's own flags that it uses, besides --json, --out and --seed. */
    List<String> sharedFlags();

    /** Does the job, and returns an {@link ExitStatus}. */
    int run(DesignCommand shared, Terminal terminal) throws IOException;
  }

  @Spec CommandSpec spec;
  @Mixin DesignCheck check;
  @Mixin DesignMinimal minimal;
  @Mixin DesignTightest tightest;

  @Option(
      names = "--qubits",
      paramLabel = "N",
      description = "The number of qubits; with --size, only for a target that has any, as ghz.")
  @Nullable Integer qubits;

  @Option(
      names = "--readout",
      paramLabel = "R",
      description = "What is measured: nmr (default), counts, expectations or projectors.")
  @Nullable String readout;

  @Option(
      names = "--target",
      paramLabel = "T",
      description =
          "With --size, the gate or state to certify. With --check, the gate in whose"
              + " Pauli-error basis χ is sparse.")
  @Nullable String target;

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
    List<String> choices = new ArrayList<>();
    for (CommandSpec mixin : spec.mixins().values()) {
      if (mixin.userObject() instanceof Mode mode) {
        if (spec.commandLine().getParseResult().hasMatchedOption(mode.flag())) {
          Flags.allowOnly(
              spec,
              name ->
                  mixin.findOption(name) != null
                      || mode.sharedFlags().contains(name)
                      || List.of("--json", "--out", "--seed").contains(name),
              "does not go with " + mode.flag() + "; leave one out");
          return mode.run(this, terminal);
        }
        choices.add(mode.flag());
      }
    }
    throw new BadInputException(
        "design needs one of " + String.join(", ", choices) + "; see chifit design --help");
  }

  /** Refuses, before any work, an {@code --out} that cannot be written or is one of the inputs. */
  void requireWritable(List<Path> inputs) {
    if (out != null) {
      List<Path> all = new ArrayList<>(inputs);
      all.addAll(OutputFiles.namedBy(target));
      OutputFiles.requireWritable(out, all);
    }
  }
}
