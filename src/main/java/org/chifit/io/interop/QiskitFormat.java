package org.chifit.io.interop;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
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
import org.chifit.experiment.Povm;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/** The records of Qiskit Experiments' state and process tomography, dumped as JSON. */
public final class QiskitFormat implements DataFormat {
  private static final String NO_TOMOGRAPHY =
      "the metadata have no m_idx; dump data() of a StateTomography or ProcessTomography run";
  private static final String MEASURED_WIDTH =
      "the width of the key %s does not go with m_idx and clbits; give every bit, and list the measured ones in clbits";
  private static final String HERALD_WIDTH =
      "cond_clbits is set, but the key %s is too short to have those bits; give every bit";
  private static final int MOST_LISTED = 20;
  private static final int MOST_CLBITS = 10_000;
  private static final int MOST_HERALD_BITS = 6;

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
                      name ->
                          new Tally(
                              new Remarks(file.name()),
                              QiskitBases.of(options, calibration),
                              part));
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
      if (!tomography.conditions.isEmpty()) {
        tomography.remarks.note(
            "the herald's bits are taken as they were read, so their errors mix the branches.");
      }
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
    QiskitBases.requireOneInputSet(merged);
  }

  /** Counts by indices, whose meaning is known only at the end of the file. */
  private static final class Tally {
    private final Map<List<List<Integer>>, double[]> settings = new LinkedHashMap<>();
    private final Remarks remarks;
    private final QiskitBases bases;
    private final QiskitPart part;
    private List<Integer> conditions = List.of();
    private String widths = "";

    Tally(Remarks remarks, QiskitBases bases, QiskitPart part) {
      this.part = part;
      this.remarks = remarks;
      this.bases = bases;
    }

    /** Adds a part's counts, and returns the bytes that this took. */
    long add(ConfigNode record, QiskitPart share) {
      ConfigNode metadata = share.metadata();
      List<Integer> prepared =
          metadata.find("state_label").map(QiskitFormat::prepared).orElse(List.of());
      List<Integer> basis =
          prepared.isEmpty()
              ? bases.readoutIndices(metadata.get("m_idx"))
              : Collections.nCopies(prepared.size(), 0);
      List<Integer> input = given(metadata, "p_idx").map(bases::inputIndices).orElse(prepared);
      int[] clbits = clbits(metadata, basis.size());
      conditions = conditions(metadata, clbits);
      requireWidths(prepared.isEmpty() ? input.size() : 0, basis.size());
      if (!share.clbits().isEmpty()) {
        IntStream own = clbits.length > 0 ? IntStream.of(clbits) : IntStream.range(0, basis.size());
        clbits = own.map(share::bit).toArray();
      }
      int[] heralds = conditions.stream().mapToInt(share::bit).toArray();
      int known = settings.size();
      double[] counts =
          settings.computeIfAbsent(
              List.of(input, basis), key -> new double[1 << (basis.size() + heralds.length)]);
      double total = 0;
      for (Map.Entry<String, ConfigNode> entry : record.get("counts").entries().entrySet()) {
        double count = entry.getValue().number();
        if (count < 0) {
          throw entry.getValue().refusal("a count is negative; give raw counts, not mitigated");
        }
        int outcome = outcome(entry.getKey(), clbits, basis.size(), MEASURED_WIDTH);
        int herald =
            heralds.length == 0
                ? 0
                : outcome(entry.getKey(), heralds, heralds.length, HERALD_WIDTH);
        counts[(outcome << heralds.length) + herald] += count;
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
      String these =
          inputs
              + " prepared and "
              + outputs
              + " measured qubits"
              + (conditions.isEmpty() ? "" : " with the cond_clbits " + conditions);
      if (outputs == 0 || inputs + outputs + conditions.size() > Dataset.MAX_QUBITS) {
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
      List<String> values = new ArrayList<>();
      int size = 1 << conditions.size();
      for (int value = 0; value < size; value++) {
        values.add(Integer.toBinaryString(size + value).substring(1));
      }
      List<Counts> all = new ArrayList<>();
      settings.forEach(
          (indices, counts) -> {
            Povm readout = bases.readout(indices.get(1));
            all.add(
                Counts.of(
                    bases.input(indices.get(0)),
                    conditions.isEmpty() ? readout : readout.withRegister(values),
                    counts,
                    Double.NaN));
          });
      bases.explain(remarks, given(part.metadata(), "p_idx").isPresent());
      if (!conditions.isEmpty()) {
        remarks.note(
            "the herald is the cond_clbits "
                + conditions
                + ", from left to right as in Qiskit's keys. As a binary number it is Qiskit's conditional_circuit_outcome.");
      }
      return remarks.on(all).withNotes(bases.labelNotes());
    }
  }

  /** The bits that a calibration circuit prepares, with qubit 0 first. */
  private static List<Integer> prepared(ConfigNode label) {
    if (!label.text().matches("[01]++")) {
      throw label.refusal("state_label must be a string of bits");
    }
    return new StringBuilder(label.text()).reverse().chars().mapToObj(bit -> bit - '0').toList();
  }

  /** A key's value, unless it is null or an empty list. */
  static Optional<ConfigNode> given(ConfigNode metadata, String key) {
    return metadata
        .find(key)
        .filter(node -> !node.isEmpty() && !(node.isList() && node.list().isEmpty()));
  }

  /** The herald's bits, the highest first: Qiskit's analysis sorts them too. */
  private static List<Integer> conditions(ConfigNode metadata, int[] clbits) {
    List<Integer> bits = new ArrayList<>();
    for (ConfigNode item : given(metadata, "cond_clbits").map(ConfigNode::list).orElse(List.of())) {
      int bit = item.integer();
      if (clbits.length == 0
          || bit < 0
          || bit > MOST_CLBITS
          || bits.contains(bit)
          || IntStream.of(clbits).anyMatch(measured -> measured == bit)) {
        throw item.refusal("cond_clbits must name distinct bits, and clbits must list other ones");
      }
      if (bits.size() == MOST_HERALD_BITS) {
        throw item.refusal(
            "cond_clbits may name at most "
                + MOST_HERALD_BITS
                + " bits; leave out those to sum over");
      }
      bits.add(bit);
    }
    bits.sort(Collections.reverseOrder());
    return bits;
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

  /** These bits of a key as a number, with the first as its high bit. They count from the right. */
  private static int outcome(String key, int[] clbits, int qubits, String misfit) {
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
      throw new BadInputException(misfit.replace("%s", Messages.quote(key)));
    }
    return outcome;
  }
}
