package org.chifit.io.data;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;

/** Writes chifit's CSV. Cells are labels and numbers only, so none needs quotes. */
public final class DataWriter {
  /** Above this width most outcomes are never seen, and their rows are left out. */
  private static final int MOST_QUBITS_WITH_ZEROS = 5;

  /** Where a spreadsheet, under any separator, would start a cell with a formula sign. */
  private static final Pattern FORMULA =
      Pattern.compile("([,;|] *+)(?=[=+@-])| (?=[=@]\\S|[+-][^\\s\\d.])");

  private final Dataset data;
  private final boolean design;
  private final boolean optionalColumn;
  private final Appendable out;

  public DataWriter(Dataset data, boolean design, Appendable out) {
    this.data = data;
    this.design = design;
    this.out = out;
    optionalColumn =
        !design
            && (data.hasSigma()
                || data.measurements().stream().anyMatch(DataWriter::needsOptionalColumn));
  }

  private static boolean needsOptionalColumn(Measurement measurement) {
    return (measurement instanceof Counts counts
            && counts.isCounted()
            && counts.shots() != counts.total())
        || (measurement instanceof ProjectorCount count && count.time() != 1);
  }

  public void write(List<String> comments) throws IOException {
    for (String comment : comments) {
      for (String line : comment.split("\\R", -1)) {
        String text = " " + line.replaceAll("\\p{Cc}", " ").replace('"', '\'');
        out.append('#').append(FORMULA.matcher(text).replaceAll("$0'")).append('\n');
      }
    }
    Form form =
        data.kind().isCounted() && !data.isCounted() ? Form.PROBABILITIES : Form.of(data.kind());
    row(Column.INPUT.title(), Column.titles(form.needed(false)), Column.titles(form.optional()));
    for (Measurement measurement : data.measurements()) {
      write(measurement, measurement.input().label());
    }
  }

  private void write(Measurement measurement, String input) throws IOException {
    if (measurement instanceof Counts counts) {
      int qubits = counts.outputQubits();
      for (int outcome = 0; outcome < 1 << qubits; outcome++) {
        double count = counts.isCounted() ? counts.count(outcome) : counts.value(outcome);
        if (design || qubits <= MOST_QUBITS_WITH_ZEROS || count != 0 || outcome == 0) {
          String bits = Integer.toBinaryString(outcome | (1 << qubits)).substring(1);
          row(input, counts.basis() + "," + bits + "," + value(count), value(counts.shots()));
        }
      }
    } else if (measurement instanceof Peak peak) {
      String where = peak.rotation() + "," + peak.row() + "," + peak.col();
      row(input, where + "," + value(peak.re()) + "," + value(peak.im()), value(peak.sigma()));
    } else if (measurement instanceof Expectation one) {
      row(input, one.observable() + "," + value(one.value()), value(one.sigma()));
    } else if (measurement instanceof ProjectorCount one) {
      row(input, one.projector().label() + "," + value(one.count()), value(one.time()));
    }
  }

  private void row(String input, String cells, String optional) throws IOException {
    out.append(
        (data.inputQubits() > 0 ? input + "," : "")
            + cells
            + (optionalColumn ? "," + optional : "")
            + "\n");
  }

  /** Digits that read back as the same double. */
  private String value(double value) {
    if (design) {
      return "";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  public static Map<String, Object> configuration(Measurement row) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (row.input().qubits() > 0) {
      json.put("input", row.input().label());
    }
    if (row instanceof Peak peak) {
      json.put("rotation", peak.rotation());
      json.put("row", peak.row());
      json.put("col", peak.col());
    } else if (row instanceof Counts setting) {
      json.put("basis", setting.basis());
    } else if (row instanceof Expectation value) {
      json.put("observable", value.observable());
    }
    return json;
  }
}
