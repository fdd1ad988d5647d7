package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.assess.FidelityInterval;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Calibration;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.validation.Counted;
import org.chifit.validation.Findings;
import org.chifit.validation.FindingsTable;
import org.chifit.validation.Session;
import org.chifit.validation.Study;

/** Whether a calibration brings the fidelity back, and the truth into the 95% interval. */
public final class CalibrationStudy implements Study {
  private static final double CONFIDENCE = 0.95;

  private final Counted repeats;
  private final double leastCoverage;

  /** Each experiment, with the model of its calibration. */
  private final Map<Apparatus, NoiseModel> cases = new LinkedHashMap<>();

  public CalibrationStudy(ConfigNode settings) {
    settings.allowOnly("repeats", "quickRepeats", "leastCoverage", "experiments");
    repeats = Counted.of(settings, "repeats", 2, 1_000_000);
    leastCoverage = settings.get("leastCoverage").number();
    for (Map.Entry<String, ConfigNode> entry : settings.get("experiments").entries().entrySet()) {
      Apparatus bench = Apparatus.of(entry.getKey(), entry.getValue(), "calibrationShots");
      ConfigNode shots = entry.getValue().get("calibrationShots");
      cases.put(bench, shots.check(() -> bench.noise().withShots(shots.integer())));
    }
  }

  @Override
  public void run(Session session, Findings findings) {
    int count = repeats.in(session);
    FindingsTable table =
        findings
            .table("calibration", "Means over " + count + " repeats")
            .remark("The last column leaves the calibration's shot noise out of the interval.");
    List<String> exceptions = new ArrayList<>();
    int run = 0;
    for (Map.Entry<Apparatus, NoiseModel> entry : cases.entrySet()) {
      Apparatus bench = entry.getKey();
      NoiseModel calibration = entry.getValue();
      if (session.quick() && !bench.quick()) {
        continue;
      }
      long seed = Seeds.derive(session.seed(), bench.name().hashCode());
      List<double[]> all =
          session.map(bench.name(), count, k -> repeat(bench, calibration, Seeds.derive(seed, k)));
      double[] means = new double[all.get(0).length];
      Arrays.setAll(means, k -> all.stream().mapToDouble(figures -> figures[k]).sum() / count);
      table
          .row()
          .word("experiment", bench.name())
          .number("truth", "true fidelity", 4, means[0])
          .number("uncorrected", "uncorrected", 4, means[1])
          .number("corrected", "corrected", 4, means[2])
          .number("width", "width", 4, means[3])
          .number("coverage", "coverage", 3, means[4])
          .number("coverageIfExact", "if taken as exact", 3, means[5]);
      run++;
      if (means[4] < leastCoverage) {
        exceptions.add(bench.name());
      }
    }
    findings.check("the coverage is at least " + leastCoverage, run, exceptions);
  }

  /** One repeat's figures, in the order of the table. */
  private static double[] repeat(Apparatus bench, NoiseModel calibration, long seed) {
    Target target = bench.target();
    Simulation run = bench.run(bench.noise(), seed);
    Dataset data = run.data();
    double truth = run.truth().fidelity(target);
    Device device =
        Calibration.of(Simulation.calibration(target.outputQubits(), calibration, seed)).device();
    Fit<Channel> fit = bench.estimator().fit(data.withDevice(device));
    Fit<Channel> trusting =
        bench.estimator().fit(data.withDevice(device.withVariations(List.of())));
    FidelityInterval interval = FidelityInterval.of(fit, target, CONFIDENCE);
    return new double[] {
      truth,
      bench.estimator().fit(data).channel().fidelity(target),
      fit.channel().fidelity(target),
      interval.upper() - interval.lower(),
      covers(interval, truth),
      covers(FidelityInterval.of(trusting, target, CONFIDENCE), truth)
    };
  }

  /** An interval that was given up for [0, 1] counts as a miss. */
  private static int covers(FidelityInterval interval, double truth) {
    boolean inside = interval.lower() <= truth && truth <= interval.upper();
    return inside && interval.obstacles().isEmpty() ? 1 : 0;
  }
}
