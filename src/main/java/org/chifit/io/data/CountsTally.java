package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.io.table.Table;
import org.chifit.operator.ProductState;

/** Adds up rows of single outcomes, in any order, into one {@link Counts} per setting. */
final class CountsTally {
  private final Map<ProductState, Map<String, Setting>> byInput = new HashMap<>();
  private final List<Setting> settings = new ArrayList<>();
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
  List<Counts> finish(Table table) {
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
    return all;
  }

  /**
   * Each run lists an outcome at most once, so the most-listed outcome tells the number of runs.
   */
  private static double trials(Setting setting) {
    double trials = 0;
    int[] listed = new int[setting.counts.length];
    boolean repeated = false;
    for (Map.Entry<Double, int[]> entry : setting.rows.entrySet()) {
      int runs = 0;
      for (int outcome = 0; outcome < listed.length; outcome++) {
        runs = Math.max(runs, entry.getValue()[outcome]);
        listed[outcome] += entry.getValue()[outcome];
        repeated |= listed[outcome] > 1;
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
