package org.chifit.io.stored;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Messages;
import org.chifit.study.Sample;
import org.chifit.study.SweepPlan;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's result as CSV, or as JSON in the format {@code chifit-sweep/1} of
 * docs/how-to/sweeps.md.
 *
 * @param threshold the overlap or fidelity that counts as success
 * @param timing whether to give times, without which two runs give the same bytes
 */
public record SweepFile(SweepResult result, double threshold, boolean timing) {
  /** Writes one JSON object. */
  public void writeJson(Writer out) throws IOException {
    SweepPlan plan = result.plan();
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("format", "chifit-sweep/1");
    object.put("unit", plan.unit().label());
    object.put("available", plan.available());
    object.put("trials", plan.trials());
    object.put("seed", plan.seed());
    object.put("threshold", threshold);
    object.put("noise", plan.noise());
    object.put("noiseSource", plan.noiseSource());
    object.put("trueFidelity", plan.trueFidelity());
    object.put("missing", result.missing());
    object.put("points", result.points().stream().map(this::columns).toList());
    object.put("leastSizes", result.curves().stream().map(this::leastSizes).toList());
    object.put("warnings", result.warnings());
    if (!plan.notes().isEmpty()) {
      object.put("notes", plan.notes());
    }
    JsonOutput.write(object, out);
  }

  /** Writes a header and one line for each point. The writer is flushed and stays open. */
  public void writeCsv(Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(columns(result.points().get(0)).keySet());
    for (SweepPoint point : result.points()) {
      csv.writeRecord(columns(point).values().stream().map(SweepFile::cell).toList());
    }
    csv.flush();
  }

  private static String cell(Object value) {
    if (value instanceof String text) {
      // A solver is named by its file, and a spreadsheet would run a name such as =a.yaml.
      return Messages.oneLine(text).replaceAll("(^|[;,])(?=[ \"]*[-=+@])", "$1'");
    }
    return value instanceof Double number && !Double.isFinite(number) ? "" : value.toString();
  }

  private Map<String, Object> columns(SweepPoint point) {
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("method", point.method());
    columns.put("solver", point.solver());
    columns.put("size", point.size());
    columns.put("trials", point.trials());
    columns.put("failed", point.failed());
    put(columns, "overlap", point.overlap());
    put(columns, "fidelity", point.fidelity());
    columns.put("overlapSuccess", point.overlapSuccess(threshold));
    columns.put("fidelitySuccess", point.fidelitySuccess(threshold));
    columns.put("flatShare", point.flatShare());
    if (result.trueFidelity().isPresent()) {
      put(columns, "trueError", point.trueError());
      put(columns, "fidelityToTruth", point.fidelityToTruth());
    }
    columns.put("iterationsMean", point.iterations().mean());
    if (timing) {
      columns.put("secondsMean", point.seconds().mean());
    }
    return columns;
  }

  private static void put(Map<String, Object> columns, String name, Sample sample) {
    columns.put(name + "Mean", sample.mean());
    columns.put(name + "Sd", sample.sd());
  }

  private Map<String, @Nullable Object> leastSizes(SweepResult.Curve curve) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("method", curve.method());
    object.put("solver", curve.solver());
    object.put("overlap", orNull(curve.leastSizeByOverlap(threshold)));
    object.put("fidelity", orNull(curve.leastSizeByFidelity(threshold)));
    return object;
  }

  private static @Nullable Integer orNull(OptionalInt size) {
    return size.isPresent() ? size.getAsInt() : null;
  }
}
