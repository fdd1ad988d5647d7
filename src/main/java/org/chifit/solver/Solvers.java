package org.chifit.solver;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.solver.csdp.CsdpSolver;
import org.chifit.solver.joptimizer.JOptimizerSolver;
import org.chifit.solver.ojalgo.OjAlgoSolver;
import org.chifit.solver.splitting.SplittingSolver;

/** The back ends by name. */
public final class Solvers {
  private Solvers() {}

  /** The names of all back ends, the default first. */
  public static List<String> names() {
    return List.of("splitting", "ojalgo", "joptimizer", "csdp");
  }

  /** The back end of this name, with its default settings. */
  public static Solver named(String name) {
    return switch (name) {
      case "splitting" -> new SplittingSolver(Settings.DEFAULT);
      case "ojalgo" -> new OjAlgoSolver(Settings.DEFAULT);
      case "joptimizer" -> new JOptimizerSolver(Settings.DEFAULT);
      case "csdp" -> new CsdpSolver(Settings.DEFAULT);
      default ->
          throw new BadInputException(
              "unknown back end \"" + name + "\"; choose one of " + String.join(", ", names()));
    };
  }
}
