package org.chifit.cli;

import java.nio.file.Path;
import java.util.List;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.chifit.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what other tools' data files leave out. */
final class ReadFlags {
  @Option(
      names = "--qiskit-inputs",
      paramLabel = "4|6",
      description =
          "The input states per qubit in Qiskit records. Default: 6 if a p_idx is above 3.")
  @Nullable Integer qiskitInputs;

  @Option(
      names = "--pygsti-gate",
      paramLabel = "LABEL",
      description = "The gate under test in a pyGSTi data set, such as Gcnot:0:1.")
  String pygstiGate = "";

  Dataset read(List<Path> files) {
    return Datasets.read(files, options());
  }

  ReadOptions options() {
    ReadOptions options = ReadOptions.DEFAULT.withPygstiGate(pygstiGate);
    return qiskitInputs == null ? options : options.withQiskitInputs(qiskitInputs);
  }
}
