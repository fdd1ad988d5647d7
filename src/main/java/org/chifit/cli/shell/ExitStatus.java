package org.chifit.cli.shell;

import org.chifit.solver.Status;

/** The numbers that the process ends with. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int INTERNAL_ERROR = 1;
  public static final int BAD_INPUT = 2;
  public static final int STOPPED = 3;
  public static final int INFEASIBLE = 4;
  public static final int CHECK_FAILED = 5;

  private ExitStatus() {}

  public static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case INFEASIBLE -> INFEASIBLE;
      case ITERATION_LIMIT, TIME_LIMIT, INTERRUPTED, STALLED -> STOPPED;
    };
  }
}
