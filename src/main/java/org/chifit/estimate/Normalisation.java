package org.chifit.estimate;

import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;

/** A solution as a channel, divided by its trace where the problem left the scale open. */
record Normalisation(Channel channel, double divisor) {
  /** A matrix that explains less than this share of the data is zero to the solvers' accuracy. */
  private static final double NOTHING = 1e-6;

  static Normalisation of(FitRun job, Solution solution) {
    Dataset data = job.data();
    int in = data.inputQubits();
    int out = data.fittedQubits();
    Channel raw = Channel.ofCoordinates(in, out, solution.coordinates());
    TraceCondition solved = job.leastSquares().trace();
    if (solved == TraceCondition.FIXED || solved == TraceCondition.AT_MOST) {
      return new Normalisation(raw, 1);
    }
    double divisor = raw.trace();
    if (job.estimator().trace() == TraceCondition.AT_MOST) {
      // An unknown flux hides any loss that all inputs share; take the best input as lossless.
      double[] survival = raw.survival().eigenvalues();
      divisor = survival[survival.length - 1];
    }
    double[] x = new double[solution.coordinates().length];
    double residualOfZero = job.leastSquares().residualAt(x);
    boolean zeroFits = job.epsilon() >= residualOfZero;
    if (zeroFits || !(divisor > 0) || solution.residual() > (1 - NOTHING) * residualOfZero) {
      // Where zero fits, no further iteration would help a solve that stalled.
      boolean hopeless = zeroFits && solution.status() == Status.STALLED;
      if (hopeless
          || solution.status() == Status.OPTIMAL
          || solution.status() == Status.INFEASIBLE) {
        throw new BadInputException(whyNotScalable(zeroFits, residualOfZero));
      }
      if (!(divisor > 0)) {
        return new Normalisation(raw, 1);
      }
    }
    for (int k = 0; k < x.length; k++) {
      x[k] = solution.coordinates()[k] / divisor;
    }
    return new Normalisation(Channel.ofCoordinates(in, out, x), divisor);
  }

  private static String whyNotScalable(boolean zeroFits, double residualOfZero) {
    if (residualOfZero == 0) {
      return "every value is 0, so with the trace left free the zero matrix fits, and that cannot be"
          + " scaled to trace 1; fix the trace, as the methods ls and cs do";
    }
    return zeroFits
        ? "ε is so large that the zero matrix fits, and that cannot be scaled to trace 1; give an ε"
            + " below "
            + Warnings.number(residualOfZero)
            + " or fix the trace"
        : "with the trace left free, these data give a matrix with no positive trace, which cannot"
            + " be scaled to trace 1; fix the trace";
  }
}
