package org.chifit.cli;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chifit.BadInputException;
import org.chifit.analysis.Flag.Group;
import org.chifit.analysis.Options;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.ResultFile;
import org.chifit.io.file.OutputFiles;
import org.chifit.io.interop.Circuits;
import org.chifit.io.interop.MatrixExport;
import org.chifit.io.interop.TargetCircuit;
import org.chifit.io.qasm.QasmGate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code chifit convert}: data to CSV, a design to circuits, and a result to {@link MatrixFlags}.
 */
@Command(
    header = "Convert data to CSV, a result to a matrix, or a design to circuits.",
    footer = {
      "%nExamples:",
      "  chifit convert examples/t-counts.csv --out clean.csv",
      "  chifit fit examples/t-counts.csv --json | chifit convert - --to ptm --format csv",
      "  chifit convert examples/t-counts.csv --to qasm --gate 't q[0];' --out t-circuits"
    })
final class ConvertCommand implements Subcommand {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Data files, which are merged; a result; or a design. - is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "FORM",
      description =
          "Data to csv; a result to chi, choi, ptm, kraus or density; a counts design to qasm or qasm3."
              + " Default: csv for data, and chi or density for a result.")
  @Nullable String to;

  @Mixin MatrixFlags matrix;

  @Option(
      names = "--gate",
      paramLabel = "G",
      description =
          "For qasm, the gate under test: an OpenQASM file, or statements on q. Default: the --target.")
  @Nullable String gate;

  @Option(names = "--no-barriers", description = "For qasm, write no barrier, as Cirq needs.")
  boolean noBarriers;

  @Mixin Flags reading = new Flags(Group.READING, Group.CONVENTIONS);

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write here, not to standard output. For qasm, a new folder or a .json file.")
  @Nullable Path out;

  @Override
  public int run(Terminal terminal) throws IOException {
    String form = to == null ? "" : to.toLowerCase(Locale.ROOT);
    boolean stored = files.stream().anyMatch(ResultFile::isStored);
    if (form.equals("qasm") || form.equals("qasm3") || (form.isEmpty() && gate != null)) {
      allowOnly("--to qasm", reading.names(), "--gate", "--target", "--no-barriers", "--json");
      circuits(form.equals("qasm3"), terminal);
    } else if (!stored && (form.equals("csv") || (form.isEmpty() && !matrix.given()))) {
      allowOnly("--to csv", reading.names(), "--format");
      data(terminal);
    } else {
      MatrixExport.Form chosen = matrix.form(form);
      allowOnly("a result", MatrixFlags.NAMES);
      matrix.export(only("result"), chosen, out, terminal);
    }
    return ExitStatus.SUCCESS;
  }

  private void allowOnly(String job, List<String> flags, String... more) {
    List<String> allowed = new ArrayList<>(List.of("--to", "--out"));
    allowed.addAll(flags);
    allowed.addAll(List.of(more));
    Flags.allowOnly(spec, allowed::contains, "does not go with " + job + "; leave it out");
  }

  private Path only(String what) {
    refuseIf(
        files.size() > 1, files.size() + " files were given; convert one " + what + " at a time");
    return files.get(0);
  }

  private void data(Terminal terminal) throws IOException {
    String asked = matrix.format == null ? extension(out) : matrix.format.toLowerCase(Locale.ROOT);
    if (List.of("json", "npy", "xlsx", "xls", "qasm").contains(asked)
        || (matrix.format != null && !asked.equals("csv"))) {
      throw new BadInputException(
          "data are written as CSV, not as " + asked + "; for a matrix, convert a result of fit");
    }
    ResultOutput.requireWritable(files, out);
    List<String> comments = new ArrayList<>();
    Options options = Flags.options(reading);
    Dataset data =
        options.relabelling().apply(Datasets.read(files, options.reading(), comments::add));
    terminal.deliver(out, text -> Datasets.write(data, text, comments.toArray(String[]::new)));
    data.notes().forEach(terminal::inform);
    data.warnings().forEach(terminal::warn);
  }

  private void circuits(boolean version3, Terminal terminal) throws IOException {
    String source = gate == null ? matrix.target : gate;
    if (source == null) {
      throw new BadInputException(
          "--to qasm needs the gate under test, or what prepares the state; add --target cx, --gate gate.qasm"
              + " or --gate 'cx q[0],q[1];'");
    }
    if (List.of("qasm", "csv", "npy").contains(extension(out))) {
      throw new BadInputException(
          out + ": a design has many circuits; name a new folder, or a .json file for all of them");
    }
    Options options = Flags.options(reading);
    Dataset design =
        options.relabelling().apply(Datasets.readDesign(only("design"), options.reading()));
    int width = Math.max(design.inputQubits(), design.outputQubits());
    QasmGate tested =
        gate == null
            ? TargetCircuit.of(source, design, version3)
            : QasmGate.read(source, width, version3);
    Circuits circuits = new Circuits(design, tested, !noBarriers);
    Path list = out;
    if (out == null || matrix.json || extension(out).equals("json")) {
      ResultOutput.requireWritable(files, out);
      ResultOutput.requireWritable(OutputFiles.namedBy(gate, matrix.target), out);
      terminal.deliver(out, circuits::writeJson);
    } else {
      circuits.writeFolder(out);
      list = out.resolve(Circuits.LIST);
    }
    design.warnings().forEach(terminal::warn);
    if (noBarriers && design.hasPasses()) {
      terminal.warn(
          "without barriers a compiler may merge or cancel the passes; run the circuits as they are.");
    }
    if (gate != null && matrix.target != null) {
      terminal.warn("the circuits hold the --gate, so --target was not used.");
    }
    terminal.inform(
        circuits.size()
            + " circuits. Put the counts of each into "
            + (list == null ? "this list" : list)
            + ", with the bits in the order that your tool gives, and fit that file.");
  }

  /** What follows the last dot of a file's name, in lower case; empty if there is no such thing. */
  static String extension(@Nullable Path file) {
    String name = file == null ? "" : String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
