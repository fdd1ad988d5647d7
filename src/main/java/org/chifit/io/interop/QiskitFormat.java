package org.chifit.io.interop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.estimate.Calibration;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.DataFormat;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.operator.ProductState;

/** The records of Qiskit Experiments' state and process tomography, dumped as JSON. */
public final class QiskitFormat implements DataFormat {
  private static final String FOUR = "p_idx 0 to 3 are the inputs 0 1 + r";
  private static final String SIX = "p_idx 0 to 5 are the inputs 0 1 + - r l";
  private static final String NO_TOMOGRAPHY =
      "the metadata have no m_idx; dump data() of a StateTomography or ProcessTomography run";
  private static final int MOST_LISTED = 20;
  private static final int MOST_CLBITS = 10_000;

  @Override
  public boolean recognises(InputFile file) {
    return file.isJsonWith("m_idx") || file.isJsonWith("job_id") || file.isJsonWith("counts");
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    Experiments experiments = new Experiments(file, options);
    return experiments.calibrated(experiments.choose(experiments.tomographies));
  }

  @Override
  public Dataset readCalibration(InputFile file, ReadOptions options) throws IOException {
    Experiments experiments = new Experiments(file, options);
    Map<String, Tally> found =
        experiments.calibrations.isEmpty() ? experiments.tomographies : experiments.calibrations;
    // The flag may be meant for the data file, which can be this one.
    return (found.size() == 1 ? found.values().iterator().next() : experiments.choose(found))
        .finish();
  }

  /** The experiments of a file that measure states, processes or the read-out, by name. */
  private static final class Experiments {
    private final Map<String, Tally> tomographies = new LinkedHashMap<>();
    private final Map<String, Tally> calibrations = new LinkedHashMap<>();
    private final InputFile file;
    private final ReadOptions options;
    private long bytes;

    Experiments(InputFile file, ReadOptions options) throws IOException {
      this.file = file;
      this.options = options;
      JsonRecords.read(file, "data", Set.of("counts", "shots", "metadata"), this::add);
    }

    private void add(ConfigNode record) {
      for (QiskitPart part : QiskitPart.of(record.get("metadata"))) {
        boolean calibration = part.metadata().find("state_label").isPresent();
        if (calibration || part.metadata().find("m_idx").isPresent()) {
          Tally tally =
              (calibration ? calibrations : tomographies)
                  .computeIfAbsent(
                      part.name(),
                      name -> new Tally(new Remarks(file.name()), options.qiskitInputs(), part));
          bytes += tally.add(record, part);
          Limits.requireMemory(bytes);
        } else if (part.name().isEmpty()) {
          throw new BadInputException(NO_TOMOGRAPHY);
        }
      }
    }

    Tally choose(Map<String, Tally> found) {
      if (found.isEmpty()) {
        throw new BadInputException(NO_TOMOGRAPHY);
      }
      String name = options.qiskitExperiment();
      Tally first = found.values().iterator().next();
      boolean alone = found.size() == 1 && (name.isEmpty() || first.part.name().isEmpty());
      Tally chosen = alone ? first : name.isEmpty() ? null : found.get(name);
      if (chosen == null) {
        List<String> all =
            found.values().stream()
                .limit(MOST_LISTED)
                .map(each -> each.part.description())
                .toList();
        throw new BadInputException(
            (name.isEmpty()
                    ? found.size() + " experiments"
                    : "no experiment " + Messages.quote(name))
                + "; choose with --qiskit-experiment, from "
                + String.join(", ", all)
                + (found.size() > all.size() ? " and more" : ""));
      }
      if (!chosen.part.name().isEmpty()) {
        chosen.remarks.note("only the experiment " + chosen.part.description() + " is used.");
      }
      return chosen;
    }

    /** The data, on the device that the other half of a mitigated experiment shows. */
    Dataset calibrated(Tally tomography) {
      Tally readout = calibrations.get(tomography.part.name());
      if (readout == null) {
        return tomography.finish();
      }
      Dataset counts = readout.finish();
      if (counts.outputQubits() != tomography.finish().outputQubits()) {
        tomography.remarks.warn(
            "the calibration circuits were not used, since the records do not say which of their"
                + " qubits the tomography measures. Give the read-out errors with --device.");
        return tomography.finish();
      }
      tomography.remarks.note(
          "the mitigated experiment's calibration circuits give the read-out errors of a fit, unless"
              + " --calibration or --device does. A table made by convert does not keep them.");
      Calibration calibration =
          BadInputException.within("its calibration circuits", () -> Calibration.of(counts));
      return tomography
          .finish()
          .withDevice(calibration.device())
          .withWarnings(calibration.warnings());
    }
  }

