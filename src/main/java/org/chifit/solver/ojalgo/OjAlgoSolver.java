package org.chifit.solver.ojalgo;

import java.util.Optional;
import org.chifit.Heap;
import org.chifit.Internal;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.interior.InteriorPoint;

/** The {@code ojalgo} back end: an interior-point method for matrices up to 64 × 64. */
@Internal
public record OjAlgoSolver(Settings settings) implements Solver {
  private static final int LARGEST_SIZE = 64;

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public Solver with(Settings other) {
    return new OjAlgoSolver(other);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.phi().coordinates() > LARGEST_SIZE * LARGEST_SIZE) {
      return Optional.of(
          "the ojalgo back end takes processes of up to three qubits and states of up to six;"
              + " use the splitting back end");
    }
    long need = InteriorPoint.bytesFor(problem);
    return need <= Heap.size()
        ? Optional.empty()
        : Optional.ofNullable(
            Heap.shortage(
                    need,
                    "the ojalgo back end needs",
                    Heap.ENLARGE + ", or use the splitting back end")
                .getMessage());
  }

  @Override
  public Solution solve(Problem problem, ProgressListener listener) {
    return DensePhases.run(this, InteriorPoint::run, problem, listener);
  }
}
