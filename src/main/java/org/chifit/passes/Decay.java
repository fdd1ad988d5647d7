package org.chifit.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.operator.Unitary;

/**
 * How much of a perfect gate's signal one run has kept: the least-squares factor on that signal.
 * The signal is what a perfect apparatus would see beyond a fully mixed state.
 */
public record Decay(int passes, double measured, double sd, double fitted) {
  /** The runs in which this gate gives a signal. */
  static List<Decay> of(Prediction estimate, Unitary gate) {
    PassData data = estimate.data;
    double[] z = estimate.unknowns.intended(gate);
    double[] perfect = estimate.at(z).means;
    Arrays.fill(z, estimate.unknowns.inputsFrom, estimate.unknowns.readoutsFrom, 0);
    double[] mixed = estimate.at(z).means;
    double[] weights = data.weights(estimate.means);
    List<Decay> all = new ArrayList<>();
    for (int run = 0; run < estimate.runs; run++) {
      double size = 0;
      double measured = 0;
      double fitted = 0;
      double variance = 0;
      double shared = 0;
      for (int k = data.starts[run]; k < data.starts[run + 1]; k++) {
        double signal = perfect[k] - mixed[k];
        size += signal * signal;
        measured += signal * (data.values[k] - mixed[k]);
        fitted += signal * (estimate.means[k] - mixed[k]);
        variance += signal * signal / weights[k];
        // A setting's counts have a fixed sum, which takes the mean signal out of the variance.
        shared += signal * estimate.means[k];
        if (data.counted && (k + 1) % (1 << data.qubits) == 0) {
          variance -= shared * shared / data.precisions[k];
          shared = 0;
        }
      }
      if (size > 1e-6) {
        all.add(
            new Decay(
                data.passes[run],
                measured / size,
                Math.sqrt(Math.max(0, variance)) / size,
                fitted / size));
      }
    }
    return all;
  }
}