  /** Refuses parts of a six-state run of which one happens to show no index above 3. */
  public static void requireOneInputSet(Dataset merged) {
    List<String> notes = merged.notes();
    if (notes.stream().anyMatch(note -> note.contains(FOUR))
        && notes.stream().anyMatch(note -> note.contains(SIX))) {
      throw new BadInputException(
          "some Qiskit files have a p_idx above 3 and others have none; give --qiskit-inputs 6 if"
              + " all use six states, and otherwise convert each file on its own");
    }
  }

  /** Counts by indices, whose meaning is known only at the end of the file. */
  private static final class Tally {
    private final Map<List<String>, double[]> settings = new LinkedHashMap<>();
    private final Remarks remarks;
    private final int statedInputs;
    private final QiskitPart part;
    private boolean aboveThree;
    private String widths = "";

    Tally(Remarks remarks, int statedInputs, QiskitPart part) {
      this.part = part;
      this.remarks = remarks;
      this.statedInputs = statedInputs;
      remarks.note(
          "read as Qiskit Experiments records. Qiskit's qubit 0 is qubit 1 here, the leftmost, so"
              + " bit strings were reversed, and a target matrix from Qiskit needs reverse_qargs()."
              + " m_idx 0 1 2 are Z X Y.");
    }

    /** Adds a part's counts, and returns the bytes that this took. */
    long add(ConfigNode record, QiskitPart share) {
      ConfigNode metadata = share.metadata();
      if (given(metadata, "cond_clbits").isPresent()) {
        throw new BadInputException(
            "cond_clbits is set, and conditional tomography is not supported; select one value of"
                + " those bits in Qiskit, and set cond_clbits to null");
      }
      String prepared = metadata.find("state_label").map(QiskitFormat::prepared).orElse("");
      String basis =
          prepared.isEmpty()
              ? letters(metadata.get("m_idx"), "m_idx", "ZXY")
              : "Z".repeat(prepared.length());
      String input =
          given(metadata, "p_idx")
              .map(list -> letters(list, "p_idx", statedInputs == 4 ? "0123" : "012345"))
              .orElse(prepared);
      requireWidths(prepared.isEmpty() ? input.length() : 0, basis.length());
      aboveThree |= input.contains("4") || input.contains("5");
      int[] clbits = clbits(metadata, basis.length());
      if (!share.clbits().isEmpty()) {
        IntStream own =
            clbits.length > 0 ? IntStream.of(clbits) : IntStream.range(0, basis.length());
        clbits = own.map(share::bit).toArray();
      }
      int known = settings.size();
      double[] counts =
          settings.computeIfAbsent(List.of(input, basis), key -> new double[1 << basis.length()]);
      double total = 0;
      for (Map.Entry<String, ConfigNode> entry : record.get("counts").entries().entrySet()) {
        double count = entry.getValue().number();
        if (count < 0) {
          throw entry.getValue().refusal("a count is negative; give raw counts, not mitigated");
        }
        counts[outcome(entry.getKey(), clbits, basis.length())] += count;
        total += count;
      }
      if (Math.abs(record.find("shots").map(ConfigNode::number).orElse(total) - total) > 0.5) {
        remarks.warn(
            "the counts of some records do not add up to their shots. As in Qiskit, the sum of the"
                + " counts is taken as the number of trials.");
      }
      return (settings.size() - known) * (1000 + 8L * counts.length);
    }

    private void requireWidths(int inputs, int outputs) {
      String these = inputs + " prepared and " + outputs + " measured qubits";
      if (outputs == 0 || inputs + outputs > Dataset.MAX_QUBITS) {
        throw new BadInputException(
            these + "; one must be measured, and the limit is " + Dataset.MAX_QUBITS + " in all");
      }
      if (!widths.isEmpty() && !widths.equals(these)) {
        throw new BadInputException(
            these + ", but earlier records have " + widths + "; keep one experiment in a file");
      }
      widths = these;
    }

