package org.chifit.cli.shell;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Options;
import org.chifit.estimate.Method;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A mixin with some groups of the library's {@link Flag}s, and the ways to refuse a flag. */
public final class Flags {
  @Mixin CommandSpec flags = CommandSpec.create();

  public Flags(Flag.Group... groups) {
    for (Flag<?> flag : Flag.all()) {
      Flag.Usage<?> usage = flag.usage();
      if (List.of(groups).contains(usage.group())) {
        OptionSpec.Builder option = OptionSpec.builder(usage.names().toArray(new String[0]));
        option.type(usage.type()).paramLabel(usage.label()).description(usage.help());
        if (flag.equals(Flag.METHOD)) {
          option.completionCandidates(Stream.of(Method.values()).map(Method::label).toList());
        }
        flags.addOption(option.build());
      }
    }
  }

  /** The flags' names. */
  public List<String> names() {
    return List.copyOf(flags.optionsMap().keySet());
  }

  /** What the command line gave to these mixins. */
  public static Options options(Flags... mixins) {
    Options options = Options.DEFAULT;
    for (Flags mixin : mixins) {
      for (OptionSpec option : mixin.flags.options()) {
        Object value = option.getValue();
        options = value == null ? options : options.with(option.longestName(), value.toString());
      }
    }
    return options;
  }

  /** Refuses the first flag on the command line, other than --quiet, that is not allowed. */
  public static void allowOnly(CommandSpec command, Predicate<String> allowed, String reason) {
    for (OptionSpec given : command.commandLine().getParseResult().matchedOptions()) {
      String name = given.longestName();
      refuseIf(!name.equals("--quiet") && !allowed.test(name), name + " " + reason);
    }
  }

  public static void refuseIf(boolean faulty, String message) {
    if (faulty) {
      throw new BadInputException(message);
    }
  }
}
