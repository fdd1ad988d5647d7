package org.chifit.cli;

import java.util.ArrayList;
import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;

/**
 * A small made-up fit that runs on a spare core while the command line and the data are being read.
 * The user's fit then finds its classes loaded and its loops compiled. It shares no numbers with
 * it.
 */
final class Rehearsal implements Runnable, Thread.UncaughtExceptionHandler {
  private static final int ROWS = 60;

  /** For each of its three solves. More would still be running when the real fit starts. */
  private static final int ITERATIONS = 100;

  private Rehearsal() {}

  /** Starts it in the background, if there is a second core. */
  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Rehearsal rehearsal = new Rehearsal();
      Thread thread = new Thread(rehearsal, "chifit-rehearsal");
      thread.setDaemon(true);

      thread.setUncaughtExceptionHandler(rehearsal);
      thread.start();
    }
  }

  @Override
  public void run() {
    List<Expectation> rows = new ArrayList<>();
    for (int k = 0; k < ROWS; k++) {
      ProductState input = ProductState.parse("" + "01+r".charAt(k % 4) + "01+r".charAt(k / 4 % 4));
      rows.add(new Expectation(input, Paulis.label(1 + k % 15, 2), 0.6 * Math.sin(k)));
    }
    Solver brief = Solvers.named("splitting").with(Settings.DEFAULT.withMaxIterations(ITERATIONS));
    Estimator.compressedSensing(OperatorBasis.pauliError(Gates.CNOT))
        .leastEpsilon()
        .solver(brief)
        .fit(Dataset.of(rows));
  }

  /** Whatever goes wrong here, such as a lack of memory, is for the real fit to report. */
  @Override
  public void uncaughtException(Thread thread, Throwable failure) {}
}
