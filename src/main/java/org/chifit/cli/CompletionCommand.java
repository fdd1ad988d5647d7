package org.chifit.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.NoiseModels;
import org.chifit.io.SolverConfigs;
import org.chifit.io.qasm.GateNames;
import org.chifit.operator.Convention;
import org.chifit.operator.States;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** {@code chifit completion}. */
@Command(
    header = "Print a script that completes commands and flags in bash and zsh.",
    description = "To use it, put this in ~/.bashrc or ~/.zshrc: source <(chifit completion)",
    footer = {"%nExample:", "  chifit completion > chifit-completion.sh"})
final class CompletionCommand implements Subcommand {
  @Parameters(
      paramLabel = "SHELL",
      arity = "0..1",
      description = "bash or zsh; one script serves both.")
  String shell = "bash";

  @Override
  public int run(Terminal terminal) {
    if (!List.of("bash", "zsh").contains(shell)) {
      throw new BadInputException("no completion for \"" + shell + "\"; choose bash or zsh");
    }
    // A copy of the parser holds the values, so that no other command loads them at its start.
    CommandSpec root = copy(Main.model("").getCommandSpec());
    terminal.out().print(AutoComplete.bash("chifit", new CommandLine(root)));
    return ExitStatus.SUCCESS;
  }

  private static CommandSpec copy(CommandSpec command) {
    CommandSpec copy = CommandSpec.create().name(command.name());
    for (OptionSpec option : command.options()) {
      OptionSpec.Builder builder = option.toBuilder();
      List<String> values = values(command.name(), option.longestName());
      copy.addOption((values.isEmpty() ? builder : builder.completionCandidates(values)).build());
    }
    for (Map.Entry<String, CommandLine> entry : command.subcommands().entrySet()) {
      copy.addSubcommand(entry.getKey(), copy(entry.getValue().getCommandSpec()));
    }
    return copy;
  }

  /** The names that a flag takes. Where none matches, the shell offers files. */
  private static List<String> values(String command, String flag) {
    return switch (flag) {
      case "--target" -> targets();
      case "--solver" -> SolverConfigs.names();
      case "--basis" -> List.of("pauli", "pauli-error");
      case "--trace" -> Stream.of(TraceCondition.values()).map(TraceCondition::label).toList();
      case "--convention" -> Stream.of(Convention.values()).map(Convention::label).toList();
      case "--readout" -> List.of("nmr", "counts", "expectations", "projectors");
      case "--model" -> command.equals("simulate") ? NoiseModels.names() : List.of();
      case "--format" -> command.equals("convert") ? MatrixFlags.FORMATS : List.of();
      case "--to" -> List.of("csv", "chi", "choi", "ptm", "kraus", "density", "qasm", "qasm3");
      default -> List.of();
    };
  }

  private static List<String> targets() {
    List<String> names = new ArrayList<>(GateNames.plain());
    names.addAll(States.names());
    return names;
  }
}
