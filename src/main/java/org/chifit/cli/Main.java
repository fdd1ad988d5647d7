package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.analysis.Flag;
import org.chifit.cli.design.DesignCommand;
import org.chifit.cli.nmr.DeviationCommand;
import org.chifit.cli.nmr.PseudoPureCommand;
import org.chifit.cli.nmr.PulsesCommand;
import org.chifit.cli.nmr.SpectrumCommand;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.InterruptHook;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.cli.sweep.SweepCommand;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The {@code chifit} command. */
public final class Main {
  private Main() {}

  /** Every subcommand by name, in the order of the help. */
  static Map<String, Class<? extends Subcommand>> subcommands() {
    Map<String, Class<? extends Subcommand>> all = new LinkedHashMap<>();
    all.put("fit", FitCommand.class);
    all.put("compare", CompareCommand.class);
    all.put("sweep", SweepCommand.class);
    all.put("design", DesignCommand.class);
    all.put("simulate", SimulateCommand.class);
    all.put("convert", ConvertCommand.class);
    all.put("validate", ValidateCommand.class);
    all.put("spectrum", SpectrumCommand.class);
    all.put("pulses", PulsesCommand.class);
    all.put("pseudo-pure", PseudoPureCommand.class);
    all.put("deviation", DeviationCommand.class);
    all.put("completion", CompletionCommand.class);
    return all;
  }

  /** Runs one command on the standard streams, and exits with its status. */
  public static void main(String[] args) {
    // Otherwise picocli loads JDBC and java.time for converters that no flag needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Terminal terminal = new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), true);
    InterruptHook hook = new InterruptHook(terminal);
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "chifit-interrupt"));
    int status = ExitStatus.INTERNAL_ERROR;
    try {
      status = run(args, terminal);
    } finally {
      hook.finish(status);
    }
    System.exit(status);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }

  /** Runs one command in this process, and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    return run(args, new Terminal(out, err, false));
  }

  static int run(String[] args, Terminal terminal) {
    try {
      int status = dispatch(args, terminal);
      if (terminal.out().checkError()) {
        terminal.fail(
            "could not write to standard output: the pipe was closed or the disk is full");
        return ExitStatus.BAD_INPUT;
      }
      return status;
    } catch (IOException | RuntimeException | Error failure) {
      terminal.out().flush();
      return Failures.report(failure, terminal);
    }
  }

  private static int dispatch(String[] args, Terminal terminal) throws IOException {
    if (args.length == 0) {
      throw new BadInputException("no command given; " + Failures.commandChoices());
    }
    if (args[0].equals("help")) {
      return dispatch(
          args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"}, terminal);
    }
    ParseResult parsed = model(args[0]).parseArgs(args);
    while (parsed.hasSubcommand() && !parsed.isUsageHelpRequested()) {
      parsed = parsed.subcommand();
    }
    if (parsed.isUsageHelpRequested()) {
      // Shown as in the examples; the parser takes both --flag value and --flag=value.
      CommandLine command = parsed.commandSpec().commandLine().setSeparator(" ");
      command.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
      return ExitStatus.SUCCESS;
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      terminal.out().println("chifit " + (version == null ? "(unpackaged build)" : version));
      return ExitStatus.SUCCESS;
    }
    if (!(parsed.commandSpec().userObject() instanceof Subcommand command)) {
      throw new BadInputException("no command given; " + Failures.commandChoices());
    }
    if (parsed.hasMatchedOption("--quiet")) {
      terminal.silence();
    }
    return command.run(terminal);
  }

  /**
   * The parser for this subcommand alone, since reading annotations is much of the start-up time;
   * for any other word, the parser for all of them.
   */
  static CommandLine model(String invoked) {
    CommandSpec root = withHelp(CommandSpec.create().name("chifit"));
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description("Reconstructs a quantum gate or state from complete or reduced measurements.")
        .footer(
            "%nExample:",
            "  chifit fit examples/cnot-nmr-44.csv --target cnot --method cs --noise 0.02",
            "%nchifit COMMAND --help gives a command's flags and examples.",
            "Exit status: 0 solved; 2 bad usage or input; 3 stopped at a limit; 4 nothing fits.");
    CommandLine line = new CommandLine(root);
    Map<String, Class<? extends Subcommand>> all = subcommands();
    for (Map.Entry<String, Class<? extends Subcommand>> entry : all.entrySet()) {
      if (entry.getKey().equals(invoked) || !all.containsKey(invoked)) {
        CommandLine subcommand = new CommandLine(entry.getValue());
        CommandSpec spec = subcommand.getCommandSpec();
        spec.addOption(flag("Print no progress and no warnings.", "-q", "--quiet").build());
        withHelp(spec).usageMessage().abbreviateSynopsis(true).sortOptions(false);
        line.addSubcommand(entry.getKey(), subcommand);
      }
    }
    // A lambda here would keep picocli's converters out of the launcher's class archive.
    ITypeConverter<Double> decimal =
        new ITypeConverter<>() {
          @Override
          public Double convert(String text) {
            return Flag.decimal(text);
          }
        };
    line.registerConverter(Double.class, decimal).registerConverter(double.class, decimal);
    return line.setExpandAtFiles(false).setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(26);
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    return spec.addOption(flag("Show this help.", "-h", "--help").usageHelp(true).build())
        .addOption(flag("Show the version.", "-V", "--version").versionHelp(true).build());
  }

  private static OptionSpec.Builder flag(String description, String... names) {
    return OptionSpec.builder(names).type(boolean.class).description(description);
  }
}
