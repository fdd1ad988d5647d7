package org.chifit.solver.splitting;

import org.chifit.linalg.PositiveCone;
import org.chifit.operator.Frame;
import org.chifit.solver.Problem;
import org.chifit.solver.Repair;
import org.chifit.solver.StoppingRule;

/** What the phases of one solve share. */
final class Workspace {
  final Frame frame;
  final PositiveCone cone;
  final Repair repair;
  final StoppingRule stopping;

  Workspace(Problem problem, StoppingRule stopping) {
    this.stopping = stopping;
    frame = problem.frame();
    cone = new PositiveCone(frame.size());
    repair = new Repair(frame, cone, problem.trace());
  }
}
