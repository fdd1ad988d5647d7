package org.chifit.io.interop;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;

/** The {@code ExperimentResult}s of forest-benchmarking and pyQuil, as JSON or as a table. */
public final class ForestFormat implements DataFormat {
  private static final TableRecords TABLE = new TableRecords("setting", "expectation");

  /** The end of an input and the arrow, which tell it from a lab's table with the same columns. */
  private static final Pattern SETTING = Pattern.compile("[-+0-3]_\\d++ ?(?:[^\\p{ASCII}]|->|\\?)");

  @Override
  public boolean recognises(InputFile file) {
    return (file.isJsonWith("setting") && file.isJsonWith("expectation"))
        || (TABLE.recognises(file) && SETTING.matcher(file.head()).find());
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    Remarks remarks = new Remarks(file.name());
    PauliResults results = new PauliResults(remarks);
    Consumer<ConfigNode> reader =
        record ->
            results.add(
                record.get("setting").text(),
                record.get("expectation").number(),
                PauliResults.optional(record, "std_err"),
                PauliResults.optional(record, "total_counts"));
    if (file.isJson()) {
      JsonRecords.read(
          file, "data", Set.of("setting", "expectation", "std_err", "total_counts"), reader);
    } else {
      TABLE.read(file, reader);
    }
    remarks.note(
        "read as forest-benchmarking results. Forest's qubits "
            + results.qubits()
            + " stand in this order from the left, and values were divided by their"
            + " coefficients.");
    return results.finish();
  }
}
