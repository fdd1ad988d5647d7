package org.chifit.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the parser accepts, as facts that a later release may add to and must not take from. */
public final class FlagListing {
  private FlagListing() {}

  /** A line for each name of each flag, and a further line if it repeats or takes a list. */
  public static List<String> present() {
    List<String> facts = new ArrayList<>();
    CommandLine root = Main.model("");
    List<CommandLine> commands = new ArrayList<>(List.of(root));
    commands.addAll(root.getSubcommands().values());
    for (CommandLine command : commands) {
      for (ArgSpec arg : command.getCommandSpec().args()) {
        for (String name :
            arg instanceof OptionSpec flag ? flag.names() : new String[] {"operand"}) {
          String subject = command.getCommandName() + " " + name;
          facts.add(subject + " takes " + arg.arity());
          if (arg.isMultiValue()) {
            facts.add(subject + " repeats");
          }
          if (!arg.splitRegex().isEmpty()) {
            facts.add(subject + " splits at " + arg.splitRegex());
          }
        }
      }
    }
    return facts.stream().sorted().toList();
  }
}
