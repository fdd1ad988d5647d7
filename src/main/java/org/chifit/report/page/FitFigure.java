package org.chifit.report.page;

import java.util.Locale;

/** The figures of a fit's page, each of which can be saved alone. */
public enum FitFigure {
  /** χ in the Pauli basis, ρ, or between unequal widths the Choi matrix. */
  MATRIX,
  /** The error's χ less the identity's; otherwise the matrix less the target's. Needs a target. */
  ERROR,
  /** The Pauli transfer matrix, or a state's largest Pauli expectations. */
  TRANSFER,
  /** The eigenvalues of χ or ρ. */
  SPECTRUM,
  /** Measured minus fitted values. */
  RESIDUALS,
  /** The largest rotation angles, Pauli rates and non-unital terms. Needs a gate's data. */
  BUDGET,
  /** The signal against the number of passes, with the data. Needs data with passes. */
  DECAY;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
