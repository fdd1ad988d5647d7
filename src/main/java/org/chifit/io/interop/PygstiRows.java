package org.chifit.io.interop;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.jspecify.annotations.Nullable;

/** The circuits of a pyGSTi data set with their counts, before any gate is given a meaning. */
final class PygstiRows {
  private static final String TOTAL = "count total";

  /** Older files' columns for when a circuit started and ended. */
  private static final Set<String> TIMES = Set.of("ti", "tf");

  /** The counts are by outcome, with the circuit's first qubit as the high bit. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record Row(
      long line,
      List<String> gates,
      List<String> qubits,
      double[] counts,
      PygstiCircuit.@Nullable Germ germ) {}

  final List<Row> rows = new ArrayList<>();

  /** Those of the circuits that are too long which have a germ. Their {@code gates} are empty. */
  final List<Row> longRows = new ArrayList<>();

  /** Every gate label in the file. */
  final Set<String> labels = new LinkedHashSet<>();

  /** The number of bits of an outcome. */
  int width;

  /** How many circuits are too long for {@link #rows}. */
  int tooLong;

  /** Whether the outcomes had the older names plus and minus. */
  boolean plusAndMinus;

  /** What was assumed or passed over. */
  final Set<String> warnings = new LinkedHashSet<>();

  private List<String> columns = List.of();
  private long line = 1;
  private long bytes;

  /** A circuit without counts, which lines of time-stamped outcomes may follow. */
  private @Nullable PygstiCircuit waiting;

  private List<String> outcomes = List.of();

  PygstiRows(InputFile file) throws IOException {
    Reader text = file.text();
    char[] buffer = new char[1 << 14];
    StringBuilder current = new StringBuilder();
    char previous = 0;
    try {
      for (int got = text.read(buffer); got >= 0; got = text.read(buffer)) {
        for (int i = 0; i < got; previous = buffer[i++]) {
          if (buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r')) {
            take(Cells.clean(current.toString()));
            current.setLength(0);
            line++;
          } else if (current.append(buffer[i]).length() > Limits.LINE_CHARACTERS) {
            throw new BadInputException("the line is over the limit of 1,000,000 characters");
          }
        }
      }
      take(Cells.clean(current.toString()));
      endSeries(List.of());
    } catch (BadInputException e) {
      throw e.at(file.name() + " line " + line);
    }
  }

  private void take(String text) {
    int comment = text.indexOf('#');
    if (comment == 0 && text.matches("## ?Columns ?=.*")) {
      columns = List.of(text.substring(text.indexOf('=') + 1).strip().split(" ?, ?", -1));
    }
    String data = (comment < 0 ? text : text.substring(0, comment)).strip();
    if (data.isEmpty() || Cells.isComment(data)) {
      return;
    }
    List<String> words = List.of(data.replace(", ", ",").split("\\s+"));
    List<String> values = words.subList(1, words.size());
    switch (words.get(0)) {
      case "times:", "aux:" -> {}
      case "outcomes:" -> outcomes = values;
      case "repetitions:" -> endSeries(values);
      default -> {
        endSeries(List.of());
        PygstiCircuit circuit = PygstiCircuit.parse(words.get(0));
        waiting = values.isEmpty() ? circuit : null;
        if (!values.isEmpty() && !values.contains("BAD")) {
          if (columns.isEmpty() && rows.isEmpty() && data.matches(PygstiFormat.BARE_ROW)) {
            columns = List.of("plus count", TOTAL);
            warnings.add(
                "no \"## Columns =\" line names the values, so they are taken as in old pyGSTi:"
                    + " the count of outcome 1, then the total.");
          }
          keep(circuit, columns.isEmpty() ? labelled(values) : inColumns(values));
        }
      }
    }
  }

