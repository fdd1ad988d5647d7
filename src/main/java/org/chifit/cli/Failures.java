package org.chifit.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Terminal;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line and an exit status. */
final class Failures {
  private Failures() {}

  static int report(Throwable failure, Terminal terminal) {
    if (System.getenv("CHIFIT_DEBUG") != null) {
      failure.printStackTrace(terminal.err());
    }
    // A failure on a worker thread arrives wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ParameterException usage) {
        terminal.fail(describe(usage));
      } else if (cause instanceof BadInputException) {
        terminal.fail(String.valueOf(cause.getMessage()));
      } else if (cause instanceof OutOfMemoryError) {
        terminal.fail(
            "out of memory with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; allow more, as with JAVA_OPTS=-Xmx8g, or fit fewer qubits");
      } else if (cause instanceof IOException || cause instanceof UncheckedIOException) {
        terminal.fail("could not read or write: " + cause.getMessage());
      } else {
        continue;
      }
      return ExitStatus.BAD_INPUT;
    }
    terminal.fail(
        "internal error: " + failure + "; run with CHIFIT_DEBUG=1 for the details to report");
    return ExitStatus.INTERNAL_ERROR;
  }

  static String commandChoices() {
    return "choose one of " + String.join(", ", Main.subcommands().keySet()) + ", or --help";
  }

  private static String describe(ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String help = "see " + command.qualifiedName() + " --help";
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (command.parent() == null) {
        return (word.startsWith("-")
                ? "a command comes before " + word
                : "unknown command \"" + word + "\"")
            + "; "
            + commandChoices();
      }
      if (unmatched.isUnknownOption()) {
        List<String> near = unmatched.getSuggestions();
        return "unknown flag "
            + word
            + "; "
            + (near.isEmpty() ? help : "did you mean " + String.join(" or ", near) + "?");
      }
    }
    if (failure instanceof MissingParameterException missing
        && missing.getMissing().size() == 1
        && !missing.getMissing().get(0).required()
        && missing.getMissing().get(0) instanceof OptionSpec option) {
      return option.longestName() + " needs a value; " + help;
    }
    if (failure instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given twice; keep one";
    }
    if (failure.getArgSpec() instanceof OptionSpec option && failure.getValue() != null) {
      Class<?> type = option.auxiliaryTypes()[0];
      String given = ", not \"" + failure.getValue() + "\"";
      if (type == Double.class || type == double.class) {
        return option.longestName() + " takes a number" + given;
      }
      if (List.of(Integer.class, int.class, Long.class, long.class).contains(type)) {
        return option.longestName() + " takes a whole number" + given;
      }
    }
    String message = String.valueOf(failure.getMessage());
    return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; " + help;
  }
}
