package org.chifit.cli;

import org.chifit.solver.Status;

/** The numbers that the process ends with. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int INTERNAL_ERROR = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED = 3;
  static final int INFEASIBLE = 4;
  static final int CHECK_FAILED = 5;

  private ExitStatus() {}

  static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case INFEASIBLE -> INFEASIBLE;
      case ITERATION_LIMIT, TIME_LIMIT, INTERRUPTED, STALLED -> STOPPED;
    };
  }
}