  private void endSeries(List<String> repetitions) {
    if (outcomes.isEmpty() && repetitions.isEmpty()) {
      return;
    }
    if (waiting == null || (!repetitions.isEmpty() && repetitions.size() != outcomes.size())) {
      throw new BadInputException(
          "a time series is a circuit alone on its line, then outcomes and as many repetitions");
    }
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      pairs.add(outcomes.get(i) + ":" + (repetitions.isEmpty() ? "1" : repetitions.get(i)));
    }
    keep(waiting, labelled(pairs));
    outcomes = List.of();
  }

  private void keep(PygstiCircuit circuit, double[] counts) {
    for (String label : circuit.labels()) {
      bytes += labels.add(label) ? 100 + label.length() : 0;
    }
    boolean whole = circuit.gates().size() <= PygstiCircuit.LONGEST;
    tooLong += whole ? 0 : 1;
    PygstiCircuit.Germ germ = circuit.germ();
    if ((whole || germ != null) && Arrays.stream(counts).anyMatch(count -> count > 0)) {
      (whole ? rows : longRows)
          .add(new Row(line, whole ? circuit.gates() : List.of(), circuit.qubits(), counts, germ));
      bytes += 400 + 16L * counts.length;
      List<String> held =
          whole || germ == null
              ? circuit.gates()
              : Stream.of(germ.before(), germ.body(), germ.after()).flatMap(List::stream).toList();
      for (List<String> words : List.of(held, circuit.qubits())) {
        bytes += words.stream().mapToLong(word -> 50 + word.length()).sum();
      }
    }
    Limits.requireMemory(bytes);
  }

  private double[] labelled(List<String> values) {
    double[] counts = new double[0];
    for (String value : values) {
      int colon = value.lastIndexOf(':');
      if (colon < 0) {
        throw new BadInputException(
            Messages.quote(value) + " is not like 01:487, and no \"## Columns =\" line is above");
      }
      int outcome = outcome(value.substring(0, colon));
      counts = counts.length == 0 ? new double[1 << width] : counts;
      counts[outcome] += count(value.substring(colon + 1));
    }
    return counts;
  }

  private double[] inColumns(List<String> values) {
    if (values.size() < columns.size()) {
      throw new BadInputException(
          values.size() + " values for " + columns.size() + " columns; write -- for no entry");
    }
    // As pyGSTi does. Old files have two zeros there, which stood for time stamps.
    if (!values.stream().skip(columns.size()).allMatch(value -> value.matches("[0.]++|--"))) {
      warnings.add("values beyond the " + columns.size() + " columns were left out, as in pyGSTi.");
    }
    double total = columns.contains(TOTAL) ? count(values.get(columns.indexOf(TOTAL))) : -1;
    double[] counts = new double[0];
    Set<Integer> listed = new LinkedHashSet<>();
    for (int i = 0; i < columns.size(); i++) {
      String column = columns.get(i);
      boolean frequency = total >= 0 && column.endsWith(" frequency");
      if (frequency || column.endsWith(" count")) {
        int outcome = outcome(column.substring(0, column.lastIndexOf(' ')));
        counts = counts.length == 0 ? new double[1 << width] : counts;
        counts[outcome] = count(values.get(i)) * (frequency ? total : 1);
        listed.add(outcome);
      } else if (!column.equals(TOTAL) && !TIMES.contains(column)) {
        throw new BadInputException(
            "unknown column " + Messages.quote(column) + "; name columns like \"01 count\"");
      }
    }
    if (total >= 0) {
      giveRest(counts, listed, total);
    }
    return counts;
  }

  /** With a total, the one outcome that has no column gets what the others leave. */
  private static void giveRest(double[] counts, Set<Integer> listed, double total) {
    double rest = total - Arrays.stream(counts).sum();
    // pyGSTi writes six significant digits.
    if (Math.abs(rest) <= 1e-5 * total) {
      return;
    }
    if (rest < 0 || listed.size() != counts.length - 1) {
      throw new BadInputException("the counts do not go with their count total; correct the row");
    }
    for (int outcome = 0; outcome < counts.length; outcome++) {
      counts[outcome] += listed.contains(outcome) ? 0 : rest;
    }
  }

  private static double count(String text) {
    if (text.contains(",") && Numbers.isAmbiguous(text)) {
      throw new BadInputException("count " + Messages.quote(text) + " is ambiguous; use no comma");
    }
    double count = text.equals("--") ? 0 : Numbers.real("count", text);
    if (count < 0) {
      throw new BadInputException("count " + Messages.quote(text) + " is negative; correct it");
    }
    return count;
  }

  private int outcome(String label) {
    String bits = label.equals("plus") ? "1" : label.equals("minus") ? "0" : label;
    plusAndMinus |= !bits.equals(label);
    if (bits.isEmpty() || bits.chars().anyMatch(bit -> bit != '0' && bit != '1')) {
      throw new BadInputException(
          "outcome " + Messages.quote(label) + " is not a string of bits; give 0 or 1 per qubit");
    }
    if (bits.length() > Dataset.MAX_QUBITS || (width > 0 && bits.length() != width)) {
      throw new BadInputException(
          "outcome "
              + Messages.quote(label)
              + " has width "
              + bits.length()
              + "; all must have one width, up to the limit of "
              + Dataset.MAX_QUBITS);
    }
    width = bits.length();
    return Integer.parseInt(bits, 2);
  }
}
