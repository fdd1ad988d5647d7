package org.chifit.assess;

import java.util.ArrayList;
import java.util.List;
import org.chifit.assess.GoodnessOfFit.Setting;
import org.chifit.noise.Counting;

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
    if (model.law instanceof Counting law) {
      misfits.addCounts(law, x);
    } else if (sigma > 0) {
      misfits.addGaussian(model.residual(x), sigma);
    }
    return misfits.worst();
  }

  private void addCounts(Counting law, double[] x) {
    double[] counts = law.counts(law.losesTrials());
    double[] means = law.meanCounts(model.phi.unweighted().apply(x), law.losesTrials());
    double[] trials = law.trials();
    for (int k = 0; k < counts.length; k++) {
      int row = law.rowOfCell(k);
      double mean = means[k];
      squares[row] += (counts[k] - mean) * (counts[k] - mean) / (mean + HEDGE);
      expected[row] += law.variance(mean, trials[row]) / (mean + HEDGE);
    }
  }

  private void addGaussian(double[] residual, double sigma) {
    int each = residual.length / squares.length;
    for (List<Integer> rows : model.data.settings()) {
      for (int row : rows) {
        for (int k = row * each; k < (row + 1) * each && !model.isGiven(row); k++) {
          squares[rows.get(0)] += residual[k] * residual[k] / (sigma * sigma);
          expected[rows.get(0)]++;
        }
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
          new Setting(
              model.data.measurements().get(row).settingLabel(), squares[row], expected[row]));
    }
    return List.copyOf(worst);
  }
}
