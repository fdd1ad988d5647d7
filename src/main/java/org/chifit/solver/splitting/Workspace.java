package org.chifit.solver.splitting;

import org.chifit.linalg.PositiveCone;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;
import org.chifit.solver.Repair;

/** What the phases of one solve share. */
final class Workspace {
  final Frame frame;
  final PositiveCone cone;
  final Repair repair;

  Workspace(Problem problem) {
    frame = problem.frame();
    cone = new PositiveCone(frame.size());
    repair = new Repair(frame, cone, problem.trace());
  }
}
