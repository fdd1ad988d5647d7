package org.chifit.assess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chifit.assess.GoodnessOfFit.Setting;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;

/** An estimate's misfit, setting by setting. */
final class SettingMisfits {
  /** Added to each variance, so that one count of an outcome thought impossible is no outlier. */
  private static final double HEDGE = 0.5;

  private static final int KEPT = 10;

  private final MisfitModel model;

  /** Each setting's entries are at the index of its first row. */
  private final double[] squares;

  private final double[] expected;

  private SettingMisfits(MisfitModel model) {
    this.model = model;
    squares = new double[model.data.size()];
    expected = new double[squares.length];
  }

  /** The settings that the estimate x misses most, for Gaussian noise of this size if any. */
  static List<Setting> worst(MisfitModel model, double[] x, double sigma) {
    SettingMisfits misfits = new SettingMisfits(model);
    if (model.counted) {
      misfits.addCounts(x);
    } else if (sigma > 0) {
      misfits.addGaussian(model.residual(x), sigma);
    }
    return misfits.worst();
  }

  /** The statistics of all counts under the estimate x, which has the scale of the data. */
  static CountStatistics total(MisfitModel model, double[] x) {
    return CountStatistics.of(counts(model), means(model, x));
  }

  /** The counts, with the lost trials after each setting's outcomes if there are any. */
  private static double[] counts(MisfitModel model) {
    double[] counts = new double[model.values.length + (model.lossy ? model.data.size() : 0)];
    int next = 0;
    for (Measurement measurement : model.data.measurements()) {
      if (measurement instanceof Counts setting) {
        for (int k = 0; k < 1 << setting.outputQubits(); k++) {
          counts[next++] = setting.count(k);
        }
        if (model.lossy) {
          counts[next++] = setting.shots() - setting.total();
        }
      } else {
        counts[next++] = ((ProjectorCount) measurement).count();
      }
    }
    return counts;
  }

  private static double[] means(MisfitModel model, double[] x) {
    double[] p = model.phi.unweighted().apply(x);
    int each = p.length / model.data.size();
    double[] means = new double[p.length + (model.lossy ? model.data.size() : 0)];
    int next = 0;
    for (int row = 0; row < model.data.size(); row++) {
      double lost = 1;
      for (int k = row * each; k < (row + 1) * each; k++) {
        means[next++] = model.trials(row) * Math.max(0, p[k]);
        lost -= p[k];
      }
      if (model.lossy) {
        means[next++] = model.trials(row) * Math.max(0, lost);
      }
    }
    return means;
  }

  private void addCounts(double[] x) {
    double[] counts = counts(model);
    double[] means = means(model, x);
    int each = counts.length / squares.length;
    boolean poisson = model.data.kind() == DataKind.PROJECTORS;
    for (int k = 0; k < counts.length; k++) {
      double mean = means[k];
      double variance = poisson ? mean : mean * Math.max(0, 1 - mean / model.trials(k / each));
      squares[k / each] += (counts[k] - mean) * (counts[k] - mean) / (mean + HEDGE);
      expected[k / each] += variance / (mean + HEDGE);
    }
  }

  private void addGaussian(double[] residual, double sigma) {
    int each = residual.length / squares.length;
    Map<List<Object>, Integer> spectra = new HashMap<>();
    for (int row = 0; row < squares.length; row++) {
      Integer earlier =
          model.data.measurements().get(row) instanceof Peak peak
              ? spectra.putIfAbsent(List.of(peak.input(), peak.rotation()), row)
              : null;
      int first = earlier == null ? row : earlier;
      for (int k = row * each; k < (row + 1) * each && !model.isGiven(row); k++) {
        squares[first] += residual[k] * residual[k] / (sigma * sigma);
        expected[first]++;
      }
    }
  }

  private List<Setting> worst() {
    double[] scores = new double[squares.length];
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < scores.length; row++) {
      // Wilson and Hilferty's normal score, which compares settings of different sizes.
      double k = Math.max(1, expected[row]);
      scores[row] = (Math.cbrt(squares[row] / k) - 1 + 2 / (9 * k)) / Math.sqrt(2 / (9 * k));
      int place = rows.size();
      while (place > 0 && scores[rows.get(place - 1)] < scores[row]) {
        place--;
      }
      if (squares[row] > 0 && place < KEPT) {
        rows.add(place, row);
        rows.subList(Math.min(KEPT, rows.size()), rows.size()).clear();
      }
    }
    List<Setting> worst = new ArrayList<>();
    for (int row : rows) {
      worst.add(
          new Setting(label(model.data.measurements().get(row)), squares[row], expected[row]));
    }
    return List.copyOf(worst);
  }

  private static String label(Measurement first) {
    if (first instanceof Peak peak) {
      String input = peak.input().qubits() == 0 ? "" : "input " + peak.input().label() + ", ";
      return input + "rotation " + peak.rotation();
    }
    return first.label();
  }
}
