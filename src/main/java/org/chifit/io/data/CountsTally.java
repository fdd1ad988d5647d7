package org.chifit.io.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.table.Table;
import org.chifit.operator.ProductState;

/** Adds up rows of single outcomes, in any order, into one {@link Counts} per setting. */
final class CountsTally {
  private final Map<ProductState, Map<String, Setting>> byInput = new HashMap<>();
  private final List<Setting> settings = new ArrayList<>();
  private final BitSet listed = new BitSet();
  private long bytes;

  private static final class Setting {
    final ProductState input;
    final String basis;
    final long line;
    double[] counts;
    double shots = Double.NaN;

    /** For each value of shots, how many rows named each outcome. */
    Map<Double, int[]> rows = Map.of();

    Setting(ProductState input, String basis, long line) {
      this.input = input;
      this.basis = basis;
      this.line = line;
      counts = new double[1 << basis.length()];
    }
  }

  /**
   * Adds a row whose basis and outcome were checked.
   *
   * @param shots the trials of the row's run; NaN for the same as before in this setting, if any
   */
  void add(ProductState input, String basis, int outcome, double count, double shots, long line) {
    Map<String, Setting> byBasis = byInput.computeIfAbsent(input, unused -> new HashMap<>());
    Setting setting = byBasis.get(basis);
    if (setting == null) {
      setting = new Setting(input, basis, line);
      byBasis.put(basis, setting);
      settings.add(setting);
      bytes += 200 + 8L * setting.counts.length;
    } else if (!Double.isNaN(shots) && Double.isNaN(setting.shots)) {
      throw new BadInputException(
          "shots is given here but not in line "
              + setting.line
              + ", where this setting starts; give it on every row");
    }
    setting.counts[outcome] += count;
    listed.set(outcome);
    setting.shots = Double.isNaN(shots) ? setting.shots : shots;
    if (!Double.isNaN(setting.shots)) {
      if (setting.rows.isEmpty()) {
        setting.rows = new HashMap<>(2);
      }
      int[] rows = setting.rows.get(setting.shots);
      if (rows == null) {
        rows = new int[setting.counts.length];
        setting.rows.put(setting.shots, rows);
        bytes += 150 + 4L * rows.length;
      }
      rows[outcome]++;
    }
  }

  /** Roughly the bytes held. */
  long bytes() {
    return bytes;
  }

  /** The settings in the order of their first rows. Uses the tally up. */
  List<? extends Measurement> finish(Table table, Remarks remarks) {
    List<Counts> all = new ArrayList<>();
    for (Setting setting : settings) {
      try {
        all.add(
            setting.rows.isEmpty()
                ? new Counts(setting.input, setting.basis, setting.counts)
                : new Counts(setting.input, setting.basis, setting.counts, trials(setting)));
      } catch (BadInputException e) {
        throw e.at(table.place(setting.line));
      }
      setting.counts = new double[0];
    }
    boolean partial =
        listed.cardinality() == 1 && all.size() > 1 && all.stream().anyMatch(c -> c.lost() > 0);
    return partial ? completed(all, listed.nextSetBit(0), remarks) : all;
  }

  /** With only one outcome listed, the other trials gave the other outcomes; they were not lost. */
  private static List<Measurement> completed(List<Counts> settings, int outcome, Remarks remarks) {
    int qubits = settings.get(0).outputQubits();
    remarks.note(
        "only one outcome is listed, so the other shots are taken to have given "
            + (qubits == 1
                ? "the other one."
                : "unlisted ones, and the counts are fitted as a projector's."));
    List<Measurement> rows = new ArrayList<>();
    for (Counts setting : settings) {
      double count = setting.count(outcome);
      if (qubits == 1) {
        double[] both = {setting.shots() - count, setting.shots() - count};
        both[outcome] = count;
        rows.add(setting.with(both, 0));
      } else if (setting.shots() > 0) {
        StringBuilder projector = new StringBuilder();
        for (int q = 0; q < qubits; q++) {
          projector
              .append(setting.basis().charAt(q))
              .append(((outcome >> (qubits - 1 - q)) & 1) == 0 ? '+' : '-');
        }
        rows.add(
            new ProjectorCount(
                setting.input(), ProductState.parse(projector.toString()), count, setting.shots()));
      }
    }
    return rows;
  }

  /**
   * Each run lists an outcome at most once, so the most-listed outcome tells the number of runs.
   */
  private static double trials(Setting setting) {
    double trials = 0;
    int[] times = new int[setting.counts.length];
    boolean repeated = false;
    for (Map.Entry<Double, int[]> entry : setting.rows.entrySet()) {
      int runs = 0;
      for (int outcome = 0; outcome < times.length; outcome++) {
        runs = Math.max(runs, entry.getValue()[outcome]);
        times[outcome] += entry.getValue()[outcome];
        repeated |= times[outcome] > 1;
      }
      trials += runs * entry.getKey();
    }
    if (setting.rows.size() > 1 && !repeated) {
      throw new BadInputException(
          "shots differs between the outcomes of this setting; it is the number of trials of the"
              + " whole setting, the same on each of its rows");
    }
    return trials;
  }
}
