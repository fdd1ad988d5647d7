package org.chifit.solver.csdp;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.solver.Bracket;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Problem;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Solver;
import org.chifit.solver.Status;

/**
 * The {@code csdp} back end: CSDP's primal-dual interior-point method, in a process of its own.
 *
 * @param settings when it stops
 * @param searchPath the folders that may hold the program, written as in PATH
 * @param scratch where each run makes its temporary folder
 */
@Internal
public record CsdpSolver(Settings settings, String searchPath, Path scratch) implements Solver {
  /** At three qubits, one of CSDP's iterations takes minutes. */
  private static final int LARGEST_SIZE = 16;

  private static final String MISSING =
      "the csdp back end needs the program csdp on PATH; install it (on Debian or Ubuntu: sudo apt"
          + " install coinor-csdp), or use the splitting back end";

  /** The back end that looks on PATH and works in the system's temporary folder. */
  public CsdpSolver(Settings settings) {
    this(
        settings,
        Objects.requireNonNullElse(System.getenv("PATH"), ""),
        Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** On another machine, the back end uses that machine's PATH and temporary folder. */
  private Object writeReplace() {
    return new Portable(settings);
  }

  private record Portable(Settings settings) implements Serializable {
    private Object readResolve() {
      return new CsdpSolver(settings);
    }
  }

  @Override
  public String name() {
    return "csdp";
  }

  @Override
  public Solver with(Settings other) {
    return new CsdpSolver(other, searchPath, scratch);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    if (problem.phi().coordinates() > LARGEST_SIZE * LARGEST_SIZE) {
      return Optional.of(
          "the csdp back end takes processes of up to two qubits and states of up to four;"
              + " use the splitting back end");
    }
    return SdpaProblem.obstacle(problem)
        .map(cause -> "the csdp back end " + cause + "; use the splitting back end")
        .or(() -> CsdpRun.find(searchPath).isEmpty() ? Optional.of(MISSING) : Optional.empty());
  }

  @Override
  public Solution solve(Problem problem, ProgressListener listener) {
    return DensePhases.runDirectly(this, this::narrow, problem, listener);
  }

  /** A third of the tolerance as CSDP measures it, which is relative to 1 + |primal| + |dual|. */
  private double accuracy(Bracket bracket) {
    Problem problem = bracket.problem();
    double guess =
        Double.isFinite(bracket.lower()) ? bracket.lower() : problem.objectiveAt(bracket.best());
    return settings.tolerance() / 3 * problem.gapScale(guess) / (1 + 2 * Math.abs(guess));
  }

  private Status narrow(Bracket bracket, DensePhases.Monitor monitor) {
    Path program = CsdpRun.find(searchPath).orElseThrow(() -> new BadInputException(MISSING));
    SdpaProblem form = new SdpaProblem(bracket.problem(), bracket.data(), bracket.radius());
    try (CsdpRun run = new CsdpRun(program, scratch)) {
      run.pose(form);
      // The first accuracy rests on a guess, so a run that falls short of our gap is made again.
      for (double accuracy : new double[] {accuracy(bracket), 1e-13}) {
        Status stopped = run.solve(accuracy, monitor);
        run.answer().ifPresent(answer -> form.offer(answer, bracket));
        Status verdict = stopped == Status.INTERRUPTED ? stopped : monitor.verdict();
        if (verdict != null || stopped != Status.OPTIMAL) {
          return verdict != null ? verdict : stopped;
        }
      }
      return Status.STALLED;
    } catch (IOException e) {
      throw new BadInputException(
          "the csdp back end could not run "
              + program
              + " in "
              + scratch
              + ": "
              + e.getMessage()
              + "; check both, or use the splitting back end");
    }
  }
}
