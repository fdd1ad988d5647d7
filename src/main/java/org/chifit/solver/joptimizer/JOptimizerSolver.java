package org.chifit.solver.joptimizer;

import java.util.List;
import java.util.Optional;
import org.chifit.Internal;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;

/**
 * The {@code joptimizer} back end: a barrier method for matrices up to 16 × 16. This class names
 * none of JOptimizer's types, so it loads, and refuses, where that optional jar is absent.
 */
@Internal
public record JOptimizerSolver(Settings settings) implements Solver {
  private static final int LARGEST_SIZE = 16;

  @Override
  public String name() {
    return "joptimizer";
  }

  @Override
  public Solver with(Settings other) {
    return new JOptimizerSolver(other);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.phi().coordinates() > LARGEST_SIZE * LARGEST_SIZE) {
      return Optional.of(
          "the joptimizer back end takes processes of up to two qubits and states of up to four;"
              + " use the splitting back end");
    }
    try {
      for (String needed :
          List.of(
              "com.joptimizer.optimizers.NewtonLEConstrainedFSP",
              "cern.colt.matrix.DoubleMatrix1D",
              "org.apache.commons.logging.LogFactory")) {
        Class.forName(needed, false, JOptimizerSolver.class.getClassLoader());
      }
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of(
          "the joptimizer back end needs the optional com.joptimizer:joptimizer:5.0.0 and its"
              + " dependencies on the class path; add them, or use the splitting back end");
    }
  }

  @Override
  public Solution solve(Problem problem, ProgressListener listener) {
    return DensePhases.run(
        this, (bracket, monitor) -> new CentralPath(bracket, monitor).follow(), problem, listener);
  }
}
