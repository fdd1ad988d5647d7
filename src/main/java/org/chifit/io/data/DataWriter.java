package org.chifit.io.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.file.Messages;
import org.chifit.operator.ProductState;

/** Writes chifit's CSV. It reads back the same, given the same labels. */
public final class DataWriter {
  /** Above this width most outcomes are never seen, and their rows are left out. */
  private static final int MOST_QUBITS_WITH_ZEROS = 5;

  /** Where a spreadsheet, under any separator, would start a cell with a formula sign. */
  private static final Pattern FORMULA =
      Pattern.compile("([,;|] *+)(?=[=+@-])| (?=[=@]\\S|[+-][^\\s\\d.])");

  private static final Pattern SPLIT_FORMULA = Pattern.compile("[,;|] *[=+@-]| [=@]");
  private static final Pattern PLAIN = Pattern.compile("\\d{0,12}|[\\p{L}_][\\p{L}\\d_.+() -]*");

  private final Dataset data;
  private final boolean design;
  private final boolean optionalColumn;
  private final boolean background;
  private final Appendable out;

  public DataWriter(Dataset data, boolean design, Appendable out) {
    this.data = data;
    this.design = design;
    this.out = out;
    background =
        data.measurements().stream()
            .anyMatch(m -> m instanceof ProjectorCount count && count.background() > 0);
    optionalColumn =
        !design
            && (data.hasSigma()
                || data.measurements().stream().anyMatch(this::needsOptionalColumn));
  }

  private boolean needsOptionalColumn(Measurement measurement) {
    return (measurement instanceof Counts counts
            && counts.isCounted()
            && !listsLeakage(readOut(counts))
            && counts.shots() != counts.total())
        || (measurement instanceof ProjectorCount count && count.time() != 1);
  }

  /** The read-out without its register. */
  private static ReadOut readOut(Counts counts) {
    Povm povm = counts.povm();
    return new ReadOut(counts.basis(), 0, povm == null ? null : povm.withoutRegister());
  }

  private boolean listsLeakage(ReadOut readOut) {
    return data.setup().leaks() && readOut.outcome(readOut.text(ReadOut.LEAKED)) == ReadOut.LEAKED;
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
    List<Column> columns = new ArrayList<>(form.needed(false));
    if (data.isDetector()) {
      columns.remove(Column.BASIS);
    } else if (data.register() != null) {
      columns.add(1, Column.HERALD);
    } else if (background) {
      columns.add(Column.BACKGROUND);
    }
    row(
        Column.INPUT.title() + (data.hasPasses() ? "," + Column.PASSES.title() : ""),
        Column.titles(columns),
        Column.titles(form.optional()));
    for (int k = 0; k < data.size(); k++) {
      Measurement measurement = data.measurements().get(k);
      write(
          measurement, label(measurement.input()) + (data.hasPasses() ? "," + data.passes(k) : ""));
    }
  }

  private void write(Measurement measurement, String input) throws IOException {
    if (measurement instanceof Counts counts) {
      write(counts, input);
    } else if (measurement instanceof Peak peak) {
      String where = peak.rotation() + "," + peak.row() + "," + peak.col();
      row(input, where + "," + value(peak.re()) + "," + value(peak.im()), value(peak.sigma()));
    } else if (measurement instanceof Expectation one) {
      row(input, one.observable() + "," + value(one.value()), value(one.sigma()));
    } else if (measurement instanceof ProjectorCount one) {
      String amounts = value(one.count()) + (background ? "," + value(one.background()) : "");
      row(input, label(one.projector()) + "," + amounts, value(one.time()));
    }
  }

  private void write(Counts counts, String input) throws IOException {
    ReadOut readOut = readOut(counts);
    Povm povm = counts.povm();
    List<String> values =
        povm == null ? List.of() : povm.register().stream().map(DataWriter::text).toList();
    int each = Math.max(1, values.size());
    String basis = text(counts.basis()) + ",";
    String shots = value(counts.shots());
    for (int k = 0; k < counts.outcomes(); k++) {
      double count = counts.isCounted() ? counts.count(k) : counts.value(k);
      if (design || counts.outputQubits() <= MOST_QUBITS_WITH_ZEROS || count != 0 || k < each) {
        String value = values.isEmpty() ? "" : values.get(k % each) + ",";
        String where = data.isDetector() ? value : basis + value + readOut.text(k / each) + ",";
        row(input, where + value(count), shots);
      }
    }
    if (listsLeakage(readOut)) {
      // Neither the qubit that leaked nor its herald is kept, so one row holds all such trials.
      double lost = Math.max(0, counts.shots() - counts.total());
      String where =
          basis + (values.isEmpty() ? "" : values.get(0) + ",") + readOut.text(ReadOut.LEAKED);
      row(input, where + "," + value(counts.isCounted() ? lost : lost / counts.shots()), shots);
    }
  }

  private static String label(ProductState state) {
    return state.isNamed() ? text(state.label()) : state.label();
  }

  /**
   * The user's text, in marks if a spreadsheet could take it for a formula, a date or two cells.
   */
  private static String text(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    if (SPLIT_FORMULA.matcher(text).find()) {
      throw new BadInputException(
          "a spreadsheet could run part of " + Messages.quote(text) + " as a formula; rename it");
    }
    return "\"'" + text.replace("\"", "\"\"") + "'\"";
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

  public static Map<String, Object> configuration(Dataset design, int index) {
    Measurement row = design.measurements().get(index);
    Map<String, Object> json = new LinkedHashMap<>();
    if (row.input().qubits() > 0) {
      json.put("input", row.input().label());
    }
    if (design.hasPasses()) {
      json.put("passes", design.passes(index));
    }
    if (row instanceof Peak peak) {
      json.put("rotation", peak.rotation());
      json.put("row", peak.row());
      json.put("col", peak.col());
    } else if (row instanceof Counts setting && !setting.basis().isEmpty()) {
      json.put("basis", setting.basis());
    } else if (row instanceof ProjectorCount count) {
      json.put("projector", count.projector().label());
    } else if (row instanceof Expectation value) {
      json.put("observable", value.observable());
    }
    return json;
  }
}
