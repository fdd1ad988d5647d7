package org.chifit.cli;

import java.util.List;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Options;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A mixin that gives a command some groups of the library's {@link Flag}s. */
final class Flags {
  @Mixin CommandSpec flags = CommandSpec.create();

  Flags(Flag.Group... groups) {
    for (Flag<?> flag : Flag.all()) {
      if (List.of(groups).contains(flag.group())) {
        OptionSpec.Builder option = OptionSpec.builder(flag.names().toArray(new String[0]));
        option.type(flag.type()).paramLabel(flag.label()).description(flag.help());
        List<String> choices = flag.choices();
        flags.addOption(
            (choices.isEmpty() ? option : option.completionCandidates(choices)).build());
      }
    }
  }

  /** The flags' longest names. */
  List<String> names() {
    return flags.options().stream().map(OptionSpec::longestName).toList();
  }

  /** What the command line gave to these mixins. */
  static Options options(Flags... mixins) {
    Options options = Options.DEFAULT;
    for (Flags mixin : mixins) {
      for (OptionSpec option : mixin.flags.options()) {
        Object value = option.getValue();
        options = value == null ? options : options.with(option.longestName(), value.toString());
      }
    }
    return options;
  }
}