    Dataset finish() {
      boolean six = statedInputs == 6 || aboveThree;
      List<Counts> all = new ArrayList<>();
      for (Map.Entry<List<String>, double[]> setting : settings.entrySet()) {
        StringBuilder input = new StringBuilder();
        for (char index : setting.getKey().get(0).toCharArray()) {
          input.append((six ? "01+-rl" : "01+r").charAt(index - '0'));
        }
        all.add(
            new Counts(
                input.isEmpty() ? ProductState.NONE : ProductState.parse(input.toString()),
                setting.getKey().get(1),
                setting.getValue()));
      }
      if (given(part.metadata(), "p_idx").isPresent()) {
        remarks.note(
            six
                ? SIX + "."
                : FOUR + (statedInputs == 4 ? "." : "; for six states give --qiskit-inputs 6."));
      }
      return remarks.on(all);
    }
  }

  /** The bits that a calibration circuit prepares, with qubit 0 first. */
  private static String prepared(ConfigNode label) {
    if (!label.text().matches("[01]++")) {
      throw label.refusal("state_label must be a string of bits");
    }
    return new StringBuilder(label.text()).reverse().toString();
  }

  /** A key's value, unless it is null or an empty list. */
  static Optional<ConfigNode> given(ConfigNode metadata, String key) {
    return metadata
        .find(key)
        .filter(node -> !node.isEmpty() && !(node.isList() && node.list().isEmpty()));
  }

  private static String letters(ConfigNode indices, String key, String alphabet) {
    StringBuilder letters = new StringBuilder();
    for (ConfigNode item : indices.list()) {
      int index = item.integer();
      if (index < 0 || index >= alphabet.length()) {
        throw item.refusal(
            key
                + " "
                + index
                + " is not from 0 to "
                + (alphabet.length() - 1)
                + "; write data of a custom basis as CSV");
      }
      letters.append(alphabet.charAt(index));
    }
    return letters.toString();
  }

  /** The classical bit of each measured qubit; none if the record does not say. */
  private static int[] clbits(ConfigNode metadata, int qubits) {
    List<ConfigNode> items = given(metadata, "clbits").map(ConfigNode::list).orElse(List.of());
    int[] clbits = new int[items.size()];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < clbits.length; i++) {
      clbits[i] = items.get(i).integer();
      if (clbits.length != qubits
          || clbits[i] < 0
          || clbits[i] > MOST_CLBITS
          || !seen.add(clbits[i])) {
        throw items.get(i).refusal("clbits must name one bit of its own for each entry of m_idx");
      }
    }
    return clbits;
  }

  /** The outcome with Qiskit's qubit 0 as its high bit. Bits of a key count from the right. */
  private static int outcome(String key, int[] clbits, int qubits) {
    boolean hex = key.startsWith("0x");
    String digits = hex || key.startsWith("0b") ? key.substring(2) : key.replace(" ", "");
    int radix = hex ? 16 : 2;
    int bitsPerDigit = hex ? 4 : 1;
    boolean valid = !digits.isEmpty();
    int highest = -1;
    for (int i = 0; i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(digits.length() - 1 - i), radix);
      valid &= digit >= 0;
      highest = digit > 0 ? i * bitsPerDigit + 31 - Integer.numberOfLeadingZeros(digit) : highest;
    }
    if (!valid) {
      throw new BadInputException(
          "the key " + Messages.quote(key) + " of counts is neither bits nor hexadecimal");
    }
    boolean fits = clbits.length > 0 || (hex ? highest < qubits : digits.length() == qubits);
    int outcome = 0;
    for (int qubit = 0; qubit < qubits; qubit++) {
      int bit = clbits.length > 0 ? clbits[qubit] : qubit;
      int at = digits.length() - 1 - bit / bitsPerDigit;
      fits &= hex || at >= 0;
      int digit = at < 0 ? 0 : Character.digit(digits.charAt(at), radix);
      outcome = 2 * outcome + ((digit >> (bit % bitsPerDigit)) & 1);
    }
    if (!fits) {
      throw new BadInputException(
          "the width of the key "
              + Messages.quote(key)
              + " does not go with m_idx and clbits; give every bit, and list the measured ones in"
              + " clbits");
    }
    return outcome;
  }
}
