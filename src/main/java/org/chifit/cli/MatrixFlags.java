package org.chifit.cli;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.analysis.Options;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.ResultFile;
import org.chifit.io.Targets;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.interop.MatrixExport;
import org.chifit.io.interop.MatrixExport.Form;
import org.chifit.operator.Channel;
import org.chifit.operator.Convention;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Unitary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code chifit convert} that turn a stored result into a matrix. */
final class MatrixFlags {
  static final List<String> NAMES =
      List.of("--convention", "--basis", "--target", "--format", "--json", "--herald");
  static final List<String> FORMATS = List.of("json", "csv", "npy");

  @Option(
      names = "--convention",
      paramLabel = "TOOL",
      description =
          "Whose qubit order, signs and scale: chifit (default), qiskit, qutip or pygsti.")
  @Nullable String convention;

  @Option(
      names = "--basis",
      paramLabel = "B",
      description =
          "For chi: pauli, or pauli-error. Default: pauli, but pauli-error with --target.")
  @Nullable String basis;

  @Option(
      names = "--target",
      paramLabel = "T",
      description =
          "For qasm, the gate to write. For chi, the gate of the Pauli-error basis; default: the one that the result stores.")
  @Nullable String target;

  @Option(
      names = "--herald",
      paramLabel = "H",
      description = "Export this branch of an instrument, whose trace is its probability.")
  @Nullable String herald;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "A matrix as json, csv or npy. Default: by the name of --out, or else json.")
  @Nullable String format;

  @Option(names = "--json", description = "The same as --format json.")
  boolean json;

  /** Whether a flag was given that only a result can use. */
  boolean given() {
    return convention != null || basis != null || target != null || herald != null;
  }

  /** The form that {@code --to} names; null if it is left open. */
  @Nullable Form form(String to) {
    for (Form form : Form.values()) {
      if (form.label().equals(to)) {
        return form;
      }
    }
    if (FORMATS.contains(to) && (format == null || format.equalsIgnoreCase(to))) {
      format = to;
      return null;
    }
    return switch (to) {
      case "" -> null;
      case "transfer" -> Form.PTM;
      case "rho" -> Form.DENSITY;
      default ->
          throw new BadInputException(
              "unknown --to \"" + to + "\"; choose csv, chi, choi, ptm, kraus, density or qasm");
    };
  }

  void export(Path file, @Nullable Form chosen, @Nullable Path out, Terminal terminal)
      throws IOException {
    Convention tool = convention == null ? Convention.CHIFIT : Convention.parse(convention);
    String container = container(out);
    if (out != null) {
      List<Path> inputs = OutputFiles.namedBy(target);
      inputs.add(file);
      OutputFiles.requireWritable(out, inputs);
    }
    ResultFile.Stored stored =
        herald == null ? ResultFile.readResultOrTruth(file) : ResultFile.readBranch(file, herald);
    Form form = chosen == null ? Form.usualFor(stored.channel()) : chosen;
    MatrixExport export = new MatrixExport(stored, form, tool, basis(stored, form));
    if (!container.equals("npy")) {
      terminal.deliver(out, container.equals("csv") ? export::writeCsv : export::writeJson);
    } else if (out != null) {
      OutputFiles.writeBytes(out, export::writeNpy);
    } else {
      throw new BadInputException("npy is not text; name a file with --out");
    }
    terminal.inform(export.description());
    stored.warnings().forEach(warning -> terminal.warn("from the fit: " + warning));
  }

  private String container(@Nullable Path out) {
    String named = format == null ? null : format.toLowerCase(Locale.ROOT);
    refuseIf(
        named != null && !FORMATS.contains(named),
        "unknown --format \"" + format + "\"; choose json, csv or npy");
    String extension = ConvertCommand.extension(out);
    if (named == null && !json && List.of("mat", "npz", "xlsx", "xls").contains(extension)) {
      throw new BadInputException(
          out + ": chifit writes no " + extension + "; name a .json, .csv or .npy file");
    }
    List<String> wishes = new ArrayList<>(json ? List.of("json") : List.of());
    if (named != null) {
      wishes.add(named);
    }
    if (FORMATS.contains(extension)) {
      wishes.add(extension);
    }
    refuseIf(
        wishes.stream().distinct().count() > 1,
        "the flags and the name of --out ask for " + String.join(" and ", wishes) + "; choose one");
    return wishes.isEmpty() ? "json" : wishes.get(0);
  }

  private OperatorBasis basis(ResultFile.Stored stored, Form form) {
    refuseIf(
        form != Form.CHI && (basis != null || target != null),
        "--basis and --target are for chi, not for " + form.label() + "; leave them out");
    if (basis == null ? target == null : !Options.isErrorBasis(basis)) {
      return OperatorBasis.pauli();
    }
    Channel channel = stored.channel();
    if (target == null && stored.basis().gate().isPresent()) {
      return stored.basis();
    }
    if (target != null
        && Targets.read(target, channel.inputQubits(), channel.outputQubits())
            instanceof Unitary gate) {
      return OperatorBasis.pauliError(gate);
    }
    throw new BadInputException("--basis pauli-error needs a unitary gate; name one with --target");
  }
}
